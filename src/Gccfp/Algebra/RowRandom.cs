namespace Gccfp.Algebra;

/// <summary>
/// SplitMix64, keyed by seed, purpose and row: what a row draws does not depend on the thread or process that draws it,
/// nor on the version of .NET.
/// </summary>
internal struct RowRandom(int seed, int purpose, long row)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((((ulong)(uint)seed << 32) | (uint)purpose) + Golden) + (ulong)row);

    public ulong NextBits() => Mix(state += Golden);

    /// <summary>Uniform in the open interval (0, 1).</summary>
    public float NextSingle() => ((NextBits() >> 41) + 0.5f) / (1 << 23);

    /// <summary>Uniform in the open interval (0, 1).</summary>
    public double NextDouble() => ((NextBits() >> 12) + 0.5) / (1L << 52);

    /// <summary>Uniform from 0 to just below the bound.</summary>
    public int Next(int bound) => (int)Math.BigMul(NextBits(), (ulong)bound, out _);

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
