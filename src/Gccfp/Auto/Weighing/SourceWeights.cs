using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;
using MathNet.Numerics.Statistics;

namespace Gccfp.Auto.Weighing;

/// <summary>
/// What each source is worth, judged without labels by what predicts it. Any column can be cut into bands, and any text into
/// topics, so a source counts only when the graph vouches for it, or a wide source for which the graph does.
/// </summary>
internal sealed class SourceWeights
{
    // Two sources can agree on something that the graph knows nothing of.
    private const double OtherSourcesWeight = 0.5;

    // A source that only agrees with itself has structure, but perhaps not the graph's or the other sources'.
    private const double SelfAgreementWeight = 0.1;

    // Centralities go with the degree far more closely than this, and chance does not even in 50 vertices.
    private const double RestatingCorrelation = 0.6;

    // The weights are a fact about the data, the same for every run.
    private const int Seed = 0;

    private readonly PreparedGraph prepared;
    private readonly Dictionary<FeatureSource, SourceSketch> sketches;
    private TableStructure? table;

    public SourceWeights(PreparedGraph prepared)
    {
        this.prepared = prepared;
        var propagator = new Propagator(prepared.Workspace, prepared.Edges);
        var sample = new VertexSample(prepared.Graph.Space, prepared.Shortcuts.SampleVertices, Seed);
        SourceSketch[] all = [.. prepared.Sources.Select(source => new SourceSketch(source, propagator, sample, Seed))];
        sketches = all.ToDictionary(sketch => sketch.Source);
        CrossView = prepared.Graph.EdgeCount == 0 ? [] : CrossViewOf(all);
        Allowed = [.. prepared.Sources.Where(source => prepared.UsesFeatures && prepared.GivenWeight(source) != 0)];
        Independent = [.. Allowed.Where(source => prepared.GivenWeight(source) > 0 || !RestatesDegree(source, sample))];

        bool Anchored(FeatureSource source) => prepared.GivenWeight(source) > 0 || (prepared.UsesEdges && FollowsEdges(sketches[source]));
        FeatureSource[] bags = [.. Allowed.Where(source => source.Kind == SourceKind.Bag)];
        Coherent = [.. bags.Where(bag => sketches[bag].WithItself.IsReal || bags.Any(other => other != bag && sketches[bag].From(sketches[other]).IsReal))];

        // Structure can be too faint for a sketch, and hidden entries will judge it anyway.
        SelfVouched = WithFollowers([.. Independent.Where(Anchored).Union(Coherent.Length > 0 ? Coherent : bags)]);
        Vouched = prepared.UsesEdges && prepared.Options.GraphShare is null ? WithFollowers([.. Independent.Where(Anchored)]) : SelfVouched;
    }

    /// <summary>The sources that the user has not switched off.</summary>
    public FeatureSource[] Allowed { get; }

    /// <summary>Those of them that do not merely restate the degrees.</summary>
    public FeatureSource[] Independent { get; }

    /// <summary>The sources that are used if they help.</summary>
    public FeatureSource[] Vouched { get; }

    /// <summary>The bags whose entries predict each other, or another bag's.</summary>
    public FeatureSource[] Coherent { get; }

    /// <summary>The vouched sources and the bags: all that there is to go by where the graph shows nothing.</summary>
    public FeatureSource[] SelfVouched { get; }

    public CrossViewEffect[] CrossView { get; }

    /// <summary>Collective. The groups that the allowed columns hold by themselves.</summary>
    public TableStructure Table => table ??= TableStructure.Of(prepared, this);

    public SourceSketch SketchOf(FeatureSource source) => sketches[source];

    /// <summary>The learnt weights of sources that are used together; the best has 1.</summary>
    public double[] Learnt(IReadOnlyList<FeatureSource> sources)
    {
        SourceSketch[] together = [.. sources.Select(SketchOf)];
        double[] weights = [.. together.Select(sketch => prepared.Omits(Omitted.ViewWeights) ? 1 : WorthOf(sketch, together))];
        return Array.ConvertAll(weights, weight => weight / weights.Max());
    }

    /// <summary>The learnt weights, with the user's in their place.</summary>
    public double[] Used(IReadOnlyList<FeatureSource> sources) => [.. sources.Zip(Learnt(sources), (source, learnt) => prepared.GivenWeight(source) ?? learnt)];

    /// <summary>What each source's learnt trust is multiplied by: below 1 where the user turned it down.</summary>
    public double[] Limits(IReadOnlyList<FeatureSource> sources) => [.. Used(sources).Zip(Learnt(sources), (used, learnt) => Math.Min(1, used / learnt))];

    /// <summary>A weight is a source's length after projection, so one that projects poorly must start out longer.</summary>
    public double[] Lengths(IReadOnlyList<FeatureSource> sources) => [.. sources.Zip(Used(sources), (source, weight) => weight / Math.Sqrt(sketches[source].Captured))];

    public FeatureSet SetOf(IReadOnlyList<FeatureSource> sources) => new(prepared.Graph, sources, Lengths(sources), prepared.Team);

    /// <summary>Words can also tell which other words the neighbours have.</summary>
    private static bool FollowsEdges(SourceSketch sketch) => sketch.AlongEdges.IsReal || (sketch.Source.Kind == SourceKind.Bag && sketch.FromNeighbors(sketch).IsReal);

    /// <summary>A centrality was worked out from the hidden edges too, so it predicts them even in a random graph.</summary>
    private bool RestatesDegree(FeatureSource source, VertexSample sample)
    {
        if (!source.IsColumn || !prepared.UsesEdges)
        {
            return false;
        }

        int[] codes = sample.Vertices.Through(ColumnCodes.Of(source, ColumnCodes.FineParts, prepared.Team));
        IEnumerable<double> degrees = sample.Vertices.Select(vertex => prepared.Edges.Degrees[vertex]);
        return !ColumnCodes.IsNominal(source, codes) && Math.Abs(Correlation.Spearman(codes.Select(code => (double)code), degrees)) > RestatingCorrelation;
    }

    private FeatureSource[] WithFollowers(FeatureSource[] anchors) =>
        [.. Independent.Where(source => anchors.Contains(source) || anchors.Any(anchor => !anchor.IsColumn && sketches[source].From(sketches[anchor]).IsReal))];

    private double WorthOf(SourceSketch sketch, SourceSketch[] together)
    {
        SourceSketch[] others = [.. together.Where(other => other != sketch)];
        double byGraph = prepared.UsesEdges ? together.Max(other => sketch.FromNeighbors(other).RealShare) : 0;
        double byOthers = others.Where(other => !other.Source.IsColumn).Select(other => sketch.From(other).RealShare).DefaultIfEmpty().Max();

        // Town and country say little more than one column does, so they share its weight.
        double repeats = sketch.Source.IsColumn ? others.Where(other => other.Source.IsColumn).Sum(other => sketch.From(other).RealShare) : 0;

        // The floor makes equals of sources that nothing predicts.
        double predicted = byGraph + (OtherSourcesWeight * byOthers) + (SelfAgreementWeight * sketch.WithItself.RealShare) + 1e-5;
        return Math.Sqrt(predicted * sketch.Evenness / (1 + repeats));
    }

    /// <summary>Between views of several sources, the best pair counts. Even noise, averaged over a community, tells a little of it, so only sources that follow the edges predict.</summary>
    private static CrossViewEffect[] CrossViewOf(SourceSketch[] all)
    {
        IGrouping<string, SourceSketch>[] views = [.. all.GroupBy(sketch => sketch.Source.View.Name, StringComparer.Ordinal)];
        return [.. from source in views
                   from target in views
                   let agreements = target.SelectMany(sketch => source.Where(FollowsEdges).Select(sketch.FromNeighbors))
                   select new CrossViewEffect(source.Key, target.Key, agreements.Select(agreement => agreement.RealShare).DefaultIfEmpty().Max())];
    }
}
