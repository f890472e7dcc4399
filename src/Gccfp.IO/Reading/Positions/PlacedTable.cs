namespace Gccfp.IO.Reading;

/// <summary>Reads a main input that is a table of vertices with positions. Instruments often write those without ids.</summary>
internal static class PlacedTable
{
    private static readonly string[] IdKeys = ["barcode", "barcodes", "cellid", "cell", "spotid", "spot", "entityid"];

    public static bool TryRead(Table table, Source source, Draft draft)
    {
        if (PositionColumns.Named(table.Names, draft) is not { } axes || KnownEnds.Find(table.Keys) is not null)
        {
            return false;
        }

        if (draft.Options.FeaturesForm is FeaturesForm.Wide or FeaturesForm.Matrix)
        {
            draft.Used.Mark(nameof(ReadOptions.FeaturesForm));
        }

        int id = draft.Options.FeaturesForm == FeaturesForm.Matrix ? -1 : FindId(table, axes, draft);
        if (id < 0)
        {
            FeatureTable.ReadMatrix(table, FeatureRequest.Within(source), TableHints.None, draft);
        }
        else
        {
            WideTable.Read(table, id, FeatureRequest.Within(source), TableHints.None, draft);
        }

        return true;
    }

    /// <summary>-1 if the table has no ids.</summary>
    public static int FindId(Table table, int[] axes, Draft draft)
    {
        if (draft.Options.IdColumn is { } wanted && ColumnNames.Find(table.Names, wanted) is >= 0 and int told)
        {
            draft.FoundColumns.Add(wanted);
            return told;
        }

        bool firstNamesRows = table.Cells(0).Distinct().Count() == table.Sample.Count
            && (!table.IsNumeric(0) || table.Keys is [] or ["" or "index" or [.., 'i', 'd'], ..]);
        int[] candidates = [ColumnNames.Id(table.Keys), Array.FindIndex(table.Keys, IdKeys.Contains), firstNamesRows ? 0 : -1];
        return candidates.FirstOrDefault(column => column >= 0 && !axes.Contains(column) && column != PositionColumns.Section(table.Names, draft), -1);
    }
}
