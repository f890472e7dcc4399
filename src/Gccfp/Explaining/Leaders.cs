namespace Gccfp.Explaining;

/// <summary>The few items with the highest positive scores, best first. Of equal scores, the one offered first leads.</summary>
internal sealed class Leaders(int capacity)
{
    private readonly int[] items = new int[capacity];
    private readonly double[] scores = new double[capacity];
    private int count;

    /// <summary>The score that a newcomer has to beat.</summary>
    public double Bar { get; private set; }

    public ReadOnlySpan<int> Items => items.AsSpan(0, count);

    public void Offer(int item, double score)
    {
        if (score > Bar)
        {
            count = Math.Min(count + 1, capacity);
            int at = count - 1;
            for (; at > 0 && scores[at - 1] < score; at--)
            {
                (items[at], scores[at]) = (items[at - 1], scores[at - 1]);
            }

            (items[at], scores[at]) = (item, score);
            Bar = scores[^1];
        }
    }
}
