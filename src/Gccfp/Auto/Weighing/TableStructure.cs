using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Weighing;

/// <summary>
/// The groups that a table holds by itself, beyond a structureless table of its shape. Numbers must have a valley, since correlated
/// ones are still one cloud. A category must go with another, and not merely contain it as a country does its towns.
/// </summary>
/// <param name="Sources">The columns that show groups; none for a structureless table.</param>
/// <param name="Clarity">How plainly the best of them does, from 0 to 1.</param>
internal sealed record TableStructure(FeatureSource[] Sources, double Clarity)
{
    private const int Seed = 0;

    // Groups that are plain at all part along one of the first few principal directions.
    private const int Directions = 4;

    // Their mean alone is needed.
    private const int Shuffles = 12;

    // Every pair of columns is shuffled, so their sample is a fraction of the usual one.
    private const int SampleDivisor = 3;

    // One column contains another when it holds this share of the other's information.
    private const double Containment = 0.9;

    /// <summary>Collective.</summary>
    public static TableStructure Of(PreparedGraph prepared, SourceWeights weights)
    {
        var sample = new VertexSample(prepared.Graph.Space, prepared.Shortcuts.SampleVertices / SampleDivisor, Seed);
        FeatureSource[] sources = weights.Independent;
        Dictionary<FeatureSource, double> clarity = sources.ToDictionary(source => source, source => ValleyIn(prepared, source, sample));
        CodedColumn[] columns = [.. sources.Where(source => source.IsColumn).Select(source => Code(prepared, source, sample)).OfType<CodedColumn>()];
        (CodedColumn One, CodedColumn Other)[] pairs = [.. columns.SelectMany((one, index) => columns.Take(index).Select(other => (one, other)))];

        double[] associations = new double[pairs.Length];
        double leastSurprise = Agreement.LeastSurprise + Math.Sqrt(2 * Math.Log(2 * (pairs.Length + 1)));
        prepared.Team.Run(pairs.Length, (pair, _) => associations[pair] = Association(pairs[pair].One, pairs[pair].Other, leastSurprise));
        foreach (((CodedColumn one, CodedColumn other), double association) in pairs.Zip(associations))
        {
            clarity[one.Source] = Math.Max(clarity[one.Source], association);
            clarity[other.Source] = Math.Max(clarity[other.Source], association);
        }

        FeatureSource[] plain = [.. sources.Where(source => clarity[source] > 0)];
        if (plain.Length == 0 && !prepared.UsesEdges && columns.Length > 0 && pairs.All(pair => Contains(pair.One, pair.Other)))
        {
            // One category is all there is, and its values are groups, if no news.
            return new TableStructure([.. columns.Select(column => column.Source)], 1);
        }

        bool Follows(FeatureSource source) => plain.Any(other => weights.SketchOf(source).From(weights.SketchOf(other)).IsReal);
        return new TableStructure([.. sources.Where(source => plain.Contains(source) || Follows(source))], clarity.Values.DefaultIfEmpty().Max());
    }

    /// <summary>The measurements, less those that take one value on each side: a flag has a valley, and that is no news.</summary>
    private static SparseMatrix WithoutFlags(PreparedGraph prepared, FeatureSource source)
    {
        SparseMatrix entries = source.Entries(prepared.Team);
        int[] all = new int[entries.Space.Total];
        double[] counts = entries.ColumnCounts(), means = [.. entries.SumsByCluster(all, 1).Zip(counts, (sum, count) => sum / count)];
        double[] unlikeTheMean = entries.Select(prepared.Team, (_, side, value) => value == (float)means[side] ? 0 : 1).SumsByCluster(all, 1);
        HashSet<int> varied = [.. source.MeasurementOf.Where((_, side) => unlikeTheMean[side] > 0)];
        return source.Measurements(prepared.Team).Where(prepared.Team, (_, measurement) => varied.Contains(measurement));
    }

    private static double ValleyIn(PreparedGraph prepared, FeatureSource source, VertexSample sample)
    {
        if (source.Kind is SourceKind.Bins or SourceKind.Number)
        {
            return Valleys.Depth(Scattered(NumberColumn.Of(source, prepared.Team), sample));
        }

        if (source.Kind != SourceKind.Vectors)
        {
            return 0;
        }

        var projection = new FeatureProjection(prepared.Workspace, WithoutFlags(prepared, source), Directions, Seed);
        DenseMatrix places = sample.Take(projection.Coordinates());
        return Enumerable.Range(0, places.Columns).Max(direction => Valleys.Depth(Enumerable.Range(0, places.Rows).Select(row => (double)places[row, direction])));
    }

    /// <summary>Each value drawn evenly from its bin, and from half a unit of rounding beyond, so that neither makes gaps.</summary>
    private static IEnumerable<double> Scattered(NumberColumn column, VertexSample sample)
    {
        (double Low, double High)[] ranges = [.. sample.Vertices.Select(vertex => column.Ranges[vertex]).Where(range => double.IsFinite(range.Low))];
        double[] ends = [.. ranges.SelectMany(range => new[] { range.Low, range.High }).Distinct().Order()];
        double unit = ends.Zip(ends.Skip(1), (below, above) => above - below).DefaultIfEmpty().Min();
        return ranges.Select((range, index) => range.Low - (unit / 2) + ((range.High - range.Low + unit) * new RowRandom(Seed, RandomStreams.Jitter, index).NextDouble()));
    }

    /// <summary>Null for a column that is constant, or a scale.</summary>
    private static CodedColumn? Code(PreparedGraph prepared, FeatureSource source, VertexSample sample)
    {
        int[] codes = sample.Vertices.Through(ColumnCodes.Of(source, ColumnCodes.FineParts, prepared.Team));
        return codes.Distinct().Count() > 1 && ColumnCodes.IsNominal(source, codes) ? new CodedColumn(source, codes, ColumnCodes.Entropy(codes)) : null;
    }

    private static bool Contains(CodedColumn one, CodedColumn other) => ColumnCodes.Shared(one.Codes, other.Codes) >= Containment * Math.Min(one.Entropy, other.Entropy);

    /// <summary>Like a correlation, from the information that they share beyond shuffled copies; 0 where that could be chance.</summary>
    private static double Association(CodedColumn one, CodedColumn other, double leastSurprise)
    {
        if (Contains(one, other))
        {
            return 0;
        }

        int[] shuffled = [.. other.Codes];
        double[] byChance = new double[Shuffles];
        for (int shuffle = 0; shuffle < Shuffles; shuffle++)
        {
            var random = new RowRandom(Seed, RandomStreams.Shuffle, shuffle);
            for (int at = 1; at < shuffled.Length; at++)
            {
                int swapped = random.Next(at + 1);
                (shuffled[at], shuffled[swapped]) = (shuffled[swapped], shuffled[at]);
            }

            byChance[shuffle] = ColumnCodes.Shared(one.Codes, shuffled);
        }

        // Twice the information in the sample is a chi-square, whose degrees of freedom the shuffles give.
        double shared = ColumnCodes.Shared(one.Codes, other.Codes), chance = byChance.Average(), freedom = Math.Max(1, 2 * shuffled.Length * chance);
        double surprise = Math.Sqrt(4 * shuffled.Length * shared) - Math.Sqrt(2 * freedom);
        return surprise > leastSurprise ? Math.Sqrt((shared - chance) / (Math.Min(one.Entropy, other.Entropy) - chance)) : 0;
    }

    private sealed record CodedColumn(FeatureSource Source, int[] Codes, double Entropy);
}
