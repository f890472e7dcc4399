using Gccfp.Auto.Choosing;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Nesting;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Pooling;
using Gccfp.Auto.Preparing;
using Gccfp.Auto.Telling;
using Gccfp.Auto.Weighing;
using Gccfp.Factorization;

namespace Gccfp.Methods;

/// <summary>The steps by which one run of the default method finds its clusters and their levels. Every call is collective.</summary>
internal sealed class ClusterSearch(PreparedGraph prepared, SourceWeights weights, KChoice scale, int seed)
{
    // Pooling learns from a vertex's other edges, so one heavy edge can mislead it. Where edges are all there is, it must keep this share.
    private const double KeptModularity = 0.95;

    // Trial clusters that hold this well have little to gain from embedding the hidden data too.
    private const double SettledShare = 0.9;

    public (Balance Balance, Levels Levels, TuningReport Report) Run(StageProgress progress)
    {
        int k = scale.K;
        BalanceChoice choice = new BalanceSearch(prepared, weights, k, seed) { Rung = scale.Rung }.Run(progress.Enter("Balancing graph and features", 0, 0.65));

        progress.Enter("Finding clusters", 0.65, 0.8);
        var communities = new Communities(prepared.Edges, Effort.Final, seed, prepared.Team);
        Partitioner whole = PartitionerOfWhole(choice, communities);
        Partition start = choice.Balance == Balance.Communities && scale.Rung is { } rung
            ? new Partition(communities.Find(k, rung), null)
            : whole.Cut(choice.Balance, k, Effort.Final);
        int[] labels = Pool(choice, start, progress.Enter("Pooling evidence", 0.8, 0.9)).BySize();

        progress.Enter("Finding levels", 0.9, 1);
        Verdict verdict = Verdict.On(prepared, choice, labels, seed);
        return (choice.Balance, Nest(choice, whole, labels, verdict), Tuning.Report(prepared, weights, choice, verdict));
    }

    private Partitioner PartitionerOfWhole(BalanceChoice choice, Communities communities)
    {
        FeatureSet features = choice.Best.Features;
        bool large = (2 * prepared.Graph.EdgeCount) + prepared.Graph.Group.Sum(features.Entries.EntryCount) >= prepared.Shortcuts.ManyEntries;
        Embeddings embeddings = large && choice.HeldShare >= SettledShare
            ? choice.Trials.Folds[0].EmbeddingsOf(features, scale.K)
            : new Embeddings(prepared, new GraphEmbeddings(new Propagator(prepared.Workspace, prepared.Edges), scale.K, seed), () => features.Weigh(features.Entries));
        return new Partitioner(embeddings, communities);
    }

    /// <summary>Communities at their own resolution are left as they are: every vertex has already chosen by its edges.</summary>
    private int[] Pool(BalanceChoice choice, Partition start, StageProgress progress)
    {
        var pool = new EvidencePool(prepared, choice.Sources, weights.Limits(choice.Sources), scale.K, seed);
        bool settled = (choice.Balance == Balance.Communities && scale.Rung is not null) || prepared.Omits(Omitted.Pooling);
        int[] labels = settled ? start.Labels : pool.Improve(start, choice.Balance, progress);
        double ModularityOf(int[] clusters) => prepared.Edges.ModularityOf(clusters, prepared.Team).Value;

        bool spoilt = !settled && !choice.Balance.UsesFeatures && ModularityOf(labels) < KeptModularity * ModularityOf(start.Labels);
        return pool.Dissolve(spoilt ? start.Labels : labels, prepared.Options.MinSize);
    }

    private Levels Nest(BalanceChoice choice, Partitioner whole, int[] labels, Verdict verdict)
    {
        int k = labels.Max() + 1;
        bool lacksClusters = k < scale.K && !scale.WasSought && prepared.Options.MinSize > 1;
        if (verdict.Structure == ClusterStructure.None && !lacksClusters)
        {
            return new Levels([new Level(labels, choice.Best.Score)], 0);
        }

        MergeTree Nested(Partitioner partitioner, Balance balance) => partitioner.Nest(balance, labels).WithLeavesOf(prepared.Options.MinSize);
        MergeTree[] TrialsIn(Balance balance) => [.. choice.Trials.Folds.Select(fold => Nested(fold.PartitionerFor(choice.Best.Features, scale.K), balance))];

        // Features that the clusters did not need may still tell their parts apart.
        (Balance nesting, MergeTree[] trials) = (choice.Balance, TrialsIn(choice.Balance));
        if (!nesting.UsesFeatures && choice.Best.Trial.Hidden.FeaturesAgree && TrialsIn(Balance.Even) is var mixed
            && LevelSearch.Promise(choice, mixed, labels) > LevelSearch.Promise(choice, trials, labels))
        {
            (nesting, trials) = (Balance.Even, mixed);
        }

        // Clusters that were too small are made up for by parts of large ones.
        MergeTree tree = Nested(whole, nesting);
        k = lacksClusters ? Math.Min(scale.K, tree.LeafCount) : k;
        KEvidence[] chosen = LevelSearch.Choose(choice, trials, labels, k, tree.LeafCount);
        return new Levels([.. chosen.Select(level => new Level(tree.Cut(level.K).BySize(), level.Score))], Array.FindIndex(chosen, level => level.K == k));
    }
}
