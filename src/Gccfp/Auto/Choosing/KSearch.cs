using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;
using Gccfp.Auto.Weighing;
using Gccfp.Factorization;

namespace Gccfp.Auto.Choosing;

/// <summary>The number of clusters, and how it was come by.</summary>
/// <param name="K">The number.</param>
/// <param name="Evidence">The score of each K that was tried; none where K was given.</param>
/// <param name="Rung">The resolution, where K is the number of the graph's communities.</param>
/// <param name="IsAtLimit">Whether the search would have gone further.</param>
internal sealed record KChoice(int K, IReadOnlyList<KEvidence> Evidence, int? Rung = null, bool IsAtLimit = false)
{
    public bool WasSought => Evidence.Count > 0;
}

/// <summary>Chooses K in the balance that wins with a few clusters: by the resolution of the communities if that is the graph alone, and else in the embedding.</summary>
internal static class KSearch
{
    /// <summary>The search starts with embeddings for this many clusters.</summary>
    public const int FirstEmbeddedK = 16;

    /// <summary>About as many groups as people usually mean.</summary>
    public const int UsualK = 6;

    // A fit's cost grows with the square of K.
    private const int MostK = 1024;
    private const int LeastMeanSize = 3;

    // The usual number of clusters can have this much of the modularity of any number.
    private const double ShareOfFewClusters = 1 - (1.0 / UsualK);

    public static KChoice Run(PreparedGraph prepared, SourceWeights weights, int seed, Action<int> admit, StageProgress progress)
    {
        int vertices = prepared.Graph.VertexCount;
        if (vertices < 2 * prepared.Options.MinSize)
        {
            return new KChoice(1, []);
        }

        int limit = Math.Clamp(vertices / Math.Max(LeastMeanSize, prepared.Options.MinSize), 2, MostK);
        int embeddedK = Math.Min(FirstEmbeddedK, limit);
        BalanceChoice pilot = new BalanceSearch(prepared, weights, Math.Min(UsualK, limit), seed) { PilotWidth = embeddedK }.Run(progress.Enter(progress.Stage, 0, 0.4));
        ResolutionSearch? resolutions = pilot.Balance.UsesFeatures ? null : new ResolutionSearch(pilot.Trials, pilot.Best.Trial.Hidden);
        KChoice ByCommunities()
        {
            int found = new Communities(prepared.Edges, Effort.Final, seed, prepared.Team).At(resolutions!.Rung).Max() + 1;
            int k = Math.Min(found, MostK);
            return new KChoice(k, resolutions.Evidence(k), resolutions.Rung, IsAtLimit: found > k);
        }

        if (resolutions is not null && !CouldBeat(pilot.Best, resolutions.Hidden))
        {
            return ByCommunities();
        }

        var ladder = new KLadder(prepared, pilot, embeddedK, limit);
        ladder.Climb(admit, progress.Enter(progress.Stage, 0.4, 0.8));
        ladder.LookClosely(progress.Enter(progress.Stage, 0.8, 1));
        if (resolutions is not null && !Beats(ladder.Hidden, resolutions.Hidden))
        {
            return ByCommunities();
        }

        return new KChoice(ladder.BestK, ladder.Evidence, IsAtLimit: ladder.BestK == limit);
    }

    /// <summary>Eigenvectors win where the communities are few and faint, and a few clusters then come close already.</summary>
    private static bool CouldBeat(Candidate pilot, Testimony communities) =>
        pilot.Balance != Balance.Communities && pilot.Trial.Hidden.EdgesAgree && pilot.Modularity > ShareOfFewClusters * communities.Edges.Modularity;

    /// <summary>In a graph like a tree every twig predicts its own edges, which only modularity sees through.</summary>
    private static bool Beats(Testimony embedded, Testimony communities) =>
        embedded.CautiousScore > communities.Score && embedded.Edges.Modularity > communities.Edges.Modularity;
}
