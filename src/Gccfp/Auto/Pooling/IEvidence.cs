using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Pooling;

/// <summary>One source of evidence on where vertices belong.</summary>
internal interface IEvidence
{
    /// <summary>The trust that undoes the damping and smoothing for a typical vertex, and so makes the scores plain log-likelihoods.</summary>
    double TrustIfIndependent { get; }

    /// <summary>Learns what the clusters look like. All processes call it together.</summary>
    void Learn(int[] labels);

    /// <summary>Scores a block of vertices against every cluster, each as if it were not yet a member of its own.</summary>
    void Score(RowBlock block, int worker, int[] labels, DenseMatrix scores);
}

/// <summary>The evidence of some features, in the form that a model keeps: see <see cref="EvidenceModel"/>.</summary>
internal interface ISourceEvidence : IEvidence
{
    DenseMatrix LogRatios { get; }

    double Scale { get; }

    double[] Offsets { get; }
}
