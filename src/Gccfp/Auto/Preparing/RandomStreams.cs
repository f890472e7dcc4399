namespace Gccfp.Auto.Preparing;

/// <summary>Keeps the default method's random streams apart.</summary>
internal static class RandomStreams
{
    public const int HideFeatures = 100;
    public const int HideEdges = 101;
    public const int FeatureBasis = 102;
    public const int GraphBasis = 103;
    public const int Sample = 104;
    public const int Centers = 105;
    public const int MoveOrder = 106;
    public const int Axes = 107;
    public const int Pooling = 108;
    public const int Jitter = 109;
    public const int Shuffle = 110;
    public const int Rewiring = 111;
}
