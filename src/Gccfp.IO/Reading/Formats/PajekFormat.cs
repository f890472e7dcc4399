namespace Gccfp.IO.Reading;

/// <summary>Pajek's .net, .paj, .clu and .vec. A partition is truth and a vector is a feature; both go by the order of vertices.</summary>
internal sealed class PajekFormat : NetworkFormat
{
    public override string Name => "Pajek";

    public override bool Recognizes(Source source) => source.Extension == "paj" || (source.Extension == "net" && source.HeadLines().FirstOrDefault() is null)
        || source.HeadLines().FirstOrDefault()?.Split(' ', '\t')[0].ToLowerInvariant() is "*vertices" or "*network" or "*partition" or "*vector";

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        if (LoneSeries(source, draft) is not (string name, List<string> values))
        {
            base.ReadFeatures(source, request, draft);
            return;
        }

        Table table = HeaderFinder.Find(Grid.OfRows(source.Path, [name], values.Select(value => new string?[] { value }), draft), Role.Features, draft);
        WideTable.Read(table, -1, request,
            new TableHints { RowVertices = draft.Vertices.ByPosition(source.Path, values.Count, first: 1), Coded = source.Extension == "clu" }, draft);
    }

    public override void ReadTruth(Source source, Draft draft)
    {
        if (LoneSeries(source, draft) is not (_, List<string> values))
        {
            base.ReadTruth(source, draft);
            return;
        }

        // Without a graph, only the network beside the partition knows its vertices' names.
        if (draft.Vertices.InGraph == 0 && source.Sibling(source.Base + ".net") is { } network)
        {
            ReadGraph(network, draft);
        }

        int[] vertices = draft.Vertices.ByPosition(source.Path, values.Count, first: 1);
        draft.Truth.Clear();
        draft.Truth.Begin(source.Path);
        foreach ((int vertex, string value) in vertices.Zip(values))
        {
            draft.Truth.Add(draft.Builder.Ids.Names[vertex], value);
        }
    }

    protected override Network Parse(Source source, Draft draft, GraphDetails? details = null)
    {
        PajekFile file = new PajekFile(source, draft, details).Parse();
        Network network = file.Network;
        foreach ((bool isPartition, string name, int claimed, List<string> values) in file.Series)
        {
            CheckComplete(claimed, values, source);
            bool named = draft.Options.TruthColumn is { } wanted && Spelling.Key(name) == Spelling.Key(wanted);
            if (values.Count != network.Count || (isPartition && network.LabelColumn is not null && !named))
            {
                draft.Note($"{source.Path}: {Phrase.Quote(name)} is not used{(values.Count == network.Count ? "; --truth-column scores against it" : ", because it is about another network")}.");
                continue;
            }

            network.LabelColumn ??= isPartition ? name : null;
            foreach ((int vertex, string value) in values.Index())
            {
                network.Set(vertex, name, value);
            }
        }

        return network;
    }

    private static (string Name, List<string> Values)? LoneSeries(Source source, Draft draft)
    {
        PajekFile file = new PajekFile(source, draft).Parse();
        if (file.Network.Count > 0 || file.Series is not [var series, ..])
        {
            return null;
        }

        CheckComplete(series.Claimed, series.Values, source);
        return (series.Name, series.Values);
    }

    private static void CheckComplete(int claimed, List<string> values, Source source)
    {
        if (claimed != values.Count)
        {
            throw new InputException($"{source.Path} is truncated or damaged: a partition or vector claims {claimed:N0} values, but has {values.Count:N0}.");
        }
    }
}
