using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Gccfp.IO.Reading;

/// <summary>An open HDF5 file, whose parts go by their paths. Sizes are checked before they are believed, and whatever the library throws is a fault of the file.</summary>
internal sealed class Hdf5File : IDisposable
{
    private const int BlockItems = 1 << 20, MostChildren = 200_000;

    private readonly Source source;
    private readonly LibraryGuard stream;
    private readonly NativeFile file;
    private readonly HashSet<string> counted = [];
    private readonly Dictionary<string, bool> bigEndian = [];
    private double expanded;

    public Hdf5File(Source source)
    {
        this.source = source;
        stream = new LibraryGuard(source.OpenSeekable(), source.Path, source.Cancellation);
        Hdf5Types.RegisterFilters();
        try
        {
            file = Guarded(() => H5File.Open(stream, leaveOpen: true));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public Source Source => source;

    /// <summary>Whether the file is HDF5, is read by rules that know its kinds, and passes a test. MATLAB puts a header of its own before the signature.</summary>
    public static bool Is(Source source, Func<Hdf5File, bool>? test = null)
    {
        if (source.IsLegacy || source.Extension == "mat" || source.Head is not [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
        {
            return false;
        }

        using Hdf5File? opened = test is null ? null : new Hdf5File(source);
        return opened is null || test!(opened);
    }

    public void Dispose()
    {
        file.Dispose();
        stream.Dispose();
    }

    public string Describe(string path) => $"{source.Path} ({Phrase.Quote(path)})";

    public InputException Damaged(string path, string problem) => new($"{source.Path} is damaged: {Phrase.Quote(path)} {problem}.");

    public bool Has(string path) => Guarded(() => Find(path) is not null);

    public bool IsGroup(string path) => Guarded(() => Find(path) is IH5Group);

    /// <summary>Sorted; none for what is no group.</summary>
    public string[] Children(string path) =>
        Guarded<string[]>(() => Find(path) is IH5Group group ? [.. group.Children().Take(MostChildren).Select(child => child.Name).Order(StringComparer.Ordinal)] : []);

    /// <summary>An attribute's texts or whole numbers; none if it is absent or of another type.</summary>
    public string[] Attribute(string path, string name) => Guarded<string[]>(() =>
    {
        if (Find(path) is not { } item || !item.AttributeExists(name) || item.Attribute(name) is not { Space.Type: not H5DataspaceType.Null } attribute)
        {
            return [];
        }

        return Claim(Count(attribute.Space), "items in an attribute") == 0 ? [] : attribute.Type switch
        {
            { Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } => [.. attribute.Read<string?[]>().Select(text => text ?? "")],
            { Class: H5DataTypeClass.FixedPoint, Size: 8 } => [.. attribute.Read<long[]>().Select(number => Numbers.Spell(number))],
            { Class: H5DataTypeClass.FixedPoint, Size: 4 } => [.. attribute.Read<int[]>().Select(number => Numbers.Spell(number))],
            _ => [],
        };
    });

    public int Claim(double count, string what) => Limits.CheckClaim(source.Path, source.Length, count, what);

    public long[] Shape(string path) => Guarded(() => Array.ConvertAll(Dataset(path).Space.Dimensions, extent => checked((long)extent)));

    public bool HoldsNumbers(string path) => Guarded(() => Find(path) is IH5Dataset dataset && Hdf5Types.KindOf(dataset.Type) is not (null or 'S'));

    public bool HoldsText(string path) => Guarded(() => Find(path) is IH5Dataset { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength });

    public bool HoldsRecords(string path) => Guarded(() => Find(path) is IH5Dataset { Type.Class: H5DataTypeClass.Compound });

    /// <summary>Texts of fixed or varying length, or numbers as text.</summary>
    public string[] Texts(string path) => Guarded(() =>
    {
        NativeDataset dataset = Checked(path);
        return Claim(Count(dataset.Space), "names") == 0 ? []
            : dataset.Type.Class == H5DataTypeClass.VariableLength ? Array.ConvertAll(dataset.Read<string?[]>(), text => text ?? "")
            : Whole(path).ToStrings();
    });

    /// <summary>A whole array of numbers, or of texts of one length.</summary>
    public NdArray Whole(string path) => Guarded(() => Read(Checked(path), path, null));

    /// <summary>An array in runs of whole rows, so that a large one is never held. Runs end where chunks do, and so no chunk is expanded twice.</summary>
    public IEnumerable<NdArray> Blocks(string path)
    {
        (NativeDataset dataset, ulong[] shape, ulong chunkRows) = Guarded(() =>
        {
            NativeDataset found = Checked(path);
            return (found, found.Space.Dimensions, found.Layout.Class == H5DataLayoutClass.Chunked ? Math.Max(1, found.Layout.Chunks[0]) : 1);
        });
        if (shape.Length is not (1 or 2) || !HoldsNumbers(path))
        {
            throw Damaged(path, "is no list or matrix of numbers");
        }

        ulong width = shape.Length == 2 ? shape[1] : 1;
        ulong step = chunkRows * Math.Max(1, BlockItems / Math.Max(1, width) / chunkRows);
        for (ulong row = 0; row < shape[0] && width > 0; row += step)
        {
            ulong[] starts = [row, .. shape[1..].Select(_ => 0UL)], extents = [Math.Min(step, shape[0] - row), .. shape[1..]];
            yield return Guarded(() => Read(dataset, path, (starts, extents)));
        }
    }

    /// <summary>The fields of a list of records, as NumPy's structured arrays are stored. A field that is neither numbers nor text of one length is null.</summary>
    public (string Name, NdArray? Values)[] Fields(string path) => Guarded<(string, NdArray?)[]>(() =>
    {
        NativeDataset dataset = Checked(path);
        int count = Claim(Count(dataset.Space), "rows"), stride = dataset.Type.Size;
        byte[] records = ReadBytes(dataset, null);
        return [.. dataset.Type.Compound.Members.Select(field => (field.Name, Gather(field)))];

        NdArray? Gather(CompoundMember field)
        {
            IH5DataType type = field.Type.Class == H5DataTypeClass.Array ? field.Type.Array.BaseType : field.Type;
            if (Hdf5Types.KindOf(type) is not { } kind)
            {
                return null;
            }

            int size = field.Type.Size <= stride ? field.Type.Size : throw Damaged(path, "has a field that is larger than its record");
            Limits.CheckArrayExpansion(source.Path, source.Length, expanded += (double)count * size);
            byte[] bytes = new byte[count * size];
            for (int row = 0; row < count; row++)
            {
                records.AsSpan((row * stride) + field.Offset, size).CopyTo(bytes.AsSpan(row * size));
            }

            return new NdArray(field.Type.Class == H5DataTypeClass.Array ? [count, size / type.Size] : [count], kind, type.Size, bytes);
        }
    });

    private static double Count(IH5Dataspace space) => space.Type == H5DataspaceType.Null ? 0 : space.Dimensions.Aggregate(1.0, (product, extent) => product * extent);

    private static byte[] ReadBytes(NativeDataset dataset, (ulong[] Starts, ulong[] Extents)? part)
    {
        double items = part?.Extents.Aggregate(1.0, (product, extent) => product * extent) ?? Count(dataset.Space);
        byte[] bytes = new byte[checked((int)(items * dataset.Type.Size))];
        if (bytes.Length > 0)
        {
            Selection? selection = part is var (starts, extents) ? new HyperslabSelection(starts.Length, starts, extents) : null;
            dataset.Read(new H5DatasetAccess(ChunkCache: new KeptChunks()), bytes, selection);
        }

        return bytes;
    }

    private NdArray Read(NativeDataset dataset, string path, (ulong[] Starts, ulong[] Extents)? part)
    {
        char kind = Hdf5Types.KindOf(dataset.Type) ?? throw Damaged(path, "holds neither numbers nor text");
        byte[] bytes = ReadBytes(dataset, part);
        int size = dataset.Type.Size;
        NdArray.ReverseEach(bytes, kind != 'S' && bytes.Length > 0 && IsBigEndian(dataset, path, kind) ? size : 1);
        return new NdArray(Array.ConvertAll(part?.Extents ?? dataset.Space.Dimensions, extent => checked((int)extent)), kind, size, bytes);
    }

    private bool IsBigEndian(NativeDataset dataset, string path, char kind) =>
        bigEndian.TryGetValue(path, out bool known) ? known : bigEndian[path] = Hdf5Types.IsBigEndian(dataset, kind, dataset.Type.Size);

    private T Guarded<T>(Func<T> read) => LibraryGuard.Explained(source, "HDF5", read, source.Cancellation);

    private IH5Object? Find(string path)
    {
        IH5Object? item = file;
        foreach (string name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            item = item is IH5Group group && group.LinkExists(name) ? group.Get(name) : null;
        }

        return item;
    }

    private NativeDataset Dataset(string path) => Find(path) as NativeDataset ?? throw Damaged(path, "is missing");

    private NativeDataset Checked(string path)
    {
        NativeDataset dataset = Dataset(path);
        double bytes = Count(dataset.Space) * dataset.Type.Size;
        bool isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || (!isChunked && bytes > stream.Length))
        {
            throw Damaged(path, $"claims {bytes:N0} bytes that are not in the file");
        }

        LzfFilter.CheckPipeline(dataset);
        double chunk = isChunked ? dataset.Layout.Chunks.Aggregate((double)dataset.Type.Size, (product, extent) => product * extent) : 0;
        expanded += counted.Add(path) ? bytes : 0;
        Limits.CheckArrayExpansion(source.Path, source.Length, expanded + chunk);
        return dataset;
    }

    /// <summary>The library walks a matrix row by row, and its own small cache would expand each chunk again for every row.</summary>
    private sealed class KeptChunks : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) =>
            chunks.TryGetValue(chunkIndex, out Memory<byte> chunk) ? chunk : chunks[chunkIndex] = chunkReader();
    }
}
