using System.Text;

namespace Gccfp.Graphs;

/// <summary>One view of a <see cref="GraphBuilder"/>, filled by vertex and feature number.</summary>
internal sealed class ViewBuilder(string name, ProcessGroup group)
{
    /// <summary>Ends the name of the feature that holds the size of another's negative values.</summary>
    public const string NegativeSuffix = " (negative)";

    private readonly Dictionary<int, int> negativeTwins = [];

    public string Name => name;

    public NameIndex Features { get; } = new();

    public EntryLog Entries { get; } = new(group);

    /// <summary>Whether any entry came with a value. If none did, a repeated entry still counts as 1.</summary>
    public bool HasValues { get; private set; }

    public int Feature(ReadOnlySpan<byte> utf8Name) => Features.Intern(utf8Name);

    public int Feature(string featureName) => Feature(Encoding.UTF8.GetBytes(featureName));

    public void Add(int vertex, int feature) => Entries.Add(vertex, feature, 1);

    public void Add(int vertex, int feature, double value)
    {
        if (!float.IsFinite((float)value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, "A feature's value must be a finite number within single precision.");
        }

        HasValues = true;
        if ((float)value != 0)
        {
            Entries.Add(vertex, value < 0 ? NegativeTwin(feature) : feature, (float)Math.Abs(value));
        }
    }

    private int NegativeTwin(int feature)
    {
        if (!negativeTwins.TryGetValue(feature, out int twin))
        {
            negativeTwins[feature] = twin = Feature(Features.Names[feature] + NegativeSuffix);
        }

        return twin;
    }
}
