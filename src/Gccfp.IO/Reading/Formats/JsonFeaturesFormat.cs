using System.Text;
using System.Text.Json;
using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>MUSAE's features: a JSON object that gives each vertex a list of feature numbers or names.</summary>
internal sealed class JsonFeaturesFormat : Format
{
    public override string Name => "MUSAE";

    public override bool Recognizes(Source source) =>
        (source.HeadText is ['{', .. { } rest] && rest.TrimStart() is ['"', ..]) || (source.Extension == "json" && source.HeadText is ['{' or '[', ..]);

    public override void ReadGraph(Source source, Draft draft)
    {
        Action<string> tell = draft.Preparation.IsReplay ? draft.Note : draft.Warn;
        tell($"{source.Path} was read as features of vertices, without edges; if it lists neighbours, save it as node-link JSON.");
        base.ReadGraph(source, draft);
    }

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        ViewBuilder view = draft.Builder.View(draft.Preparation.ViewFor(request));
        Parse(source, draft, id => draft.Vertices.See(draft.Builder.Vertex(id)), (id, item) => view.Add(draft.Builder.Vertex(id), view.Feature(item)));
        draft.Vertices.Admit(source.Path, request);
    }

    public override void ReadTruth(Source source, Draft draft)
    {
        draft.Truth.Begin(source.Path);
        Parse(source, draft, _ => { }, draft.Truth.Add);
    }

    private static void Parse(Source source, Draft draft, Action<string> vertex, Action<string, string> item)
    {
        var json = new Utf8JsonReader(source.ReadText(), new JsonReaderOptions { AllowTrailingCommas = true });
        string id = "";
        for (long count = 0; json.Read(); count++)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            Limits.CheckValues(source.Path, source.Length, count);
            switch (json.TokenType, json.CurrentDepth)
            {
                case (JsonTokenType.PropertyName, 1) when !json.ValueSpan.IsEmpty:
                    vertex(id = Text(ref json));
                    break;
                case (JsonTokenType.Number, 1 or 2) when !json.ValueSpan.ContainsAny(".eE"u8):
                case (JsonTokenType.String, 1 or 2):
                    item(id, Text(ref json));
                    break;
                case (JsonTokenType.StartObject or JsonTokenType.EndObject, 0) or (JsonTokenType.StartArray or JsonTokenType.EndArray or JsonTokenType.Null, 1):
                    break;
                default:
                    throw new InputException(
                        $"{source.Path} is JSON, but not an object that gives each vertex a list of whole numbers or names, such as {{\"a\": [3, 17]}}; "
                        + "save graphs as node-link JSON or GraphML, and other features as a table.");
            }
        }
    }

    private static string Text(ref Utf8JsonReader json)
    {
        try
        {
            return json.ValueIsEscaped ? json.GetString()! : Encoding.UTF8.GetString(json.ValueSpan);
        }
        catch (InvalidOperationException error)
        {
            throw new JsonException(error.Message, error);
        }
    }
}
