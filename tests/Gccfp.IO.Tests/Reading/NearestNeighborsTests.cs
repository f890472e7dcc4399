using Gccfp.IO.Reading;
using Gccfp.Parallelism;

namespace Gccfp.IO.Tests.Reading;

public sealed class NearestNeighborsTests
{
    [Theory]
    [InlineData("plane", 700, 6)]
    [InlineData("space", 500, 15)]
    [InlineData("grid", 625, 6)]
    [InlineData("heaps", 400, 9)]
    [InlineData("line", 97, 1)]
    [InlineData("plane", 13, 12)]
    [InlineData("plane", 25, 24)]
    [InlineData("plane", 2, 1)]
    public void The_tree_finds_what_comparing_all_pairs_finds(string shape, int size, int count)
    {
        var random = new Random(size);
        Point[] points = [.. Enumerable.Range(0, size).Select(index => shape switch
        {
            "plane" => new Point(random.NextDouble(), Math.Exp(10 * random.NextDouble()), 0),
            "space" => new Point(random.NextDouble(), random.NextDouble(), random.NextDouble()),
            "grid" => new Point(index % 25, index / 25, 0),
            "heaps" => new Point(random.Next(3), random.Next(2), 0),
            _ => new Point(0, 0, -index),
        })];
        random.Shuffle(points);
        using var team = new Team(3);
        Assert.Equal(PlainSearch(points, count), NearestNeighbors.Find(points, count, team));
    }

    [Fact]
    public void A_large_heap_on_one_spot_is_joined_to_its_first_points()
    {
        using var team = new Team(1);
        int[] found = NearestNeighbors.Find(new Point[200_000], 2, team);
        Assert.Equal([1, 2, 0, 2, 0, 1], found[..6]);
        Assert.Equal([0, 1], found[6..].Distinct());
    }

    private static IEnumerable<int> PlainSearch(Point[] points, int count)
    {
        static double Square(double value) => value * value;
        return points.SelectMany((from, own) => Enumerable.Range(0, points.Length).Where(other => other != own)
            .OrderBy(other => Square(from.X - points[other].X) + Square(from.Y - points[other].Y) + Square(from.Z - points[other].Z)).Take(count));
    }
}
