using Gccfp.Algebra;
using Gccfp.Auto.Choosing;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Pooling;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;
using MathNet.Numerics.LinearAlgebra;

namespace Gccfp.Tests.Auto;

/// <summary>The default method's fast pieces against their definitions, in dense double precision.</summary>
public sealed class PlainTwinTests : IDisposable
{
    private const int K = 3;

    private readonly Team team = new(2);
    private readonly Random random = new(1);
    private readonly Sketch sketch = Sketch.Planted(270, K, 0.8, 0.5).Weighted((a, b) => 1 + ((a + b) % 4)).Valued(vertex => 1 + (vertex % 5));

    public void Dispose() => team.Dispose();

    [Theory]
    [InlineData(3)]
    [InlineData(13)]
    [InlineData(40)]
    public void OrthonormalizeIsQrAndDropsDependentColumns(int columns)
    {
        var plain = Matrices.Uniform(random, 600, columns) - 0.5;
        var qr = plain.QR();
        var expected = qr.Q * Matrix.Build.DiagonalOfDiagonalVector(qr.R.Diagonal().PointwiseSign());
        var fast = plain.InsertColumn(1, 2 * plain.Column(0)).Fast();
        new Workspace(team).Orthonormalize(RowSpace.Whole(600), fast);
        Matrices.AssertClose(expected.InsertColumn(1, 0 * plain.Column(0)), fast.Plain(), 1e-4);
    }

    [Fact]
    public void IndexOfLargestIsTheFirstMaximum()
    {
        for (var round = 0; round < 2000; round++)
        {
            var values = Enumerable.Range(0, 1 + (round % 100)).Select(_ => (float)random.Next(-60, 2 * (round % 7))).ToArray();
            Assert.Equal(Array.IndexOf(values, values.Max()), RowOps.IndexOfLargest(values));
        }
    }

    [Fact]
    public void SparseEditsMatchDenseProducts()
    {
        var graph = sketch.Build();
        var (edges, features, groups) = (graph.Adjacency, graph.Features, Indicator(sketch.Truth));
        Assert.Equal(edges.Plain() * groups, edges.MergeColumns(sketch.Truth, K, team).Plain());
        Assert.Equal(groups.Transpose() * edges.Plain() * groups, Louvain.Coarsen(edges, sketch.Truth, K, team).Plain());
        Assert.Equal(features.Plain().Transpose(), features.Transpose(team.Cancellation).Plain());
        Assert.Equal(features.Plain().SubMatrix(0, 270, 7, 20), features.SliceColumns(7, 20, team).Plain());
    }

    [Theory]
    [InlineData(19)]
    [InlineData(43)]
    public void TheFilteredBasisGivesTheAnglesOfTheExactEigenvectors(int rank)
    {
        var edges = sketch.Build().Adjacency;
        var degrees = edges.Plain().RowSums();
        var scales = Matrix.Build.DiagonalOfDiagonalVector((degrees + degrees.Average()).PointwisePower(-0.5));
        var exact = (scales * edges.Plain() * scales).Evd(Symmetricity.Symmetric);
        var expected = (exact.EigenVectors * exact.D.PointwisePower(3)).SubMatrix(0, 270, 270 - rank, rank).NormalizeRows(2);
        var actual = GraphSpectrum.Directions(new Propagator(new Workspace(team), new EdgeSet(edges, team)), rank, 0).Plain();
        var (expectedCosines, actualCosines) = (expected.TransposeAndMultiply(expected), actual.TransposeAndMultiply(actual));
        Assert.InRange((expectedCosines - actualCosines).FrobeniusNorm() / expectedCosines.FrobeniusNorm(), 0, 0.1);
    }

    [Fact]
    public void TheJudgeMeasuresModularityAndAdjustedVariance()
    {
        var graph = sketch.Build();
        var (edges, features, groups) = (graph.Adjacency.Plain(), graph.Features.Plain(), Indicator(sketch.Truth));
        var degrees = edges.RowSums();
        var modularity = (groups.Transpose() * (edges - (degrees.OuterProduct(degrees) / degrees.Sum())) * groups).Trace() / degrees.Sum();
        double Residual(Matrix design) => Math.Pow((features - (design * design.Solve(features))).FrobeniusNorm(), 2) / (270 - design.ColumnCount);

        var measured = new HoldOutScorer(new EdgeSet(graph.Adjacency, team), graph.Features, graph.ViewOfColumn, team).Measure(sketch.Truth, K);
        Assert.Equal(modularity, measured.Modularity, 1e-9);
        Assert.Equal(1 - (Residual(groups) / Residual(Matrix.Build.Dense(270, 1, 1))), measured.Explained, 1e-9);
    }

    [Fact]
    public void TheJudgesNoiseIsTheSpreadOverRandomClusters()
    {
        var graph = Sketch.Planted(600, K, 0, 0).Valued(_ => 2).Build();
        var scorer = new HoldOutScorer(new EdgeSet(graph.Adjacency, team), graph.Features, graph.ViewOfColumn, team);
        var draws = Enumerable.Range(0, 200).Select(_ => scorer.Measure(random.GetItems([0, 1, 2], 600), K)).ToArray();
        Assert.InRange(draws.Average(one => Math.Pow(one.Explained / one.ExplainedNoise, 2)), 0.7, 1.4);
        Assert.InRange(draws.Average(one => Math.Pow(one.Modularity / one.ModularityNoise, 2)), 0.7, 1.4);
    }

    [Fact]
    public void FeatureEvidenceLeavesTheVertexOut()
    {
        var features = sketch.Build().Features;
        var roots = features.Plain().PointwiseSqrt();
        var counts = roots / roots.Enumerate().Where(root => root > 0).Average();
        AssertEvidence(new FeatureEvidence(new Workspace(team), features, K), counts, 8 / Math.Sqrt(K), vertex => (counts.Row(vertex), counts.Row(vertex).Sum()));
    }

    [Fact]
    public void EdgeEvidenceLeavesTheVertexOut()
    {
        var edges = sketch.Build().Adjacency;
        var counts = edges.Plain() * Indicator(sketch.Truth);

        // An edge inside the vertex's own cluster was counted from both of its ends.
        AssertEvidence(new EdgeEvidence(team, new EdgeSet(edges, team), K), counts, 0.5, vertex => (counts.Row(vertex).MapIndexed((cluster, count) => cluster == sketch.Truth[vertex] ? 2 * count : count), counts.Row(vertex).Sum()));
    }

    [Fact]
    public void CalibrationRecoversPlantedWeightsAndNeverGoesNegative()
    {
        double[] planted = [2, 0.5, 0, -1];
        List<float> margins = [];
        for (var vertex = 0; vertex < 4000; vertex++)
        {
            var scores = 2 * Matrices.Uniform(random, K, planted.Length);
            var chosen = (scores * Vector<double>.Build.Dense(planted)).Map(logit => logit - Math.Log(-Math.Log(random.NextDouble()))).MaximumIndex();
            margins.AddRange(Enumerable.Range(0, K).SelectMany(option => scores.Row((chosen + option) % K) - scores.Row(chosen)).Select(margin => (float)margin));
        }

        var weights = Calibration.Fit([.. margins], planted.Length, K, team.Cancellation);
        Assert.All(Enumerable.Range(0, 3), source => Assert.Equal(planted[source], weights[source], 0.25));
        Assert.Equal(0, weights[3]);
    }

    [Fact]
    public void WardMergesTheCheapestPairEachTime()
    {
        var centers = Matrices.Uniform(random, 30, 5);
        var plain = centers.EnumerateRows().Select(center => (Center: center, Size: random.Next(1, 20))).ToList();
        var ward = new Ward(new Centers(centers.Fast()), [.. plain.SelectMany((cluster, label) => Enumerable.Repeat(label, cluster.Size))], team.Cancellation);
        while (plain.Count > 1)
        {
            var (a, b) = plain.SelectMany((a, index) => plain.Take(index).Select(b => (a, b)))
                .MinBy(pair => Math.Pow((pair.a.Center - pair.b.Center).L2Norm(), 2) * pair.a.Size * pair.b.Size / (pair.a.Size + pair.b.Size));
            plain = [.. plain.Except([a, b]), (((a.Size * a.Center) + (b.Size * b.Center)) / (a.Size + b.Size), a.Size + b.Size)];
            Matrices.AssertClose(Sorted(plain.Select(cluster => cluster.Center)), Sorted(ward.MergeTo(plain.Count).Rows.Plain().EnumerateRows()), 1e-5);
        }

        Assert.ThrowsAny<OperationCanceledException>(() => new Ward(new Centers(centers.Fast()), [], new CancellationToken(true)));
        static Matrix Sorted(IEnumerable<Vector<double>> rows) => Matrix.Build.DenseOfRowVectors(rows.OrderBy(row => row[0]));
    }

    [Theory]
    [InlineData(12, 12)]
    [InlineData(60, 60)]
    [InlineData(60, 7)]
    [InlineData(300, 300)]
    public void CommunitiesKeepTheCliquesOfARingWhole(int cliques, int k)
    {
        var ring = Sketch.Cliques(cliques, 5, cliques);
        var labels = Communities.Find(new EdgeSet(ring.Build().Adjacency, team), k, 0, team);
        Assert.Equal(Enumerable.Range(0, k), labels.Distinct().Order());
        Assert.Equal(cliques, ring.Truth.Zip(labels).Distinct().Count());
    }

    private static Matrix Indicator(int[] labels) => Matrix.Build.Dense(labels.Length, K, (vertex, cluster) => labels[vertex] == cluster ? 1 : 0);

    /// <summary>Both kinds of evidence are a smoothed multinomial over a vertex's counts, with the vertex's part taken from its own cluster.</summary>
    private void AssertEvidence(IEvidence evidence, Matrix counts, double smoothing, Func<int, (Vector<double> Counts, double Total)> partOf)
    {
        var (byCluster, overall) = (Indicator(sketch.Truth).Transpose() * counts, counts.ColumnSums());
        var prior = overall * smoothing / K;
        var expected = Matrix.Build.Dense(counts.RowCount, K, (vertex, cluster) =>
        {
            var (part, own) = (partOf(vertex), cluster == sketch.Truth[vertex] ? 1 : 0);
            var chances = (byCluster.Row(cluster) - (own * part.Counts) + prior) / (byCluster.Row(cluster).Sum() - (own * part.Total) + prior.Sum());
            return counts.Row(vertex) * chances.PointwiseDivide(overall / overall.Sum()).PointwiseLog() / Math.Sqrt(Math.Max(1, part.Total));
        });
        var scores = new DenseMatrix(counts.RowCount, K);
        evidence.Learn(sketch.Truth);
        team.ForBlocks(scores.Rows, (block, worker) => evidence.Score(block, worker, sketch.Truth, scores.Slice(block)));
        Matrices.AssertClose(expected, scores.Plain(), 1e-4);
    }
}
