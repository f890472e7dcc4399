using System.Runtime.CompilerServices;
using Gccfp.Parallelism;

namespace Gccfp.IO.Reading;

/// <summary>An exact search for nearest points by a k-d tree. Of two equally near points the earlier wins, so a grid gives the same result every time.</summary>
internal sealed class NearestNeighbors
{
    private const int LeafSize = 12;

    // In the tree's order. The children of node n are 2n and 2n + 1, and each has half of its points.
    private readonly Item[] items;
    private readonly Box[] boxes;

    private NearestNeighbors(Point[] points, CancellationToken cancellation)
    {
        items = [.. points.Select((point, index) => new Item(point, index))];
        boxes = new Box[4 * ((points.Length / LeafSize) + 1)];
        Build(1, 0, items.Length, new Random(1), cancellation);
    }

    /// <summary>For each point in turn, the indexes of its <paramref name="count"/> nearest others, nearest first. There must be so many.</summary>
    public static int[] Find(Point[] points, int count, Team team)
    {
        var tree = new NearestNeighbors(points, team.Cancellation);
        int[] found = new int[checked(points.Length * count)];
        Candidate[][] scratch = team.PerWorker(() => new Candidate[count]);
        team.ForRows(count == 0 ? 0 : points.Length, (at, worker) =>
        {
            Candidate[] best = scratch[worker];
            Array.Fill(best, new Candidate(double.PositiveInfinity, int.MaxValue));
            tree.Search(1, 0, points.Length, tree.items[at], best);
            for (int place = 0; place < count; place++)
            {
                found[(tree.items[at].Index * count) + place] = best[place].Index;
            }
        });
        return found;
    }

    private static void Offer(Candidate candidate, Candidate[] best)
    {
        int place = best.Length - 1;
        for (; place > 0 && candidate.IsBefore(best[place - 1]); place--)
        {
            best[place] = best[place - 1];
        }

        best[place] = candidate;
    }

    /// <summary>Moves the lower half along an axis to the front, by quickselect.</summary>
    private static void Halve(Span<Item> items, int axis, Random random)
    {
        for (int middle = items.Length / 2, first = 0, last = items.Length - 1; first < last;)
        {
            Candidate pivot = items[random.Next(first, last + 1)].Along(axis);
            int low = first, high = last;
            while (low <= high)
            {
                if (items[low].Along(axis).IsBefore(pivot))
                {
                    low++;
                }
                else if (pivot.IsBefore(items[high].Along(axis)))
                {
                    high--;
                }
                else
                {
                    (items[low], items[high]) = (items[high], items[low]);
                    (low, high) = (low + 1, high - 1);
                }
            }

            (first, last) = (middle >= low ? low : middle > high ? last : first, middle <= high ? high : last);
        }
    }

    private void Build(int node, int start, int end, Random random, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        boxes[node] = Box.Around(items.AsSpan(start..end));
        if (end - start > LeafSize)
        {
            int middle = start + ((end - start) / 2);
            Halve(items.AsSpan(start..end), boxes[node].LongestAxis, random);
            Build(2 * node, start, middle, random, cancellation);
            Build((2 * node) + 1, middle, end, random, cancellation);
        }
    }

    private void Search(int node, int start, int end, in Item query, Candidate[] best)
    {
        if (end - start <= LeafSize)
        {
            foreach (ref readonly Item item in items.AsSpan(start..end))
            {
                var candidate = new Candidate(query.Point.SquaredDistanceTo(item.Point), item.Index);
                if (candidate.IsBefore(best[^1]) && item.Index != query.Index)
                {
                    Offer(candidate, best);
                }
            }

            return;
        }

        int middle = start + ((end - start) / 2);
        Candidate lower = boxes[2 * node].BestCase(query.Point), upper = boxes[(2 * node) + 1].BestCase(query.Point);
        bool upperFirst = upper.IsBefore(lower);
        for (int turn = 0; turn < 2; turn++)
        {
            bool isUpper = upperFirst == (turn == 0);
            if ((isUpper ? upper : lower).IsBefore(best[^1]))
            {
                Search((2 * node) + (isUpper ? 1 : 0), isUpper ? middle : start, isUpper ? end : middle, query, best);
            }
        }
    }

    private readonly record struct Candidate(double Value, int Index)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsBefore(Candidate other) => Value < other.Value || (Value == other.Value && Index < other.Index);
    }

    private readonly record struct Item(Point Point, int Index)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Candidate Along(int axis) => new(axis == 0 ? Point.X : axis == 1 ? Point.Y : Point.Z, Index);
    }

    /// <summary>The least index lets a search pass over boxes that could only tie, which keeps it fast where many points coincide.</summary>
    private readonly record struct Box(Point Low, Point High, int LeastIndex)
    {
        public int LongestAxis => High.Z - Low.Z > Math.Max(High.X - Low.X, High.Y - Low.Y) ? 2 : High.Y - Low.Y > High.X - Low.X ? 1 : 0;

        public static Box Around(ReadOnlySpan<Item> items)
        {
            (Point low, Point high, int least) = (items[0].Point, items[0].Point, items[0].Index);
            foreach ((Point point, int index) in items)
            {
                low = new Point(double.MinNative(low.X, point.X), double.MinNative(low.Y, point.Y), double.MinNative(low.Z, point.Z));
                high = new Point(double.MaxNative(high.X, point.X), double.MaxNative(high.Y, point.Y), double.MaxNative(high.Z, point.Z));
                least = Math.Min(least, index);
            }

            return new Box(low, high, least);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Candidate BestCase(Point from)
        {
            var nearest = new Point(double.ClampNative(from.X, Low.X, High.X), double.ClampNative(from.Y, Low.Y, High.Y), double.ClampNative(from.Z, Low.Z, High.Z));
            return new Candidate(from.SquaredDistanceTo(nearest), LeastIndex);
        }
    }
}
