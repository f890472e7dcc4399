using System.Runtime.CompilerServices;
using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>The one way in for the edges of every format. It turns the number on an edge into a similarity, and counts repeats that have none.</summary>
internal sealed class EdgeIntake(Draft draft)
{
    // An e-value of 0 has no logarithm. MCL's users stop at the same place.
    private const double MostDigits = 200;

    private readonly RepeatWatch repeats = new();
    private readonly WeightDoubts doubts = new();
    private readonly Distances distances = new();
    private (string Problem, double Weight)? negative;
    private Entry? possibleRepeat;
    private string origin = "";
    private long listed, numbered, missing, unlike;

    /// <summary>Whether an edge without a number that is listed twice weighs 2.</summary>
    public bool CountsRepeats { get; set; } = !draft.IsLegacy && !draft.Options.IgnoreWeights;

    /// <summary>The name of the column or attribute that the numbers come from.</summary>
    public string? Title { get; set; }

    public WeightKind Kind { get; } = draft.Preparation.Weights;

    /// <summary>Whether a reader has any use for the numbers on the edges.</summary>
    public bool NeedsNumbers { get; } = !draft.Options.IgnoreWeights && draft.Preparation.Weights != WeightKind.Time;

    public bool IsEmpty => listed == 0 && draft.Builder.Edges.Count == 0;

    /// <summary>Whether the numbers are on a scale of their own, on which a missing one cannot stand for 1.</summary>
    public bool IsConverted => Kind is WeightKind.Correlation or WeightKind.Distance or WeightKind.EValue;

    /// <summary>The number is null if the file gives none, and NaN if it says that it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int source, int target, double? given, string file, long line)
    {
        listed++;
        origin = file;
        if (!NeedsNumbers || (given is null && !IsConverted))
        {
            AddOnce(source, target);
        }
        else if (given is double.NaN)
        {
            missing++;
            if (!IsConverted)
            {
                AddOnce(source, target);
            }
        }
        else
        {
            // Gephi leaves out a weight of 1.
            numbered += given is null ? 0 : 1;
            AddNumber(source, target, given ?? 1, line);
        }
    }

    /// <summary>Adds a cell of a matrix, in which a missing value is no edge, and so is 0 unless it is a distance.</summary>
    public void AddCell(int source, int target, double value, string file, long line = 0)
    {
        if (double.IsNaN(value))
        {
            draft.Note($"{file}: cells with a missing value are no edges.");
        }
        else if (value != 0)
        {
            Add(source, target, value, file, line);
        }
        else if (Kind == WeightKind.Distance && source != target)
        {
            distances.AddZeroCell(source, target);
        }
    }

    /// <summary>Adds the edge that was held back. Giving it a weight makes the builder add up all repeats, which is slow, so it gets one only if there are any.</summary>
    public void SettleRepeats()
    {
        if (possibleRepeat is not { } edge)
        {
            return;
        }

        possibleRepeat = null;
        if (draft.Builder.HasWeights || RepeatSearch.MayFind(draft.Builder, edge))
        {
            draft.Builder.AddEdge(edge.Row, edge.Column, 1);
        }
        else
        {
            draft.Builder.AddEdge(edge.Row, edge.Column);
        }
    }

    /// <summary>Ends the edges. What is wrong with their numbers is told only now, because the right advice depends on all of them.</summary>
    public void Close()
    {
        SettleRepeats();
        int vertices = draft.Vertices.InGraph > 0 ? draft.Vertices.InGraph : draft.Builder.Ids.Count;
        if (negative is var (problem, weight))
        {
            throw new InputException($"{problem}; {AdviceOnNegatives(weight, vertices)}.");
        }

        if (numbered > 0)
        {
            draft.Used.Mark(nameof(ReadOptions.Weights));
        }

        if (missing > 0)
        {
            draft.Note($"{origin}: {Phrase.Count(missing, "edge")} with a missing weight {(IsConverted ? "left out" : "counted as 1")}.");
        }

        if (numbered > 0 && Kind == WeightKind.Auto && doubts.Judge(Title, vertices) is { } doubt)
        {
            draft.Warn($"{origin}: {doubt}; --weights similarity says that larger is closer.");
        }
        else if (numbered > 0 && IsConverted)
        {
            draft.Note($"{origin}: " + Kind switch
            {
                WeightKind.Correlation => $"the positive correlations are the weights; {Phrase.Count(unlike, "other")} left out.",
                WeightKind.EValue => $"the weights are -log10 of the e-values, up to {MostDigits}; {Phrase.Count(unlike, "value")} of 1 or more left out.",
                _ => distances.HandOver(vertices, draft),
            });
        }
    }

    public void Report(AttributedGraph graph)
    {
        if (graph.IsWeighted && numbered == 0 && listed > 0)
        {
            draft.Note($"{origin}: an edge weighs as many as the times that it is listed in one direction; --ignore-weights counts each as 1.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddOnce(int source, int target)
    {
        // Watching between the look-ups of ids misses the cache at every edge, so a process that holds all edges searches them afterwards.
        if (possibleRepeat is null && CountsRepeats && source != target && (draft.Builder.Group.Size == 1 || repeats.MayHaveSeen(source, target)))
        {
            possibleRepeat = new Entry(source, target);
        }
        else
        {
            draft.Builder.AddEdge(source, target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNumber(int source, int target, double number, long line)
    {
        if (Kind == WeightKind.Auto)
        {
            doubts.See(source, target, number);
        }

        if (source != target && number is > 0 and <= float.MaxValue && !IsConverted)
        {
            draft.Builder.AddEdge(source, target, number);
        }
        else
        {
            AddUnusualNumber(source, target, number, line);
        }
    }

    private void AddUnusualNumber(int source, int target, double number, long line)
    {
        if (source == target)
        {
            draft.Builder.AddEdge(source, target);
        }
        else if (Kind == WeightKind.Distance && double.IsPositiveInfinity(number))
        {
            draft.Note($"{origin}: infinite distances are no edges.");
        }
        else if (Math.Abs(number) > float.MaxValue)
        {
            throw new InputException(
                $"{Describe(source, target, line)} the weight {number}, which is not a finite single-precision number; pass --ignore-weights to count every edge as 1.");
        }
        else if (number < 0 && Kind != WeightKind.Correlation)
        {
            negative ??= ($"{Describe(source, target, line)} the negative weight {number}", number);
        }
        else if (Kind == WeightKind.Distance)
        {
            distances.Add(source, target, number);
        }
        else
        {
            AddSimilarity(source, target, Kind == WeightKind.EValue ? Math.Min(-Math.Log10(number), MostDigits) : number);
        }
    }

    private void AddSimilarity(int source, int target, double weight)
    {
        if (weight <= 0 && IsConverted)
        {
            unlike++;
        }
        else
        {
            draft.Builder.AddEdge(source, target, weight);
        }
    }

    private string Describe(int source, int target, long line) =>
        $"{origin}{(line > 0 ? $", line {line}" : "")}: the edge from {Phrase.Quote(draft.Builder.Ids.Names[source])} to {Phrase.Quote(draft.Builder.Ids.Names[target])} has";

    private string AdviceOnNegatives(double weight, int vertices)
    {
        const string Positive = "--weights correlation to keep only the positive edges", Ones = "--ignore-weights to count every edge as 1";
        return IsConverted ? $"that is no {(Kind == WeightKind.Distance ? "distance" : "e-value")}, so check --weights and --weight-column"
            : WeightDoubts.CoverMostPairs(listed, vertices) ? $"pass {Positive}"
            : weight >= -1 ? $"pass {Positive}, or {Ones}"
            : $"pass {Ones}, or {Positive}";
    }
}
