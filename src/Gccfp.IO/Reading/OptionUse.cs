namespace Gccfp.IO.Reading;

/// <summary>Keeps an option from being accepted and then ignored. Readers mark the options that they follow, by their names in <see cref="ReadOptions"/>.</summary>
internal sealed class OptionUse
{
    private const string NoNeighborGraph = "has edges of its own, or no positions to make them from (see --coordinates)";

    // Those that say what the graph is: without them it would be another graph than the user asked for.
    private static readonly Rule[] Defining =
    [
        new(nameof(ReadOptions.SourceColumn), "--source-column", options => options.SourceColumn is not null, "has no table of edges"),
        new(nameof(ReadOptions.TargetColumn), "--target-column", options => options.TargetColumn is not null, "has no table of edges"),
        new(nameof(ReadOptions.WeightColumn), "--weight-column", options => options is { WeightColumn: not null, IgnoreWeights: false },
            "has no such column or attribute of edges"),
        new(nameof(ReadOptions.Weights), "--weights", options => options.Weights is not (WeightKind.Auto or WeightKind.Time),
            "gave no numbers on its edges (see --weight-column and --ignore-weights)"),
        new(nameof(ReadOptions.TwoMode), "--two-mode", options => options.TwoMode, "has no table of edges and no matrix of rows against columns"),
        new(nameof(ReadOptions.EdgesFrom), "--edges-from", options => options.EdgesFrom is not null, "has no named sheets, arrays or networks to choose from"),
        new(nameof(ReadOptions.FeaturesFrom), "--features-from", options => options.FeaturesFrom.Count > 0, "has no named sheets or arrays to choose from"),
        new(nameof(ReadOptions.Coordinates), "--coordinates", options => options.Coordinates.Count > 0, "has no array of positions, and one column is none"),
        new(nameof(ReadOptions.Neighbors), "--neighbors", options => options.Neighbors is not null, NoNeighborGraph),
        new(nameof(ReadOptions.Section), "--section", options => options.Section is not null, NoNeighborGraph),
        new(nameof(ReadOptions.IdPrefix), "--id-prefix", options => options.IdPrefix is not null, "is no AnnData or 10x file"),
    ];

    // Those that settle a doubt which this input may not raise.
    private static readonly Rule[] Settling =
    [
        new(nameof(ReadOptions.Header), "--header", options => options.Header is not null, "has no table whose header is in doubt"),
        new(nameof(ReadOptions.FeaturesHeader), "--features-header", options => options.FeaturesHeader is not null, "has no vertex table whose header is in doubt"),
        new(nameof(ReadOptions.Separator), "--separator", options => options.Separator is not null, "has no text table whose separator can vary"),
        new(nameof(ReadOptions.IgnoreQuotes), "--ignore-quotes", options => options.IgnoreQuotes, "has no text table"),
        new(nameof(ReadOptions.Encoding), "--encoding", options => options.Encoding is not null, "has no text file"),
        new(nameof(ReadOptions.DecimalComma), "--decimal", options => options.DecimalComma is not null, "has no table of weights or attributes"),
        new(nameof(ReadOptions.MissingValues), "--missing", options => options.MissingValues.Count > 0, "has no table of weights or attributes"),
        new(nameof(ReadOptions.DayFirst), "--date-order", options => options.DayFirst is not null, "has no column that is used as dates"),
        new(nameof(ReadOptions.Bins), "--bins", options => options.Bins is not null, "has no column whose bins are still to be chosen"),
        new(nameof(ReadOptions.ColumnTypes), "--column-type", options => options.ColumnTypes.Count > 0, "gets the types of the model"),
        new(nameof(ReadOptions.ColumnViews), "--column-view", options => options.ColumnViews.Count > 0, "gets the views of the model"),
        new(nameof(ReadOptions.FeaturesForm), "--features-form", options => options.FeaturesForm != FeaturesForm.Auto, "has no table of features"),
        new(nameof(ReadOptions.KeepVertices), "--keep-vertices", options => options.KeepVertices != KeepVertices.Auto, "has no features"),
    ];

    private readonly HashSet<string> followed = [];

    public void Mark(params ReadOnlySpan<string> options)
    {
        foreach (string option in options)
        {
            followed.Add(option);
        }
    }

    public void Check(string path, Draft draft)
    {
        foreach (Rule rule in Defining.Concat(Settling).Where(rule => rule.IsGiven(draft.Options) && !followed.Contains(rule.Option)))
        {
            // New vertices may come without edges, under the options of the fit.
            if (Defining.Contains(rule) && !draft.Preparation.IsReplay && !draft.IsLegacy)
            {
                throw new InputException($"{rule.Flag} cannot be followed, because {path} {rule.Lack}; leave it out.");
            }

            draft.Warn($"{rule.Flag} has no effect, because this input {rule.Lack}.");
        }
    }

    private sealed record Rule(string Option, string Flag, Func<ReadOptions, bool> IsGiven, string Lack);
}
