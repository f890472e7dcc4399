using Gccfp.Algebra;
using Gccfp.Auto.Choosing;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Pooling;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;
using Gccfp.Scoring;
using MathNet.Numerics.LinearAlgebra;

namespace Gccfp.Tests.Auto;

/// <summary>The default method's fast pieces against their definitions, in dense double precision.</summary>
public sealed class PlainTwinTests : IDisposable
{
    private const int K = 3;

    private readonly Team team = new(2);
    private readonly Random random = new(1);
    private readonly Sketch sketch = Sketch.Planted(270, K, 0.8, 0.5).Weighted((a, b) => 1 + ((a + b) % 4)).Valued(vertex => 1 + (vertex % 5));

    public void Dispose() => team.Dispose();

    [Theory]
    [InlineData(3)]
    [InlineData(13)]
    [InlineData(40)]
    public void OrthonormalizeIsQrAndDropsDependentColumns(int columns)
    {
        var plain = Matrices.Uniform(random, 600, columns) - 0.5;
        var qr = plain.QR();
        var expected = qr.Q * Matrix.Build.DiagonalOfDiagonalVector(qr.R.Diagonal().PointwiseSign());
        var fast = plain.InsertColumn(1, 2 * plain.Column(0)).Fast();
        new Workspace(team).Orthonormalize(RowSpace.Whole(600), fast);
        Matrices.AssertClose(expected.InsertColumn(1, 0 * plain.Column(0)), fast.Plain(), 1e-4);
    }

    [Fact]
    public void IndexOfLargestIsTheFirstMaximum()
    {
        for (var round = 0; round < 2000; round++)
        {
            var values = Enumerable.Range(0, 1 + (round % 100)).Select(_ => (float)random.Next(-60, 2 * (round % 7))).ToArray();
            Assert.Equal(Array.IndexOf(values, values.Max()), RowOps.IndexOfLargest(values));
        }
    }

    [Fact]
    public void SparseEditsMatchDenseProducts()
    {
        var graph = sketch.Build();
        var (edges, features, groups) = (graph.Adjacency, graph.Features, Indicator(sketch.Truth));
        Assert.Equal(edges.Plain() * groups, edges.MergeColumns(sketch.Truth, K, team).Plain());
        Assert.Equal(groups.Transpose() * edges.Plain() * groups, Leiden.Coarsen(edges, sketch.Truth, K, team).Plain());
        Assert.Equal(features.Plain().Transpose(), features.Transpose(team.Cancellation).Plain());
        int[] taken = [7, 8, 11, 30];
        Assert.Equal(Matrix.Build.DenseOfColumnVectors(taken.Select(features.Plain().Column)), features.TakeColumns(taken, team).Plain());
        Assert.Equal(features.Plain().Append(edges.WithValues(null).Plain()), SparseEdits.Join(graph.Space, [features, edges.WithValues(null)], team).Plain());
    }

    [Theory]
    [InlineData(19)]
    [InlineData(43)]
    public void TheFilteredBasisGivesTheAnglesOfTheExactEigenvectors(int rank)
    {
        var edges = sketch.Build().Adjacency;
        var degrees = edges.Plain().RowSums();
        var scales = Matrix.Build.DiagonalOfDiagonalVector((degrees + degrees.Average()).PointwisePower(-0.5));
        var exact = (scales * edges.Plain() * scales).Evd(Symmetricity.Symmetric);
        var expected = (exact.EigenVectors * exact.D.PointwisePower(3)).SubMatrix(0, 270, 270 - rank, rank).NormalizeRows(2);
        var actual = GraphSpectrum.Directions(new Propagator(new Workspace(team), new EdgeSet(edges, team)), rank, 0).Plain();
        var (expectedCosines, actualCosines) = (expected.TransposeAndMultiply(expected), actual.TransposeAndMultiply(actual));
        Assert.InRange((expectedCosines - actualCosines).FrobeniusNorm() / expectedCosines.FrobeniusNorm(), 0, 0.1);
    }

    [Fact]
    public void TheEdgesGainTheLikelihoodOfStayingInside()
    {
        var edgeSet = new EdgeSet(sketch.Build().Adjacency, team);
        var edges = edgeSet.Matrix.Plain();
        var degrees = edges.RowSums();
        var edgesPerWeight = degrees.Sum() / (2 * Math.Pow(edges.FrobeniusNorm(), 2));
        var expected = Indicator(sketch.Truth).EnumerateColumns().Sum(members =>
        {
            var (ends, inside) = (members * degrees, members * edges * members);
            var own = members * degrees.PointwisePower(2) / ends;
            var chance = (ends - own) / (degrees.Sum() - own);
            return (edgesPerWeight * ((inside * Math.Log(inside / ends / chance)) + ((ends - inside) * Math.Log((1 - (inside / ends)) / (1 - chance))))) - 0.5;
        });
        Assert.Equal(expected, new EdgeWitness(edgeSet, team).Hear(sketch.Truth, K).Gain, 1e-6);
    }

    [Fact]
    public void TheEdgesWithinClustersAreHeardAsGraphsOfTheirOwn()
    {
        var edges = new EdgeSet(Sketch.Planted(600, 6, 0.7, 0).Build().Adjacency, team);
        int[] parts = [.. Enumerable.Range(0, 600).Select(vertex => vertex % 6)], halves = [.. parts.Select(part => part % 2)];
        var apart = Enumerable.Range(0, 2).Sum(half => new EdgeWitness(edges.Where(team, (a, b) => a % 2 == half && b % 2 == half), team).Hear(parts, 6).Gain);
        Assert.Equal(apart, new EdgeWitness(edges, team).HearWithin(parts, 6, halves).Gain, 1e-6);
    }

    [Fact]
    public void EachEntryIsPredictedWithoutItself()
    {
        var features = sketch.Build().Features.WithValues(null);
        var counts = Indicator(sketch.Truth).Transpose() * features.Plain();
        var (shares, holders) = (counts.RowSums().Normalize(1), counts.ColumnSums());
        double GainWith(double prior) => features.Plain().EnumerateIndexed().Where(entry => entry.Item3 > 0).Sum(entry =>
        {
            var (cluster, feature) = (sketch.Truth[entry.Item1], entry.Item2);
            return Math.Log((counts[cluster, feature] - 1 + (prior * shares[cluster])) / (holders[feature] - 1 + prior) / shares[cluster]);
        });
        Assert.Equal(new double[] { 4, 24, 144, 864 }.Max(GainWith), new FeatureWitness(features, team).Hear(sketch.Truth, K), 1e-6);
    }

    [Fact]
    public void RandomClustersSurpriseNoWitness()
    {
        var graph = Sketch.Planted(600, K, 0, 0).Build();
        var (edges, features) = (new EdgeWitness(new EdgeSet(graph.Adjacency, team), team), new FeatureWitness(graph.Features, team));
        var draws = Enumerable.Range(0, 200).Select(_ => random.GetItems([0, 1, 2], 600)).ToArray();
        Assert.InRange(draws.Average(labels => Math.Pow(edges.Hear(labels, K).Surprise, 2)), 0.7, 1.4);
        Assert.InRange(draws.Max(labels => features.Hear(labels, K)), 0, Math.Pow(Testimony.LeastSurprise, 2));
    }

    [Fact]
    public void MeasurementEvidenceIsTheRatioOfGaussians()
    {
        double[] values = [.. sketch.Truth.Select(cluster => (2 * cluster) - 2.5 + random.NextDouble())];
        var graph = (sketch with { Features = [] }).With("numbers", vertex => [("x", values[vertex])]).Build();
        var evidence = new MeasurementEvidence(new Workspace(team), Assert.Single(SourceFinder.Find(graph)), K);
        var scores = new DenseMatrix(270, K);
        evidence.Learn(sketch.Truth);
        team.ForBlocks(270, (block, worker) => evidence.Score(block, worker, sketch.Truth, scores.Slice(block)));

        double[] means = [.. Enumerable.Range(0, K).Select(cluster => values.Where((_, vertex) => vertex % K == cluster).Average())];
        var variance = values.Select((value, vertex) => Math.Pow(value - means[vertex % K], 2)).Sum() / (270 - K);
        var expected = Matrix.Build.Dense(270, K, (vertex, cluster) => (Math.Pow(values[vertex] - values.Average(), 2) - Math.Pow(values[vertex] - means[cluster], 2)) / (2 * variance));
        Matrices.AssertClose(expected, scores.Plain(), 1e-3);
    }

    [Fact]
    public void CommunitiesMergeByTheLeastLossOfLikelihood()
    {
        var edges = new EdgeSet(Sketch.Planted(600, 12, 0.5, 0).Weighted((a, b) => 1 + (a * b % 7)).Build().Adjacency, team);
        var leaves = Enumerable.Range(0, 600).Select(vertex => vertex % 12).ToArray();
        var links = Leiden.Coarsen(edges.Matrix, leaves, 12, team).Plain() / edges.Volume;
        double Worth(int[] group) => group.Sum(leaf => links.Row(leaf).Sum()) is var volume ? EdgeGain.Of(volume, group.Sum(a => group.Sum(b => links[a, b])), volume) : 0;

        var tree = CommunityMerger.Merge(edges, leaves, team);
        List<int[]> groups = [.. Enumerable.Range(0, 12).Select(leaf => new[] { leaf })];
        while (groups.Count > 2)
        {
            var (a, b) = groups.SelectMany((a, index) => groups.Take(index).Select(b => (a, b))).MinBy(pair => Worth(pair.a) + Worth(pair.b) - Worth([.. pair.a, .. pair.b]));
            groups = [.. groups.Except([a, b]), [.. a, .. b]];
            var cut = tree.LeavesAt(groups.Count);
            Assert.Equal(groups.Count, groups.Select(group => Assert.Single(group.Select(leaf => cut[leaf]).Distinct())).Distinct().Count());
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void LeidensCommunitiesAreConnectedAndNoMergeImprovesThem(int seed)
    {
        var edges = new EdgeSet(Sketch.Empty(900, 30).WithEdges(0.6, each: 2, seed).Build().Adjacency, team);
        var labels = new Leiden(team, 1, seed).Run(edges, 3);
        var count = labels.Max() + 1;
        Assert.Equal(count, Components.Of(edges.Matrix, labels).Max() + 1);

        var links = Leiden.Coarsen(edges.Matrix, labels, count, team).Plain();
        var gains = links - (links.RowSums().OuterProduct(links.RowSums()) / edges.Volume);
        Assert.All(gains.EnumerateIndexed().Where(entry => entry.Item1 != entry.Item2), entry => Assert.True(entry.Item3 < 1e-9));
    }

    [Fact]
    public void ComponentsAreWhatPathsJoin()
    {
        var edges = Sketch.Empty(60).Linking(Enumerable.Range(0, 40).Select(_ => (random.Next(60), random.Next(60)))).Build().Adjacency;
        var paths = (edges.Plain() + Matrix.Build.DenseIdentity(60)).Power(60);
        var pieces = Components.Of(edges);
        Assert.Equal(paths.PointwiseSign(), Matrix.Build.Dense(60, 60, (a, b) => pieces[a] == pieces[b] ? 1 : 0));
    }

    [Fact]
    public void FeatureEvidenceLeavesTheVertexOut()
    {
        var features = sketch.Build().Features;
        var roots = features.Plain().PointwiseSqrt();
        var counts = roots / roots.Enumerate().Where(root => root > 0).Average();
        AssertEvidence(new FeatureEvidence(new Workspace(team), features, K), counts, 8 / Math.Sqrt(K), vertex => (counts.Row(vertex), counts.Row(vertex).Sum()));
    }

    [Fact]
    public void EdgeEvidenceLeavesTheVertexOut()
    {
        var edges = sketch.Build().Adjacency;
        var counts = edges.Plain() * Indicator(sketch.Truth);

        // An edge inside the vertex's own cluster was counted from both of its ends.
        AssertEvidence(new EdgeEvidence(team, new EdgeSet(edges, team), K), counts, 0.5, vertex => (counts.Row(vertex).MapIndexed((cluster, count) => cluster == sketch.Truth[vertex] ? 2 * count : count), counts.Row(vertex).Sum()));
    }

    [Fact]
    public void CalibrationRecoversPlantedWeightsAndNeverGoesNegative()
    {
        double[] planted = [2, 0.5, 0, -1];
        List<float> margins = [];
        for (var vertex = 0; vertex < 4000; vertex++)
        {
            var scores = 2 * Matrices.Uniform(random, K, planted.Length);
            var chosen = (scores * Vector<double>.Build.Dense(planted)).Map(logit => logit - Math.Log(-Math.Log(random.NextDouble()))).MaximumIndex();
            margins.AddRange(Enumerable.Range(0, K).SelectMany(option => scores.Row((chosen + option) % K) - scores.Row(chosen)).Select(margin => (float)margin));
        }

        var weights = Calibration.Fit([.. margins], planted.Length, K, team.Cancellation);
        Assert.All(Enumerable.Range(0, 3), source => Assert.Equal(planted[source], weights[source], 0.25));
        Assert.Equal(0, weights[3]);
    }

    [Fact]
    public void WardMergesTheCheapestPairEachTime()
    {
        var centers = Matrices.Uniform(random, 30, 5);
        var plain = centers.EnumerateRows().Select(center => (Center: center, Size: random.Next(1, 20))).ToList();
        var ward = new Ward(new Centers(centers.Fast()), [.. plain.SelectMany((cluster, label) => Enumerable.Repeat(label, cluster.Size))], team.Cancellation);
        while (plain.Count > 1)
        {
            var (a, b) = plain.SelectMany((a, index) => plain.Take(index).Select(b => (a, b)))
                .MinBy(pair => Math.Pow((pair.a.Center - pair.b.Center).L2Norm(), 2) * pair.a.Size * pair.b.Size / (pair.a.Size + pair.b.Size));
            plain = [.. plain.Except([a, b]), (((a.Size * a.Center) + (b.Size * b.Center)) / (a.Size + b.Size), a.Size + b.Size)];
            Matrices.AssertClose(Sorted(plain.Select(cluster => cluster.Center)), Sorted(ward.MergeTo(plain.Count).Rows.Plain().EnumerateRows()), 1e-5);
        }

        Assert.ThrowsAny<OperationCanceledException>(() => new Ward(new Centers(centers.Fast()), [], new CancellationToken(true)));
        static Matrix Sorted(IEnumerable<Vector<double>> rows) => Matrix.Build.DenseOfRowVectors(rows.OrderBy(row => row[0]));
    }

    [Theory]
    [InlineData(12, 12)]
    [InlineData(60, 60)]
    [InlineData(60, 7)]
    [InlineData(300, 300)]
    public void CommunitiesKeepTheCliquesOfARingWhole(int cliques, int k)
    {
        var ring = Sketch.Cliques(cliques, 5, cliques);
        var labels = new Communities(new EdgeSet(ring.Build().Adjacency, team), Effort.Trial, 0, team).Find(k);
        Assert.Equal(Enumerable.Range(0, k), labels.Distinct().Order());
        Assert.Equal(cliques, ring.Truth.Zip(labels).Distinct().Count());
    }

    private static Matrix Indicator(int[] labels) => Matrix.Build.Dense(labels.Length, K, (vertex, cluster) => labels[vertex] == cluster ? 1 : 0);

    /// <summary>Both kinds of evidence are a smoothed multinomial over a vertex's counts, with the vertex's part taken from its own cluster.</summary>
    private void AssertEvidence(IEvidence evidence, Matrix counts, double smoothing, Func<int, (Vector<double> Counts, double Total)> partOf)
    {
        var (byCluster, overall) = (Indicator(sketch.Truth).Transpose() * counts, counts.ColumnSums());
        var prior = overall * smoothing / K;
        var expected = Matrix.Build.Dense(counts.RowCount, K, (vertex, cluster) =>
        {
            var (part, own) = (partOf(vertex), cluster == sketch.Truth[vertex] ? 1 : 0);
            var chances = (byCluster.Row(cluster) - (own * part.Counts) + prior) / (byCluster.Row(cluster).Sum() - (own * part.Total) + prior.Sum());
            return counts.Row(vertex) * chances.PointwiseDivide(overall / overall.Sum()).PointwiseLog() / Math.Sqrt(Math.Max(1, part.Total));
        });
        var scores = new DenseMatrix(counts.RowCount, K);
        evidence.Learn(sketch.Truth);
        team.ForBlocks(scores.Rows, (block, worker) => evidence.Score(block, worker, sketch.Truth, scores.Slice(block)));
        Matrices.AssertClose(expected, scores.Plain(), 1e-4);
    }
}
