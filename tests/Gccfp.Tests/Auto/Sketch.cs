namespace Gccfp.Tests.Auto;

/// <summary>A synthetic graph as lists, so that a test can edit it and build it in any order, on any group of processes.</summary>
internal sealed record Sketch(int[] Truth, (int A, int B, double? Weight)[] Edges, (int Vertex, string View, string Name, double? Value)[] Features)
{
    public static string Id(int vertex) => $"{vertex:D6}";

    public static Sketch Empty(int vertices, int k = 1) => new([.. Enumerable.Range(0, vertices).Select(vertex => vertex % k)], [], []);

    /// <summary>Vertex v is in cluster v mod K. A signal is the share of draws that follow the clusters.</summary>
    public static Sketch Planted(int vertices, int k, double edgeSignal, double featureSignal) => Empty(vertices, k).WithEdges(edgeSignal).WithView("words", featureSignal);

    /// <summary>Cliques, of which each of the first few is joined to the next by one edge.</summary>
    public static Sketch Cliques(int count, int size, int bridges = 0)
    {
        var inner = from a in Enumerable.Range(0, count * size) from b in Enumerable.Range(0, a) where a % count == b % count select (a, b);
        return Empty(count * size, count).Linking(inner.Concat(Enumerable.Range(0, bridges).Select(clique => (clique, count + ((clique + 1) % count)))));
    }

    public Sketch Linking(IEnumerable<(int A, int B)> pairs) => this with { Edges = [.. Edges, .. pairs.Select(pair => (pair.A, pair.B, (double?)null))] };

    public Sketch WithEdges(double signal, int each = 5, int seed = 1)
    {
        var random = new Random(seed);
        var members = Enumerable.Range(0, Truth.Length).GroupBy(vertex => Truth[vertex]).ToDictionary(group => group.Key, group => group.ToArray());
        return Linking(Enumerable.Range(0, Truth.Length * each).Select(draw => draw / each)
            .Select(a => (A: a, B: random.NextDouble() < signal ? random.GetItems(members[Truth[a]], 1)[0] : random.Next(Truth.Length)))
            .DistinctBy(pair => (Math.Min(pair.A, pair.B), Math.Max(pair.A, pair.B))));
    }

    /// <summary>Twenty words mark each cluster.</summary>
    public Sketch WithView(string view, double signal, int each = 12, int seed = 2)
    {
        var (random, k) = (new Random(seed), Truth.Max() + 1);
        return With(view, vertex => Enumerable.Range(0, each).Select(_ => ($"w{(random.NextDouble() < signal ? Truth[vertex] : random.Next(k))}.{random.Next(20)}", (double?)null)).Distinct());
    }

    public Sketch With(string view, Func<int, IEnumerable<(string Name, double? Value)>> featuresOf) =>
        this with { Features = [.. Features, .. Enumerable.Range(0, Truth.Length).SelectMany(vertex => featuresOf(vertex).Select(feature => (vertex, view, feature.Name, feature.Value)))] };

    /// <summary>A column of categories, named as the reader of tables names them.</summary>
    public Sketch WithCategory(string column, Func<int, int> valueOf) => With(column, vertex => [($"{column}=kind {valueOf(vertex)}", null)]);

    /// <summary>A column of numbers in overlapping bins, as the reader of tables makes them.</summary>
    public Sketch WithBins(string column, Func<int, double> valueOf)
    {
        double[] values = [.. Truth.Select((_, vertex) => Math.Round(valueOf(vertex), 3))];
        var steps = values.Order().Chunk((values.Length + 9) / 10).Select(step => (Low: step[0], High: step[^1])).ToArray();
        int StepOf(int vertex) => Array.FindIndex(steps, step => values[vertex] <= step.High);
        string Bin(int first) => FormattableString.Invariant($"{column} {steps[Math.Max(0, first)].Low}..{steps[Math.Min(steps.Length - 1, first + 1)].High}");
        return With("numbers", vertex => new[] { Bin(StepOf(vertex) - 1), Bin(StepOf(vertex)) }.Distinct().Select(bin => (bin, (double?)null)));
    }

    public Sketch Weighted(Func<int, int, double> weight) => this with { Edges = [.. Edges.Select(edge => edge with { Weight = weight(edge.A, edge.B) })] };

    public Sketch Valued(Func<int, double> value) => this with { Features = [.. Features.Select(feature => feature with { Value = value(feature.Vertex) })] };

    /// <summary>The first vertices, and what lies among them.</summary>
    public Sketch Take(int count) => new(Truth[..count], [.. Edges.Where(edge => edge.A < count && edge.B < count)], [.. Features.Where(feature => feature.Vertex < count)]);

    public AttributedGraph Build(ProcessGroup group = null)
    {
        var builder = new GraphBuilder(group ?? ProcessGroup.Alone);
        foreach (var (a, b, weight) in Edges)
        {
            if (weight is null)
            {
                builder.AddEdge(Id(a), Id(b));
            }
            else
            {
                builder.AddEdge(Id(a), Id(b), weight.Value);
            }
        }

        foreach (var (vertex, view, name, value) in Features)
        {
            if (value is null)
            {
                builder.AddFeature(Id(vertex), view, name);
            }
            else
            {
                builder.AddFeature(Id(vertex), view, name, value.Value);
            }
        }

        for (var vertex = 0; vertex < Truth.Length; vertex++)
        {
            builder.AddVertex(Id(vertex));
        }

        return builder.Build();
    }

    public Clustering Fit(int? k, ClusterOptions options = null) => Clusterer.Fit(Build(), (options ?? new AutoOptions()) with { K = k, Threads = options?.Threads ?? 1 });

    public double Nmi(Assignment found) => Nmi(found.Labels);

    public double Nmi(IReadOnlyList<int> labels) => Scorer.AgainstTruth([.. Truth.Select((_, vertex) => Id(vertex))], labels, new Grouping(Truth.Select((cluster, vertex) => (Id(vertex), Id(cluster))))).Nmi.Value;
}
