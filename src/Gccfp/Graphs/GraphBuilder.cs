using System.Text;
using Gccfp.Graphs;
using Gccfp.Parallelism;

namespace Gccfp;

/// <summary>
/// Collects edges and features in any order and builds an <see cref="AttributedGraph"/>. Ids are text, and a vertex exists
/// from its first mention. The graph does not depend on the order of the calls.
/// </summary>
public sealed class GraphBuilder
{
    private readonly Dictionary<string, ViewBuilder> views = new(StringComparer.Ordinal);
    private bool built;

    /// <summary>Starts an empty graph.</summary>
    public GraphBuilder()
        : this(ProcessGroup.Alone)
    {
    }

    /// <summary>Starts a graph shared by a group. Every process makes the same calls, and stores only its share.</summary>
    /// <param name="group">The processes.</param>
    public GraphBuilder(ProcessGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        Group = group;
        Edges = new EntryLog(group);
    }

    /// <summary>The most threads that <see cref="Build(CancellationToken)"/> uses; 1 starts none, and null allows one a core.</summary>
    public int? Threads { get; init => field = value is { } threads ? Team.Checked(threads) : null; }

    internal ProcessGroup Group { get; }

    /// <summary>Ids by vertex number. These numbers follow first mention; the built graph's follow the sorted ids.</summary>
    internal NameIndex Ids { get; } = new();

    internal EntryLog Edges { get; }

    internal IReadOnlyCollection<ViewBuilder> Views => views.Values;

    /// <summary>By vertex number.</summary>
    internal Dictionary<int, string> DisplayNames { get; } = [];

    internal bool HasWeights { get; private set; }

    internal long SelfLoops { get; private set; }

    internal long ZeroWeightEdges { get; private set; }

    /// <summary>Adds a vertex. Only one without edges and features needs this.</summary>
    /// <param name="id">The vertex.</param>
    public void AddVertex(string id) => Vertex(id);

    /// <summary>Gives a vertex a name to be shown by. Names may repeat, and play no part in a fit.</summary>
    /// <param name="id">The vertex.</param>
    /// <param name="name">What people call it. It replaces an earlier one.</param>
    public void SetDisplayName(string id, string name) => SetDisplayName(Vertex(id), name);

    /// <summary>Adds an undirected edge. Repeats and both directions are one edge; a self-loop is dropped.</summary>
    /// <param name="source">One end.</param>
    /// <param name="target">The other end.</param>
    public void AddEdge(string source, string target) => AddEdge(Vertex(source), Vertex(target));

    /// <summary>Adds a weighted edge. Weights of repeats add up, then the larger direction stands; weight 0 is no edge.</summary>
    /// <param name="source">One end.</param>
    /// <param name="target">The other end.</param>
    /// <param name="weight">A finite weight, not negative.</param>
    public void AddEdge(string source, string target, double weight) => AddEdge(Vertex(source), Vertex(target), weight);

    /// <summary>Says that a vertex has a feature.</summary>
    /// <param name="vertex">The vertex.</param>
    /// <param name="view">The source of the feature, such as "words" or "venues".</param>
    /// <param name="feature">The feature's name within the view.</param>
    public void AddFeature(string vertex, string view, string feature)
    {
        ViewBuilder target = View(view);
        target.Add(Vertex(vertex), target.Feature(feature));
    }

    /// <summary>
    /// Gives a vertex a count or amount of a feature. Repeats add up and 0 is absence. A negative value is stored by its
    /// size, under the feature's name followed by " (negative)".
    /// </summary>
    /// <param name="vertex">The vertex.</param>
    /// <param name="view">The source of the feature.</param>
    /// <param name="feature">The feature's name within the view.</param>
    /// <param name="value">A finite value.</param>
    public void AddFeature(string vertex, string view, string feature, double value)
    {
        ViewBuilder target = View(view);
        target.Add(Vertex(vertex), target.Feature(feature), value);
    }

    /// <summary>Builds the graph, leaving out features and views that no vertex has. The builder cannot be used again.</summary>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The graph.</returns>
    public AttributedGraph Build(CancellationToken cancellation = default) => Build(keep: null, Threads, cancellation);

    /// <summary>Builds the graph from the vertices whose numbers <paramref name="keep"/> accepts.</summary>
    internal AttributedGraph Build(Predicate<int>? keep, int? threads, CancellationToken cancellation)
    {
        if (built)
        {
            throw new InvalidOperationException("This builder has handed its data to a graph; start a new one.");
        }

        built = true;
        return GraphAssembly.Assemble(this, keep, threads, cancellation);
    }

    internal int Vertex(ReadOnlySpan<byte> utf8Id) => Ids.Intern(utf8Id);

    internal int Vertex(string id) => Vertex(Encoding.UTF8.GetBytes(id));

    internal void SetDisplayName(int vertex, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        DisplayNames[vertex] = name;
    }

    internal ViewBuilder View(string name) => views.TryGetValue(name, out ViewBuilder? view) ? view : views[name] = new ViewBuilder(name, Group);

    internal void AddEdge(int source, int target) => Log(source, target, 1);

    internal void AddEdge(int source, int target, double weight)
    {
        if (weight < 0 || !float.IsFinite((float)weight))
        {
            throw new ArgumentOutOfRangeException(nameof(weight), weight, "An edge's weight must be finite and not negative.");
        }

        HasWeights = true;
        Log(source, target, weight == 0 ? 0 : Math.Max((float)weight, float.Epsilon));
    }

    private void Log(int source, int target, float weight)
    {
        if (source == target)
        {
            SelfLoops++;
        }
        else if (weight == 0)
        {
            ZeroWeightEdges++;
        }
        else
        {
            Edges.Add(source, target, weight);
        }
    }
}
