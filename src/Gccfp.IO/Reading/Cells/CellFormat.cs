using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>A format of cells or spots by genes. The cells are the vertices, whichever way round the file has them.</summary>
internal sealed class CellFormat(string name, Func<Source, bool> recognizes, Func<Source, Draft, CellFile> open) : Format
{
    public static CellFormat AnnData { get; } = new("AnnData", AnnDataFile.Recognizes, (source, draft) => new AnnDataFile(source, draft));

    public static CellFormat TenXHdf5 { get; } = new("10x HDF5", TenXFile.RecognizesHdf5, TenXFile.OpenHdf5);

    public static CellFormat TenXFolder { get; } = new("10x Matrix Market", TenXFile.RecognizesFolder, TenXFile.OpenFolder);

    public override string Name => name;

    public override bool Recognizes(Source source) => recognizes(source);

    public override void ReadGraph(Source source, Draft draft)
    {
        using CellFile file = open(source, draft);
        var annotations = new CellAnnotations(file, source, draft);
        int[] vertices = draft.Vertices.Order = Array.ConvertAll(annotations.Ids, draft.Builder.Vertex);
        file.ReadGraph(vertices);
        draft.Vertices.CloseGraph();
        ReadCells(file, annotations, vertices, FeatureRequest.Within(source), source, draft);
    }

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        using CellFile file = open(source, draft);
        var annotations = new CellAnnotations(file, source, draft);
        int[] vertices = Array.ConvertAll(annotations.Ids, id => draft.Vertices.Join(Encoding.UTF8.GetBytes(id)));
        Array.ForEach(vertices, vertex => draft.Vertices.See(vertex));
        draft.Vertices.Admit(source.Path, request);
        ReadCells(file, annotations, vertices, request, source, draft);
    }

    public override void ReadTruth(Source source, Draft draft)
    {
        using CellFile file = open(source, draft);
        new CellAnnotations(file, source, draft).ReadTruth();
    }

    private static void ReadCells(CellFile file, CellAnnotations annotations, int[] vertices, FeatureRequest request, Source source, Draft draft)
    {
        draft.Used.Mark(nameof(ReadOptions.FeaturesFrom));
        draft.Preparation.Choices = draft.Choices;
        CellMatrix[] matrices = [.. file.ChooseMatrices().DistinctBy(matrix => matrix.Name)];
        foreach (CellMatrix matrix in matrices)
        {
            string view = request.IsNamed ? request.View : matrix.View ?? (matrices.Length > 1 ? matrix.Name : request.View);
            CellFeatures.Read(matrix, vertices, request with { View = view, IsNamed = request.IsNamed || view != request.View }, source, draft);
        }

        VertexColumns? table = annotations.ReadTable();
        draft.Positions ??= file.ReadPositions(vertices);
        if (draft.Positions is null && draft.Choices.Coordinates.Count == 0 && table is not null && PositionColumns.Usual(table.Table.Names) is { } axes)
        {
            draft.Positions = PositionColumns.Read(table, axes, draft);
        }
    }
}
