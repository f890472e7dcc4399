namespace Gccfp.Auto.Preparing;

/// <summary>The parts of the default method that an ablation can switch off.</summary>
[Flags]
internal enum Omitted
{
    Nothing = 0,
    ViewWeights = 1,
    Propagation = 2,
    Pooling = 4,
}
