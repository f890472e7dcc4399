using Gccfp.Algebra;

namespace Gccfp.Generating;

/// <summary>What the generator draws numbers for. Each purpose has its own stream, so changing the edges leaves the features as they were.</summary>
internal enum Purpose
{
    // Far from the solver's purposes, so that a fit with the generator's seed shares no numbers with it.
    Ids = 1_000_000,
    Overlap,
    Degrees,
    Edges,
    Features,
}

internal static class Draws
{
    public static RowRandom Stream(this GeneratorOptions options, Purpose purpose, int part = 0) => new(options.Seed, (int)purpose, part);

    public static int[] Permutation(this ref RowRandom random, int count)
    {
        int[] order = new int[count];
        for (int next = 0; next < count; next++)
        {
            int other = random.Next(next + 1);
            order[next] = order[other];
            order[other] = next;
        }

        return order;
    }

    public static int OneOf(this ref RowRandom random, ReadOnlySpan<int> items) => items[random.Next(items.Length)];
}
