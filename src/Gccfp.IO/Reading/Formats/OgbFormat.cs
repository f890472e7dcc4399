namespace Gccfp.IO.Reading;

/// <summary>The Open Graph Benchmark's raw folder. Its files have no headers and no ids; several graphs are read side by side as one.</summary>
internal sealed class OgbFormat : Format
{
    public override string Name => "OGB";

    public override bool Recognizes(Source source) => source.Base is "edge" or "node-feat" or "node-label" && source.Sibling("num-node-list.csv") is not null;

    public override void ReadGraph(Source source, Draft draft)
    {
        if (source.Base != "edge")
        {
            base.ReadGraph(source, draft);
            return;
        }

        List<double> sizes = Counts(source.Sibling("num-node-list.csv")!);
        List<double>? edgeCounts = source.Sibling("num-edge-list.csv") is { } file ? Counts(file) : null;
        if ((edgeCounts?.Count ?? 1) != sizes.Count)
        {
            throw new InputException($"{source.Path} needs num-edge-list.csv and num-node-list.csv beside it, each with a line for every graph.");
        }

        int[] vertices = draft.Vertices.Order = draft.Vertices.Number(Limits.CheckClaim(source.Path, source.Length, sizes.Sum(), "vertices"), 0);
        using Rows? weights = OpenWeights(source, draft);
        using Rows rows = source.OpenRows(',');
        for (int graph = 0, first = 0; graph < sizes.Count; first += (int)sizes[graph++])
        {
            int End(int column) => Count(rows, column) is double end && end < sizes[graph]
                ? vertices[first + (int)end]
                : throw rows.Problem($"the edge leaves its graph of {sizes[graph]:N0} vertices");
            long count = 0;
            for (; count != edgeCounts?[graph] && rows.Next(); count++)
            {
                draft.AddEdge(End(0), End(1), weights is null ? null : NextWeight(weights), source.Path, rows.Line);
            }

            if (count < edgeCounts?[graph] || (graph + 1 == sizes.Count && rows.Next()))
            {
                throw new InputException(
                    $"{source.Path} is truncated or damaged: it does not hold the {edgeCounts?.Sum():N0} edges that num-edge-list.csv claims.");
            }
        }

        if (sizes.Count > 1)
        {
            draft.Warn($"{source.Path} holds {sizes.Count:N0} separate graphs; they are read as one, with their vertices numbered straight through.");
        }
    }

    // The molecule sets describe each atom by a few codes.
    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        Table table = Open(source, draft);
        FeatureTable.ReadMatrix(table, request, new TableHints { Coded = table.Width < NumericBlock.ManyColumns }, draft);
    }

    public override void ReadTruth(Source source, Draft draft) => TruthTable.ReadByPosition(Open(source, draft), draft);

    /// <summary>Each attribute of the edges has a file of its own, such as edge_weight.csv, with a line for each edge.</summary>
    private static DelimitedRows? OpenWeights(Source source, Draft draft)
    {
        string name = draft.Options.WeightColumn ?? "weight";
        Source? file = draft.IsLegacy || !draft.Edges.NeedsNumbers ? null : source.Sibling($"edge_{name}.csv") ?? source.Sibling($"{name}.csv");
        if (file is not null)
        {
            draft.Used.Mark(nameof(ReadOptions.WeightColumn));
        }

        return file?.OpenRows(',');
    }

    private static double NextWeight(Rows weights) =>
        !weights.Next() ? throw new InputException($"{weights.File} is truncated: it has fewer lines than there are edges.")
        : weights.Count == 1 && Numbers.TryParsePlain(weights[0], out double weight) ? weight
        : throw weights.Problem("the weight is not one number; pass --ignore-weights");

    private static Table Open(Source source, Draft draft) => HeaderFinder.Find(Grid.OfText(source, draft, ','), Role.Features, draft, header: false);

    private static double Count(Rows rows, int column) =>
        Numbers.TryParsePlain(rows[column], out double count) && count >= 0 && double.IsInteger(count)
            ? count
            : throw rows.Problem($"{Phrase.Quote(rows[column])} is not a whole number");

    private static List<double> Counts(Source source)
    {
        List<double> counts = [];
        using Rows rows = source.OpenRows(',');
        while (rows.Next())
        {
            counts.Add(Count(rows, 0));
        }

        return counts;
    }
}
