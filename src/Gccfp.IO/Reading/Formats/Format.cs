namespace Gccfp.IO.Reading;

/// <summary>A file format. One file may serve as the graph, as features or as truth, so a reader has a method for each.</summary>
internal abstract class Format
{
    // Those that a file's content proves come first, so that a wrong extension does no harm. The last takes any text.
    private static readonly Format[] All =
    [
        CellFormat.AnnData, CellFormat.TenXHdf5, CellFormat.TenXFolder,
        new NumpyFormat(), new Hdf5Format(), new MatlabFormat(), new ParquetFormat(), new ExcelFormat(),
        new GraphMLFormat(), new GexfFormat(), new GmlFormat(), new PajekFormat(), new MatrixMarketFormat(),
        new GraphJsonFormat(), new JsonFeaturesFormat(), new ForeignFormat(),
        new GafFormat(), new GeomGcnFormat(), new GmtFormat(), new OgbFormat(), new LinqsFormat(), new SnapFormat(), new SifFormat(), new TextTableFormat(),
    ];

    /// <summary>A format of the host's own, which is tried before all others.</summary>
    public static Format? Guest { get; set; }

    public abstract string Name { get; }

    public static Format Of(Source source) =>
        Guest?.Recognizes(source) == true ? Guest
        : TextTableFormat.LayoutRole(source) != Role.Unknown ? All[^1]
        : Array.Find(All, format => format.Recognizes(source))!;

    public abstract bool Recognizes(Source source);

    /// <summary>Reads the file as the main input. A format without edges gives vertices that have features alone.</summary>
    public virtual void ReadGraph(Source source, Draft draft) => ReadFeatures(source, FeatureRequest.Within(source), draft);

    public virtual void ReadFeatures(Source source, FeatureRequest request, Draft draft) =>
        throw new InputException($"{source.Path} is in the format {Name}, which holds no vertex features.");

    public virtual void ReadTruth(Source source, Draft draft) =>
        throw new InputException($"{source.Path} is in the format {Name}, which holds no groups of vertices.");
}
