namespace Gccfp.IO.Reading;

/// <summary>Plain HDF5, as h5py writes it. Its arrays lie as NumPy's do, where MATLAB's have their dimensions reversed.</summary>
internal sealed class Hdf5Format : ArrayFormat
{
    public override string Name => "HDF5";

    protected override int FirstId => 0;

    public override bool Recognizes(Source source) => Hdf5File.Is(source);

    protected override ArrayBundle Load(Source source, Draft draft)
    {
        RefuseOtherCellFiles(source);
        var arrays = new ArrayBundle(source, draft);
        Matlab73.Load(source, arrays, draft.Cancellation, columnMajor: false);
        return arrays;
    }

    /// <summary>These hold genes by cells, so as plain arrays their genes would be clustered.</summary>
    private static void RefuseOtherCellFiles(Source source)
    {
        using var file = new Hdf5File(source);
        string? kind = file.Has("row_attrs") && file.Has("col_attrs") ? "a loom file; save it as .h5ad"
            : file.Has("assays") && file.Has("cell.names") ? "an h5Seurat file; save it as .h5ad"
            : file.Has("mod") && file.Has("obs") ? "a MuData file; save one of its modalities as .h5ad"
            : file.Has("barcode_idx") && file.Has("umi") ? "10x's list of molecules; name filtered_feature_bc_matrix.h5 instead"
            : null;
        if (kind is not null)
        {
            throw new InputException($"{source.Path} is {kind}.");
        }
    }
}
