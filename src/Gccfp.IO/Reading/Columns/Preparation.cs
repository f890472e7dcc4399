namespace Gccfp.IO.Reading;

internal sealed class Preparation(string? earlier)
{
    public bool IsReplay => earlier is not null;

    public string ViewFor(FeatureRequest request) => request.View;

    public string ToJson() => """{"format_version":1,"inputs":[]}""";
}
