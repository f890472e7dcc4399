using System.IO.Compression;

namespace Gccfp.IO.Reading;

/// <summary>NumPy's .npy and .npz, with the sparse matrices that SciPy and graph benchmarks store as several arrays.</summary>
internal sealed class NumpyFormat : ArrayFormat
{
    private static readonly string[] SparseParts = ["indptr", "row", "coords", "offsets"];

    public override string Name => "NumPy";

    protected override int FirstId => 0;

    public override bool Recognizes(Source source) =>
        source.Head.AsSpan().StartsWith(Npy.Magic) || HasMember(source, name => name.EndsWith(".npy", StringComparison.Ordinal));

    /// <summary>Whether the file is a zip with a member of such a name.</summary>
    public static bool HasMember(Source source, Func<string, bool> wanted)
    {
        if (source.Head is not [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return false;
        }

        using Stream stream = source.OpenSeekable();
        using var zip = new ZipArchive(stream);
        return zip.Entries.Any(entry => wanted(entry.FullName));
    }

    protected override ArrayBundle Load(Source source, Draft draft)
    {
        var arrays = new ArrayBundle(source, draft);
        using Stream stream = source.OpenSeekable();
        if (source.Head[0] != 'P')
        {
            arrays.Add("", Npy.Read(stream, stream.Length, source.Path, draft.Cancellation)
                ?? throw new InputException($"{source.Path} holds pickled objects or records, which are never read; save a plain array of numbers."));
            return arrays;
        }

        using var archive = new NpzArchive(stream, source.Path, draft.Cancellation);
        Dictionary<string, NdArray?> members = archive.Names.ToDictionary(name => name, archive.Read);
        foreach (string prefix in archive.Names.Where(name => name.EndsWith("shape", StringComparison.Ordinal)).Select(name => name[..^"shape".Length]))
        {
            if (SparseParts.Any(part => members.ContainsKey(prefix + part)))
            {
                string name = prefix.TrimEnd('.', '_');
                arrays.Add(name, Assemble(part => members.Remove(prefix + part, out NdArray? array) ? array : null, arrays.Describe(name), arrays));
            }
        }

        foreach ((string name, NdArray? array) in members)
        {
            arrays.Add(name == "arr_0" && members.Count == 1 ? "" : name, array);
        }

        return arrays;
    }

    private static Matrix Assemble(Func<string, NdArray?> take, string name, ArrayBundle arrays)
    {
        (NdArray? shape, NdArray? values, string format) = (take("shape"), take("data"),
            take("format") is { IsText: true, Length: 1 } text ? text.Text(0) : "");
        take("_is_array");
        Matrix.Require(shape is { Length: 2, IsText: false } && values?.IsText != true, name);
        (int rows, int columns) = (arrays.Claim(shape![0], "rows"), arrays.Claim(shape[1], "columns"));
        if (format is "" or "csr" or "csc" && (take("indptr"), take("indices")) is ({ } starts, { } indices))
        {
            return Matrix.Compressed(name, rows, columns, byRow: format != "csc", starts, indices, values);
        }

        NdArray? both = take("coords");
        if ((take("row") ?? both, take("col") ?? both) is not ({ IsText: false } row, { IsText: false } column))
        {
            throw new InputException($"{name} is a sparse matrix in a layout other than CSR, CSC or COO; convert it with tocsr() before saving.");
        }

        int count = both is null ? row.Length : both.Length / 2, offset = both is null ? 0 : count;
        Matrix.Require(column.Length == offset + count && (values?.Length ?? count) == count, name);
        return Matrix.Sparse(name, rows, columns, visit =>
        {
            for (int at = 0; at < count; at++)
            {
                visit((int)row[at], (int)column[offset + at], values?[at] ?? 1);
            }
        });
    }
}
