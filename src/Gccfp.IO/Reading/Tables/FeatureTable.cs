namespace Gccfp.IO.Reading;

internal static class FeatureTable
{
    public static void Read(Table table, FeatureRequest request, Draft draft) => PairTable.Read(table, 0, 1, table.Width > 2 ? 2 : -1, request, draft);
}
