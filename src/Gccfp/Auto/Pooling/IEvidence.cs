using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Pooling;

/// <summary>One source of evidence on where vertices belong.</summary>
internal interface IEvidence
{
    /// <summary>Learns what the clusters look like. All processes call it together.</summary>
    void Learn(int[] labels);

    /// <summary>Scores a block of vertices against every cluster, each as if it were not yet a member of its own.</summary>
    void Score(RowBlock block, int worker, int[] labels, DenseMatrix scores);
}
