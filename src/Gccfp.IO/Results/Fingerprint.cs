using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Gccfp.Algebra;
using Gccfp.Graphs;

namespace Gccfp.IO.Results;

/// <summary>Hashes of what was read, so that a checkpoint can refuse other input. File names, formats and line order do not count.</summary>
internal static class Fingerprint
{
    /// <summary>Collective. Rows are hashed one by one and added up, so the number of processes does not count either.</summary>
    public static string Of(AttributedGraph graph, CancellationToken cancellation)
    {
        var hash = new XxHash3();
        Append(hash, graph.Ids);
        foreach (FeatureView view in graph.Views)
        {
            hash.Append(Encoding.UTF8.GetBytes(view.Name));
            Append(hash, view.Names);
        }

        foreach (SparseMatrix matrix in new[] { graph.Adjacency, graph.Features })
        {
            ulong sum = 0;
            for (int row = 0; row < matrix.Rows; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                ulong pattern = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(matrix.ColumnsOf(row)), seed: matrix.Space.First + row);
                sum += XxHash3.HashToUInt64(MemoryMarshal.AsBytes(matrix.ValuesOf(row)), seed: (long)pattern);
            }

            hash.Append(BitConverter.GetBytes(Total(graph.Group.Concatenate([sum]))));
        }

        return $"{hash.GetCurrentHashAsUInt64():x16}";
    }

    public static string Of(Grouping grouping) =>
        $"{Total(grouping.Memberships.Select(pair => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{pair.Vertex.Length} {pair.Vertex}{pair.Group}")))):x16}";

    public static string Of(string text) => $"{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(text)):x16}";

    private static ulong Total(IEnumerable<ulong> hashes) => hashes.Aggregate(0UL, (sum, hash) => unchecked(sum + hash));

    private static void Append(XxHash3 hash, NameTable names)
    {
        for (int index = 0; index < names.Count; index++)
        {
            hash.Append(names.Utf8(index));
            hash.Append([byte.MaxValue]);
        }
    }
}
