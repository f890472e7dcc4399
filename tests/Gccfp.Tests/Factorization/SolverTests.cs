using System.Text.Json;
using Gccfp.Algebra;
using Gccfp.Factorization;
using Gccfp.Graphs;
using Gccfp.Parallelism;
using static Gccfp.Tests.Matrices;

namespace Gccfp.Tests.Factorization;

public sealed class SolverTests : IDisposable
{
    private static readonly TermWeights Published = new(5, 1, 1e5);

    private readonly Team team = new(2);

    public void Dispose() => team.Dispose();

    [Theory]
    [MemberData(nameof(KernelNames), MemberType = typeof(Matrices))]
    public void Matches_the_reference_steps(string kernels)
    {
        var steps = JsonDocument.Parse(File.ReadAllText(Path.Combine(Locations.Repository, "tests/Gccfp.Tests/Factorization/Fixtures/steps.json"))).RootElement;
        static Matrix Read(JsonElement parent, string name) => Matrix.Build.DenseOfRowArrays(parent.GetProperty(name).Deserialize<double[][]>());
        static Matrix[] FactorsOf(JsonElement state) => [.. "VUPXCW".Select(name => Read(state, name.ToString()))];
        var states = steps.GetProperty("states").EnumerateArray().ToArray();
        var problem = ProblemOf(GraphOf(Read(steps, "Y"), Read(steps, "F")), team);
        var solver = SolverFrom(problem, FactorsOf(states[0]), kernels);

        AssertClose(Read(steps, "D"), problem.D.Plain(), 1e-6);
        var objective = solver.Start(new(steps.GetProperty("alpha").GetDouble(), steps.GetProperty("lambda").GetDouble(), steps.GetProperty("delta").GetDouble()));
        var done = 0;
        foreach (var state in states)
        {
            for (; done < state.GetProperty("iterations").GetInt32(); done++)
            {
                objective = solver.Step();
            }

            Assert.All(FactorsOf(state).Zip(All(solver.Factors)), pair => AssertClose(pair.First, pair.Second.Plain(), 1e-5));
            Assert.Equal(1, objective.Total / state.GetProperty("objective").GetDouble(), 1e-5);
        }

        Assert.Equal(25, done);
    }

    [Theory]
    [MemberData(nameof(KernelNames), MemberType = typeof(Matrices))]
    public void Matches_the_dense_twin_on_random_graphs(string kernels)
    {
        var random = new Random(4);
        (int N, int M, int K, int S, TermWeights Weights)[] cases =
        [
            (30, 12, 1, 1, Published), (40, 300, 5, 5, Published), (270, 20, 17, 9, new(0.5, 10, 1e5, 2, 0.3, 4)),
            (90, 40, 70, 70, Published), (50, 30, 8, 3, new(0, 0, 10)),
        ];
        foreach (var (n, m, k, s, weights) in cases)
        {
            var (y, f) = RandomGraph(random, n, m);
            f = weights.ScaleF == 1 ? f : f.PointwiseMultiply(Uniform(random, m, n));
            Matrix[] start = [.. new[] { (n, k), (m, k), (m, s), (n, s), (s, k), (s, k) }.Select(shape => Uniform(random, shape.Item1, shape.Item2))];
            var twin = new PlainSolver(PlainSolver.Diffusion(y), f, weights, start);
            var solver = SolverFrom(ProblemOf(GraphOf(y, f), team), start, kernels);

            Assert.Equal(1, solver.Start(weights).Total / twin.Objective, 1e-5);
            for (var iteration = 0; iteration < 8; iteration++)
            {
                twin.Step();
                var value = solver.Step();
                Assert.Equal(1, value.Total / twin.Objective, 1e-4);
                Assert.Equal(twin.Penalty, value.Penalty, 1e-4 * twin.Objective);
            }

            Assert.All(twin.Factors.Zip(All(solver.Factors)), pair => AssertClose(pair.First, pair.Second.Plain(), 1e-4));
        }
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(20, 11)]
    public void The_objective_never_rises_and_no_factor_is_subnormal(int k, int s)
    {
        var solver = RandomSolver(400, k, s, team);
        var history = Descent.Run(solver, Published, 300, 0, default);

        Assert.Equal(300, history.Count);
        Assert.All(history.Zip(history.Skip(1)), pair => Assert.True(pair.Second.Total <= pair.First.Total * (1 + 1e-6)));
        Assert.All(All(solver.Factors), factor => Assert.True(factor.Plain().ForAll(value => value >= Kernels.Floor)));
    }

    [Fact]
    public void Stops_at_the_first_iteration_that_gains_less_than_the_tolerance()
    {
        var history = Descent.Run(RandomSolver(100, 3, 3, team), Published, 300, 1e-3, default);
        var gains = history.Zip(history.Skip(1), (before, after) => (before.Total - after.Total) / after.Total).ToArray();

        Assert.True(gains[^1] <= 1e-3);
        Assert.True(gains[..^1].Min() > 1e-3);
    }

    [Fact]
    public void An_iteration_allocates_nothing()
    {
        using var alone = new Team(1);
        var solver = RandomSolver(600, 9, 9, alone);
        solver.Start(Published);
        solver.Step();

        var before = GC.GetAllocatedBytesForCurrentThread();
        solver.Step();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Threads_and_restarts_change_no_bit()
    {
        (double, Matrix) Run(int threads, bool restart)
        {
            using var sized = new Team(threads);
            var solver = RandomSolver(900, 6, 6, sized);
            solver.Start(Published);
            solver.Step();
            if (restart)
            {
                solver.Start(Published);
            }

            return (solver.Step().Total, solver.Factors.V.Plain());
        }

        Assert.Equal(Run(1, false), Run(7, false));
        Assert.Equal(Run(1, false), Run(2, true));
    }

    [Theory]
    [InlineData(2, 8)]
    [InlineData(3, 0.3)]
    [InlineData(6, 8)]
    public void Processes_give_the_result_of_one(int processes, double degree)
    {
        var (y, f) = RandomGraph(new Random(5), 800, 300, degree);
        var options = new PaperOptions { K = 70, Rank = 20, Iterations = 10, Threads = 1 };
        var alone = Clusterer.Fit(GraphOf(y, f), options);

        var shared = ThreadGroup.Run(processes, group => Clusterer.Fit(GraphOf(y, f, group), options));

        Assert.All(shared, result => Assert.Equal(alone.Labels, result.Labels));
        Assert.All(shared, result => Assert.Equal(1, result.Objective[^1] / alone.Objective[^1], 1e-6));
        Assert.All(All(alone.Model.Factors).Zip(All(shared[0].Model.Factors)), pair => AssertClose(pair.First.Plain(), pair.Second.Plain(), 1e-5));
    }

    private static DenseMatrix[] All(Factors factors) => [factors.V, factors.U, factors.P, factors.X, factors.C, factors.W];

    private static Problem ProblemOf(AttributedGraph graph, Team team) => new(DiffusionWeights.Compute(graph.Adjacency, team), graph.Features, team);

    private static Solver RandomSolver(int vertices, int k, int s, Team team)
    {
        var (y, f) = RandomGraph(new Random(6), vertices, 50);
        var problem = ProblemOf(GraphOf(y, f), team);
        var solver = new Solver(new Workspace(team), problem, k, s);
        RandomStart.Fill(solver.Factors, problem, 1, team);
        return solver;
    }

    private Solver SolverFrom(Problem problem, Matrix[] start, string kernels)
    {
        var solver = new Solver(new Workspace(team, KernelsNamed(kernels)), problem, start[0].ColumnCount, start[3].ColumnCount);
        foreach (var (plain, factor) in start.Zip(All(solver.Factors)))
        {
            plain.Into(factor);
        }

        return solver;
    }
}
