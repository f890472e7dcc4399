using System.Numerics.Tensors;
using Gccfp.Algebra;
using Gccfp.Auto.Pooling;

namespace Gccfp.Assigning;

/// <summary>Places one new vertex by the default method's pooled evidence, as probabilities.</summary>
internal sealed class EvidencePlacer(ModelMatch match, EvidenceModel evidence, int k) : IPlacer
{
    // In double precision: new weights and values may be in any unit, however far from the fitted ones.
    private readonly double[] logits = new double[k];

    public void Place(int vertex, DenseMatrix newMemberships, Span<float> result)
    {
        Array.Clear(logits);
        AddFeatures(vertex);
        AddNeighbors(vertex, newMemberships);
        if (k == 1 || logits.AsSpan().ContainsAnyExcept(0))
        {
            double top = logits.Max();
            for (int cluster = 0; cluster < k; cluster++)
            {
                result[cluster] = (float)(logits[cluster] - top);
            }

            EvidenceModel.Softmax(result);
        }
    }

    private void AddFeatures(int vertex)
    {
        SparseMatrix features = match.Graph.Features;
        List<(int Row, double Value)> known = [];
        for (long entry = features.Offsets[vertex]; entry < features.Offsets[vertex + 1]; entry++)
        {
            if (match.FeatureRowOf[features.Columns[entry]] is >= 0 and int row)
            {
                known.Add((row, features.ValueAt(entry)));
            }
        }

        foreach (IGrouping<int, (int Row, double Value)> held in known.GroupBy(feature => evidence.SourceOf[feature.Row]))
        {
            SourceModel source = evidence.Sources[held.Key];
            double Amount(double value) => (source.IsMeasured ? value : Math.Sqrt(value)) / source.Scale;
            double trust = source.Trust * (source.IsMeasured ? 1 : EvidenceModel.Damping(held.Sum(feature => Amount(feature.Value))));
            Add(trust, source.Offsets, 0);
            foreach ((int row, double value) in held)
            {
                Add(trust * Amount(value), evidence.FeatureRatios, row);
            }
        }
    }

    private void AddNeighbors(int vertex, DenseMatrix newMemberships)
    {
        SparseMatrix edges = match.Graph.Adjacency;
        List<(int Cluster, double Weight)> neighbors = [];
        for (long entry = edges.Offsets[vertex]; entry < edges.Offsets[vertex + 1]; entry++)
        {
            ReadOnlySpan<float> theirs = match.MembershipsOf(edges.Columns[entry], newMemberships);
            if (RowOps.IndexOfLargest(theirs) is int cluster && theirs[cluster] > 0)
            {
                neighbors.Add((cluster, edges.ValueAt(entry) / evidence.MeanEdgeWeight));
            }
        }

        double trust = evidence.EdgeTrust * EvidenceModel.Damping(neighbors.Sum(neighbor => neighbor.Weight));
        foreach ((int cluster, double weight) in neighbors)
        {
            Add(trust * weight, evidence.EdgeRatios, cluster);
        }
    }

    private void Add(double scale, double[] ratios, int row) => TensorPrimitives.MultiplyAdd<double>(ratios.AsSpan(row * k, k), scale, logits, logits);
}
