namespace Gccfp.Auto.Embedding;

/// <summary>How wide the embeddings are for a number of clusters.</summary>
internal static class Sizes
{
    /// <summary>Below this K, extra directions and extra starts of k-means cost little and matter; from it on, neither holds.</summary>
    public const int FewClusters = 30;

    /// <summary>Subspace iteration finds its last few directions poorly, so it is given these beyond what is needed.</summary>
    public const int SpareDirections = 16;

    // Orthonormalising costs the square of the width, and further directions hold little but noise.
    private const int MostDimensions = 256;

    /// <summary>The leading directions of the features.</summary>
    public static int FeatureDirections(int k) => Math.Min((2 * k) + SpareDirections, MostDimensions);

    /// <summary>The directions in which neighbours agree. Beside the many that a large K has, a few more change nothing.</summary>
    public static int SmoothDirections(int k) => k < FewClusters ? SpareDirections : 0;

    /// <summary>How many parts K clusters are cut into for the finer levels: more than four each, while that stays cheap and the parts are groups.</summary>
    public static int FinestParts(int k, int vertices) => Math.Max(1, Math.Min(Math.Min(4 * (k + 2), k + MostDimensions), vertices / 4));

    /// <summary>Past a quarter of the vertices, eigenvectors tell single vertices apart, not groups.</summary>
    public static int Eigenvectors(int k, int vertices) => Math.Min(Math.Min(k + SpareDirections, MostDimensions), Math.Max(k, vertices / 4));
}
