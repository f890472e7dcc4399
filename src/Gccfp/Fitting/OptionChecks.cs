using Gccfp.Parallelism;

namespace Gccfp.Fitting;

/// <summary>Refuses options that make no sense by themselves (ArgumentException) or for the graph (InputException).</summary>
internal static class OptionChecks
{
    public static void Check(AttributedGraph graph, ClusterOptions options)
    {
        Require(options.K is null or >= 1, "K must be at least 1.");
        Require(options.Runs >= 1, "The number of runs must be at least 1.");
        Require(options.Iterations is null or >= 1, "The number of iterations must be at least 1.");
        Require(IsAmount(options.Tolerance), "The tolerance must be finite and not negative.");
        Team.Checked(options.Threads ?? 1);
        Require(options.MemoryLimit is null or > 0, "The memory limit must be above 0.");
        if (options is PaperOptions paper)
        {
            Require(IsAmount(paper.Alpha) && IsAmount(paper.Lambda) && IsAmount(paper.Delta), "Alpha, lambda and delta must be finite and not negative.");
            Require(paper.Rank is null or >= 1 && !(paper.Rank > paper.K), "The rank S must be from 1 to K.");
        }

        if (options is AutoOptions auto)
        {
            Require(auto.GraphShare is null or (>= 0 and <= 1), "The graph's share must be from 0 to 1.");
            Require(auto.ViewWeights.Values.All(IsAmount), "A view's weight must be finite and not negative.");
            Require(auto.MinSize >= 1, "The least size of a cluster must be at least 1.");
            if ((long)auto.MinSize * (auto.K ?? 1) > graph.VertexCount && auto.MinSize > 1)
            {
                string wanted = auto.K is null ? "a cluster" : $"{auto.K} clusters";
                throw new InputException($"The graph's {graph.VertexCount} vertices are too few for {wanted} of at least {auto.MinSize}; choose a smaller K or least size.");
            }
        }

        if (graph.EdgeCount == 0 && graph.Views.Count == 0)
        {
            throw new InputException("The graph has neither edges nor features, so there is nothing to cluster by.");
        }

        if (options.K > graph.VertexCount)
        {
            throw new InputException($"K is {options.K}, but the graph has only {graph.VertexCount} vertices; choose a smaller K.");
        }
    }

    private static bool IsAmount(double value) => value >= 0 && float.IsFinite((float)value);

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }
}
