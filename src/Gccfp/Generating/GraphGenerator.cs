using System.Globalization;
using Gccfp.Generating;

namespace Gccfp;

/// <summary>A generated graph and the clusters that were planted in it.</summary>
/// <param name="Graph">The graph.</param>
/// <param name="Truth">The planted clusters.</param>
public sealed record SyntheticGraph(AttributedGraph Graph, Grouping Truth);

/// <summary>Makes synthetic graphs with planted clusters, in time and memory that grow in step with their size.</summary>
public static class GraphGenerator
{
    /// <summary>Generates a graph. Its ids say nothing about its clusters.</summary>
    /// <param name="options">Its size, noise and shape.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The graph and its planted clusters.</returns>
    /// <exception cref="ArgumentException">No graph fits the options.</exception>
    public static SyntheticGraph Generate(GeneratorOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        var builder = new GraphBuilder();
        string[] ids = Names("v", options.Vertices), clusterNames = GroupNames(options);
        foreach (string id in ids)
        {
            cancellation.ThrowIfCancellationRequested();
            builder.AddVertex(id);
        }

        var plan = new PlantedClusters(options);
        new EdgePlanter(options, plan).Plant(builder, cancellation);
        for (int view = 0; options.Features > 0 && view < options.Views; view++)
        {
            new FeaturePlanter(options, plan, view).Plant(builder, cancellation);
        }

        AttributedGraph graph = builder.Build(cancellation);
        IEnumerable<int> slotsById = Enumerable.Range(0, options.Vertices).OrderBy(slot => plan.VertexAt[slot]);
        return new SyntheticGraph(graph, new Grouping(slotsById.SelectMany(slot =>
        {
            cancellation.ThrowIfCancellationRequested();
            return plan.Clusters[slot].ToArray().Select(cluster => (ids[plan.VertexAt[slot]], clusterNames[cluster]));
        })));
    }

    private static string[] GroupNames(GeneratorOptions options) => options.Subgroups == 1
        ? Names("c", options.K)
        : [.. Names("c", options.K).SelectMany(cluster => Names(cluster + ".", options.Subgroups))];

    /// <summary>Numbered names, padded so that they sort by number.</summary>
    internal static string[] Names(string prefix, int count)
    {
        string format = "D" + (count - 1).ToString(CultureInfo.InvariantCulture).Length.ToString(CultureInfo.InvariantCulture);
        return [.. Enumerable.Range(0, count).Select(number => prefix + number.ToString(format, CultureInfo.InvariantCulture))];
    }
}
