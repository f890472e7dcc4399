namespace Gccfp;

/// <summary>What the default method learnt about the graph, and the evidence for its choices.</summary>
public sealed class TuningReport
{
    internal TuningReport()
    {
    }

    /// <summary>Whether the clusters are more than structureless data would give.</summary>
    public ClusterStructure Structure { get; internal init; }

    /// <summary>Each column of the features, and the rest of each view, with its part in the clusters.</summary>
    public IReadOnlyList<ColumnWeight> Columns { get; internal init; } = [];

    /// <summary>How much the graph counted, from 0 (features only) to 1 (graph only).</summary>
    public double GraphShare { get; internal init; }

    /// <summary>The weight of each view, by name: that of its heaviest column. The best learnt view has weight 1.</summary>
    public IReadOnlyDictionary<string, double> ViewWeights { get; internal init; } = new Dictionary<string, double>();

    /// <summary>How well each view, propagated over the graph, predicts each view.</summary>
    public IReadOnlyList<CrossViewEffect> CrossView { get; internal init; } = [];

    /// <summary>The balances of graph and features that were tried.</summary>
    public IReadOnlyList<BalanceEvidence> Balances { get; internal init; } = [];

    /// <summary>A few plain sentences on what was found, the verdict first.</summary>
    public IReadOnlyList<string> Findings { get; internal init; } = [];

    /// <summary>The share of the clusters' fit that held on hidden data.</summary>
    internal double Reliability { get; init; }

    internal TuningReport With(ClusterStructure structure, IReadOnlyList<string> findings) => new()
    {
        Structure = structure,
        Columns = Columns,
        GraphShare = GraphShare,
        ViewWeights = ViewWeights,
        CrossView = CrossView,
        Balances = Balances,
        Findings = findings,
        Reliability = Reliability,
    };
}

/// <summary>How far clusters are beyond those of structureless data.</summary>
public enum ClusterStructure
{
    /// <summary>Structureless data would give clusters as good.</summary>
    None,

    /// <summary>They are beyond chance, but owe much to noise, or only repeat one column.</summary>
    Weak,

    /// <summary>Most of what they show holds on data that they were not fitted to.</summary>
    Clear,
}

/// <summary>The part that one column of a table played. Features that are no columns, such as words, stand together under their view's name.</summary>
/// <param name="Name">The column.</param>
/// <param name="View">Its view.</param>
/// <param name="Weight">Its weight in the clusters; the best learnt one has 1, and 0 is left aside.</param>
/// <param name="Resemblance">How alike linked vertices are in it, from 0 (no more than chance) to 1.</param>
public sealed record ColumnWeight(string Name, string View, double Weight, double Resemblance);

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
