namespace Gccfp;

/// <summary>What the default method learnt about the graph, and the evidence for its choices.</summary>
public sealed class TuningReport
{
    internal TuningReport()
    {
    }

    /// <summary>How much the graph counted, from 0 (features only) to 1 (graph only).</summary>
    public double GraphShare { get; internal init; }

    /// <summary>The weight of each view, by name. The best learnt view has weight 1.</summary>
    public IReadOnlyDictionary<string, double> ViewWeights { get; internal init; } = new Dictionary<string, double>();

    /// <summary>How well each view, propagated over the graph, predicts each view.</summary>
    public IReadOnlyList<CrossViewEffect> CrossView { get; internal init; } = [];

    /// <summary>The balances of graph and features that were tried.</summary>
    public IReadOnlyList<BalanceEvidence> Balances { get; internal init; } = [];

    /// <summary>A few plain sentences on what was found.</summary>
    public IReadOnlyList<string> Findings { get; internal init; } = [];
}

/// <summary>How well one view of a vertex's neighbours predicts a view of the vertex.</summary>
/// <param name="From">The view that is propagated.</param>
/// <param name="To">The view that is predicted.</param>
/// <param name="Explained">The share of variance explained beyond chance, from 0 to 1.</param>
public sealed record CrossViewEffect(string From, string To, double Explained);

/// <summary>The label-free score of one balance of graph and features.</summary>
/// <param name="GraphShare">The balance, from 0 (features only) to 1 (graph only).</param>
/// <param name="Score">Its score; higher is better.</param>
public sealed record BalanceEvidence(double GraphShare, double Score);

/// <summary>The label-free score of one number of clusters.</summary>
/// <param name="K">The number of clusters.</param>
/// <param name="Score">Its score; higher is better.</param>
public sealed record KEvidence(int K, double Score);
