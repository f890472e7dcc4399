using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>Some sources side by side, each with its length. A source that is left out leaves no trace, not even in the random draws.</summary>
internal sealed class FeatureSet
{
    // More than of the edges, since a feature is judged by pairs of hidden entries.
    public const double HiddenShare = 0.25;

    private const int HiddenMeasurementStep = (int)(1 / HiddenShare);

    private readonly FeatureWeighting weighting;
    private readonly int[] measurementOf;
    private readonly Team team;

    public FeatureSet(AttributedGraph graph, IReadOnlyList<FeatureSource> sources, double[] lengths, Team team)
    {
        (Sources, this.team) = (sources, team);
        Lengths = Array.ConvertAll(lengths, length => length / lengths.Max());
        bool asInGraph = sources.All(source => source.IsVerbatim)
            && sources.SelectMany(source => source.Features).SequenceEqual(Enumerable.Range(0, graph.Features.ColumnCount));
        SparseMatrix[] parts = asInGraph ? [] : [.. sources.Select(source => source.Encode(team))];
        int WidthOf(int source) => asInGraph ? sources[source].Features.Length : parts[source].ColumnCount;

        Entries = asInGraph ? graph.Features : SparseEdits.Join(graph.Space, parts, team);
        SourceOf = [.. sources.SelectMany((_, index) => Enumerable.Repeat(index, WidthOf(index)))];
        measurementOf = [.. sources.SelectMany((source, index) => source.IsColumn ? Enumerable.Repeat(-1, WidthOf(index)) : source.MeasurementOf)];
        weighting = new FeatureWeighting(Entries, SourceOf);
    }

    public IReadOnlyList<FeatureSource> Sources { get; }

    public double[] Lengths { get; }

    public SparseMatrix Entries { get; }

    /// <summary>The position in <see cref="Sources"/> of each column of <see cref="Entries"/>.</summary>
    public int[] SourceOf { get; }

    public bool IsEmpty => Sources.Count == 0;

    /// <summary>All entries, weighted.</summary>
    public SparseMatrix Whole() => Weigh(Entries);

    public SparseMatrix Shown(Fold fold) => Entries.Where(team, (vertex, feature) => !Hides(fold, vertex, feature));

    public SparseMatrix Hidden(Fold fold) => Entries.Where(team, (vertex, feature) => Hides(fold, vertex, feature));

    /// <summary>Some or all of the entries, weighted.</summary>
    public SparseMatrix Weigh(SparseMatrix entries) => weighting.Apply(entries, Lengths, team);

    /// <summary>
    /// No part of a column is hidden: the rest of it would predict that part in any table. A measurement is hidden from all
    /// vertices or none: else each gap in what is shown would give a hidden entry away.
    /// </summary>
    private bool Hides(Fold fold, int vertex, int feature) => measurementOf[feature] >= 0
        ? (measurementOf[feature] + fold.Number) % HiddenMeasurementStep == HiddenMeasurementStep / 2
        : fold.Draw(RandomStreams.HideFeatures, vertex, feature) < HiddenShare && !Sources[SourceOf[feature]].IsColumn;
}
