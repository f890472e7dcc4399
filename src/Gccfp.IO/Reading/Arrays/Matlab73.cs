using PureHDF;
using PureHDF.VOL.Native;

namespace Gccfp.IO.Reading;

/// <summary>Loads the numeric and sparse arrays of a version 7.3 MAT-file, those inside cells and structs included, or those of plain HDF5.</summary>
internal sealed class Matlab73(NativeFile file, Source source, ArrayBundle arrays, bool columnMajor)
{
    private const int MostLevels = 4, MostCells = 64, MostObjects = 10_000;

    private double expanded;
    private int objects;

    public static void Load(Source source, ArrayBundle arrays, CancellationToken cancellation, bool columnMajor = true) =>
        LibraryGuard.Run(source, columnMajor ? "MATLAB 7.3" : "HDF5", stream =>
        {
            Hdf5Types.RegisterFilters();
            using NativeFile file = H5File.Open(stream, leaveOpen: true);
            new Matlab73(file, source, arrays, columnMajor).AddChildren(file, "", 0);
        }, cancellation);

    private void AddChildren(IH5Group group, string prefix, int depth)
    {
        foreach (IH5Object child in group.Children().Where(child => !child.Name.StartsWith('#')))
        {
            Add(child, prefix + child.Name, depth);
        }
    }

    private void Add(IH5Object item, string name, int depth)
    {
        if (++objects > MostObjects)
        {
            throw new InputException($"{source.Path} holds more than the limit of {MostObjects:N0} arrays.");
        }

        if (item is IH5Group sparse && sparse.AttributeExists("MATLAB_sparse") && sparse.LinkExists("jc"))
        {
            IH5Attribute height = sparse.Attribute("MATLAB_sparse");
            int rows = arrays.Claim(height.Type.Size == 8 ? height.Read<long>() : height.Read<int>(), "rows");
            NdArray? Part(string part) => sparse.LinkExists(part) ? Read(sparse.Dataset(part)) : null;
            arrays.Add(name, Part("jc") is { } starts
                ? Matrix.Compressed(arrays.Describe(name), rows, starts.Length - 1, byRow: false, starts, Part("ir") ?? new NdArray([0], 'u', 1, default),
                    Part("data")) : null);
        }
        else if (item is IH5Group group && depth < MostLevels)
        {
            AddChildren(group, name + ".", depth + 1);
        }
        else if (item is IH5Dataset { Type.Class: H5DataTypeClass.Reference } cells && Count(cells) <= MostCells && depth < MostLevels)
        {
            foreach ((int index, NativeObjectReference1 cell) in cells.Read<NativeObjectReference1[]>().Index())
            {
                Add(file.Get(cell), Count(cells) == 1 ? name : $"{name}.{index + 1}", depth + 1);
            }
        }
        else
        {
            bool text = item.AttributeExists("MATLAB_class") && item.Attribute("MATLAB_class").Read<string>() == "char";
            arrays.Add(name, item is IH5Dataset dataset && !text && !item.AttributeExists("MATLAB_empty") ? Read(dataset) : null);
        }
    }

    private static double Count(IH5Dataset dataset) => dataset.Space.Dimensions.Aggregate(1.0, (product, extent) => product * extent);

    private NdArray? Read(IH5Dataset dataset)
    {
        int size = dataset.Type.Size;
        char kind = dataset.Type.Class switch
        {
            H5DataTypeClass.FloatingPoint when size is 4 or 8 => 'f',
            H5DataTypeClass.FixedPoint when size is 1 or 2 or 4 or 8 => dataset.Type.FixedPoint.IsSigned ? 'i' : 'u',
            _ => '\0',
        };
        if (kind == '\0' || Count(dataset) == 0 || dataset.Layout.Class == H5DataLayoutClass.VirtualStorage)
        {
            return null;
        }

        LzfFilter.CheckPipeline(dataset);
        double chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked
            ? dataset.Layout.Chunks.Aggregate((double)size, (product, extent) => product * extent)
            : 0;
        Limits.CheckArrayExpansion(source.Path, source.Length, chunk + (expanded += Count(dataset) * size));
        byte[] data = new byte[checked((int)(Count(dataset) * size))];
        dataset.Read(data);
        NdArray.ReverseEach(data, !source.IsLegacy && Hdf5Types.IsBigEndian(dataset, kind, size) ? size : 1);

        // HDF5 lists the fastest dimension last, and MATLAB first.
        int[] shape = [.. dataset.Space.Dimensions.Select(extent => (int)extent)];
        return new NdArray(columnMajor ? [.. shape.Reverse()] : shape, kind, size, data, columnMajor);
    }
}
