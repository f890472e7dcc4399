using Gccfp.Algebra;

namespace Gccfp.Auto.Preparing;

/// <summary>One way to draw what is hidden. The folds of a seed together hide everything.</summary>
internal readonly record struct Fold(int Seed, int Number)
{
    // With a seventh hidden, what is shown has much the same communities as the whole.
    public const int Count = 7;
    public const double HiddenEdgeShare = 1.0 / Count;

    /// <summary>A fold that hides none of the same entries.</summary>
    public Fold Disjoint => this with { Number = Number + 2 };

    public bool HidesEdge(int a, int b) => Draw(RandomStreams.HideEdges, Math.Min(a, b), Math.Max(a, b)) < HiddenEdgeShare;

    /// <summary>Uniform below 1, and a step further round in each fold.</summary>
    public double Draw(int purpose, int row, int column)
    {
        double draw = new RowRandom(Seed, purpose, ((long)row << 32) + column).NextSingle() + ((double)Number / Count);
        return draw - Math.Floor(draw);
    }
}
