using PureHDF;
using PureHDF.Filters;
using PureHDF.Selections;

namespace Gccfp.IO.Reading;

/// <summary>How HDF5 stores its items.</summary>
internal static class Hdf5Types
{
    public static void RegisterFilters()
    {
        H5Filter.Register(new BoundedDeflate());
        H5Filter.Register(new LzfFilter());
    }

    /// <summary>The letter of <see cref="NdArray"/>; null for a type that it cannot hold. h5py writes booleans as enumerations.</summary>
    public static char? KindOf(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FloatingPoint when type.Size is 2 or 4 or 8 => 'f',
        H5DataTypeClass.FixedPoint when type.Size is 1 or 2 or 4 or 8 => type.FixedPoint.IsSigned ? 'i' : 'u',
        H5DataTypeClass.Enumerated when type.Size == 1 => 'b',
        H5DataTypeClass.String when type.Size > 0 => 'S',
        _ => null,
    };

    /// <summary>The library does not show the byte order. It hands over bytes as they lie, but refuses to read big-endian ones as numbers.</summary>
    public static bool IsBigEndian(IH5Dataset dataset, char kind, int size)
    {
        Selection? first = dataset.Space.Rank == 0 ? null : new PointSelection(new ulong[1, dataset.Space.Rank]);
        try
        {
            _ = (kind, size) switch
            {
                (_, 1) => 0,
                (_, 2) => dataset.Read<short[]>(first).Length,
                ('f', 4) => dataset.Read<float[]>(first).Length,
                ('f', _) => dataset.Read<double[]>(first).Length,
                (_, 4) => dataset.Read<int[]>(first).Length,
                _ => dataset.Read<long[]>(first).Length,
            };
            return false;
        }
        catch (Exception error) when (error.GetBaseException().Message.StartsWith("Byte order conversion", StringComparison.Ordinal))
        {
            return true;
        }
    }
}
