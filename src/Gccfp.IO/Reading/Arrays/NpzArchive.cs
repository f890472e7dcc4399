using System.IO.Compression;

namespace Gccfp.IO.Reading;

/// <summary>NumPy's .npz format: a zip of arrays. Every fault is an <see cref="InputException"/>.</summary>
internal sealed class NpzArchive : IDisposable
{
    private readonly ZipArchive zip;
    private readonly string path;
    private readonly long length;
    private readonly CancellationToken cancellation;
    private double expanded;

    /// <summary>Takes over a seekable stream.</summary>
    public NpzArchive(Stream stream, string path, CancellationToken cancellation = default)
    {
        (this.path, this.cancellation, length) = (path, cancellation, stream.Length);
        zip = GraphReader.Explained(path, () => new ZipArchive(stream));
        Names = GraphReader.Explained<string[]>(path, () =>
            [.. zip.Entries.Select(entry => entry.FullName).Where(name => name.EndsWith(".npy", StringComparison.Ordinal)).Select(name => name[..^4])
                .Distinct()]);
    }

    /// <summary>The arrays' names, without ".npy".</summary>
    public IReadOnlyList<string> Names { get; }

    public static NpzArchive Open(string path, CancellationToken cancellation = default)
    {
        Source.CheckExists(path);
        return new NpzArchive(GraphReader.Explained(path, () => File.OpenRead(path)), path, cancellation);
    }

    /// <summary>Null if there is no such array, or if it is pickled.</summary>
    public NdArray? Read(string name) => GraphReader.Explained(path, () =>
    {
        if (zip.GetEntry(name + ".npy") is not { } entry)
        {
            return null;
        }

        Limits.CheckArrayExpansion(path, length, expanded += Math.Abs((double)entry.Length));
        using var member = new CheckedEntryStream(entry);
        NdArray? array = Npy.Read(member, entry.Length, $"{path} (array {Phrase.Quote(name)})", cancellation);
        if (array is not null)
        {
            member.CopyTo(Stream.Null);
        }

        return array;
    });

    public void Dispose() => zip.Dispose();
}
