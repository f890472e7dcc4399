namespace Gccfp.IO.Reading;

/// <summary>Plain HDF5, as h5py writes it. Its arrays lie as NumPy's do, where MATLAB's have their dimensions reversed.</summary>
internal sealed class Hdf5Format : ArrayFormat
{
    public override string Name => "HDF5";

    protected override int FirstId => 0;

    // MATLAB puts a header of its own before the signature.
    public override bool Recognizes(Source source) => !source.IsLegacy && source.Extension != "mat" && source.Head is [0x89, (byte)'H', (byte)'D', (byte)'F', ..];

    protected override ArrayBundle Load(Source source, Draft draft)
    {
        var arrays = new ArrayBundle(source, draft);
        Matlab73.Load(source, arrays, draft.Cancellation, columnMajor: false);
        return arrays;
    }
}
