using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Resources;

/// <summary>The bytes that one process holds at the fullest moment of each stage of a fit. It follows what the stages allocate.</summary>
internal sealed class MemoryModel(AttributedGraph graph, int k, int threads)
{
    private const double Runtime = 85e6;

    // Dead arrays pile up to about this much between two collections.
    private const double MostGarbage = 96e6;

    // Every process holds the id, true group, degree, cluster and memberships of every vertex, and the name of every feature.
    private const double BytesPerName = 200;

    private readonly double allRows = graph.VertexCount;
    private readonly double rows = graph.Space.Count;
    private readonly double allFeatures = graph.Features.ColumnCount;
    private readonly double features = (double)graph.Features.ColumnCount / graph.Group.Size;

    // One 4-byte number for each stored end of an edge, and for each feature entry.
    private readonly double edgeArray = 4.0 * graph.Adjacency.EntryCount;
    private readonly double entryArray = 4.0 * graph.Features.EntryCount;

    private bool IsShared => graph.Group.Size > 1;

    private double EdgeMatrix => graph.IsWeighted ? 2 * edgeArray : edgeArray;

    private double FeatureMatrix => graph.Features.Values is null ? entryArray : 2 * entryArray;

    /// <summary>Rows that are fetched from other processes, or packed for the cache.</summary>
    private double Panel => IsShared || k > Propagator.PanelColumns ? Dense(Math.Max(allRows, allFeatures), Math.Min(2 * k, Propagator.PanelColumns)) : 0;

    public double Paper(int? rank, int runs)
    {
        int s = Math.Min(k, rank ?? k);
        double problem = edgeArray + entryArray;
        return Total(problem + Math.Max(Solver(s) + (runs > 1 ? Factors(s) : 0), Factors(s) + Gathered(s)));
    }

    public double Auto(int runs)
    {
        double prepared = edgeArray + (graph.IsWeighted ? EdgeMatrix : 0), problem = (2 * edgeArray) + (4 * entryArray);
        double evidence = FeatureMatrix + (20 * (allFeatures + k) * k);
        double pooling = evidence + (2 * Dense(rows, k));
        double refining = problem + Solver(k) + Dense(rows, k);
        double concluding = problem + Factors(k) + evidence + Math.Max(Dense(rows, k), Gathered(k));
        return Total(prepared + (runs > 1 ? problem + Factors(k) + evidence : 0) + new[] { Choosing(), pooling, refining, concluding }.Max());
    }

    private static double Dense(double rows, int columns) => sizeof(float) * rows * DenseMatrix.Pad(columns);

    private double Total(double stage) => Runtime + (BytesPerName * (allRows + allFeatures)) + EdgeMatrix + FeatureMatrix + stage + Math.Min(MostGarbage, stage / 2);

    /// <summary>The shown and hidden halves of the data, two embeddings of the features and two of the graph, and k-means' sample of them.</summary>
    private double Choosing()
    {
        int byFeatures = (int)Math.Min(allFeatures, Sizes.FeatureDirections(k) + Sizes.SmoothDirections(k));
        int byGraph = graph.EdgeCount == 0 ? 0 : Sizes.Eigenvectors(k, graph.VertexCount);
        double sample = Math.Min(allRows, new Shortcuts().FinalSample(k));
        return EdgeMatrix + FeatureMatrix + (4 * entryArray) + Dense(features, byFeatures) + Panel
            + (2 * (Dense(rows + sample, byFeatures) + Dense(rows + sample, byGraph))) + Math.Max(2 * Dense(rows, Propagator.PanelColumns), Math.Max(Dense(rows, k), Communities()));
    }

    /// <summary>A tally of all vertices on each thread, the labels and volumes, and the graph as it is coarsened.</summary>
    private double Communities() => graph.EdgeCount == 0 ? 0 : (((Tally.BytesPerGroup * threads) + 32) * allRows) + (2 * edgeArray);

    /// <summary>V and U each share their storage with a product of the same width.</summary>
    private double Factors(int s) => (2 * Dense(rows + features, k)) + Dense(rows, s);

    private double Solver(int s)
    {
        double small = Dense((3.0 * k) + (14.0 * s) + (3.0 * threads * RowSpace.BlockRows), k);
        double sums = BlockSums(k, rows) + BlockSums(k + (2.0 * s), features) + BlockSums(2.0 * s, rows);
        return Factors(s) + (2 * Dense(rows + features, k)) + small + sums + Panel;
    }

    /// <summary>A Gram matrix in single and double precision, and one part for each block of a wave.</summary>
    private double BlockSums(double gramRows, double summedRows)
    {
        double part = Dense(gramRows, k);
        return part * (3 + Math.Min(Math.Max(8e6 / part, 4 * threads), Math.Ceiling(summedRows / RowSpace.BlockRows)));
    }

    /// <summary>The model's factors, brought together.</summary>
    private double Gathered(int s)
    {
        double gatheredRows = !IsShared ? 0 : allFeatures + (graph.Group.Rank == 0 ? allRows : 0);
        return Dense(gatheredRows, k) + Dense(gatheredRows, s);
    }
}
