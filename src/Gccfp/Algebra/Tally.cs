using System.Runtime.CompilerServices;

namespace Gccfp.Algebra;

/// <summary>One sparse row's positive values summed by group, in time that does not depend on the number of groups.</summary>
internal sealed class Tally(int groups)
{
    public const int BytesPerGroup = sizeof(double) + sizeof(int);

    private readonly double[] sums = new double[groups];
    private readonly int[] seen = new int[groups + 1];
    private int seenCount;

    /// <summary>The groups that the row touches, in order of first sight.</summary>
    public ReadOnlySpan<int> Groups => seen.AsSpan(0, seenCount);

    public double this[int group] => sums[group];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Count(SparseMatrix matrix, int row, int[] groupOf)
    {
        foreach (int group in Groups)
        {
            sums[group] = 0;
        }

        ReadOnlySpan<int> columns = matrix.ColumnsOf(row);
        ReadOnlySpan<float> values = matrix.ValuesOf(row);
        int count = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            int group = seen[count] = groupOf[columns[i]];
            count += sums[group] == 0 ? 1 : 0;
            sums[group] += values.IsEmpty ? 1 : Math.Max(values[i], float.Epsilon);
        }

        seenCount = count;
        return this;
    }
}
