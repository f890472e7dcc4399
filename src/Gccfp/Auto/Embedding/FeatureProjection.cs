using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Embedding;

/// <summary>A few directions in feature space that hold most of a feature matrix, by randomised subspace iteration.</summary>
internal sealed class FeatureProjection
{
    // Words have a flat spectrum, in which the leading directions stand out only after several steps.
    private const int PowerSteps = 7;

    // Smoothing makes the spectrum steep, so few steps do; the hops reach across a vertex's wider circle.
    private const int SmoothSteps = 3;
    private const int SmoothHops = 4;

    private readonly Workspace workspace;
    private readonly RowSpace featureSpace;
    private readonly SparseOperator forward;
    private readonly SparseOperator backward;
    private DenseMatrix basis;

    public FeatureProjection(Workspace workspace, SparseMatrix features, int rank, int seed)
    {
        SparseMatrix byFeature = features.Transpose(workspace.Team.Cancellation);
        (this.workspace, featureSpace) = (workspace, byFeature.Space);
        (forward, backward) = (new SparseOperator(workspace, features, featureSpace), new SparseOperator(workspace, byFeature, features.Space));
        basis = workspace.Random(featureSpace, Math.Min(rank, features.ColumnCount), seed, RandomStreams.FeatureBasis);
        workspace.Orthonormalize(featureSpace, basis);
        if (rank < features.ColumnCount)
        {
            var room = new DenseMatrix(features.Rows, rank);
            for (int step = 0; step < PowerSteps; step++)
            {
                forward.Multiply(basis, room);
                backward.Multiply(room, basis);
                workspace.Orthonormalize(featureSpace, basis);
            }
        }
    }

    /// <summary>Adds the directions in which neighbours agree most. They can be too faint to lead by variance alone.</summary>
    public void AddSmoothDirections(Propagator propagator, int count)
    {
        int rank = basis.Columns;
        if (rank + count >= featureSpace.Total)
        {
            return;
        }

        DenseMatrix smooth = basis.SliceColumns(0, count).Copy(), joint = new(basis.Rows, rank + count);
        for (int step = 0; step < SmoothSteps; step++)
        {
            DenseMatrix rows = forward.Multiply(smooth);
            for (int hop = 0; hop < SmoothHops; hop++)
            {
                rows = propagator.NeighborMean(rows);
            }

            backward.Multiply(rows, smooth);
            workspace.Orthonormalize(featureSpace, smooth);
        }

        for (int row = 0; row < joint.Rows; row++)
        {
            basis.Row(row).CopyTo(joint.Row(row));
            smooth.Row(row).CopyTo(joint.Row(row)[rank..]);
        }

        // The two sets nearly overlap, which one pass of Cholesky QR does not fully undo.
        workspace.Orthonormalize(featureSpace, joint);
        workspace.Orthonormalize(featureSpace, joint);
        basis = joint;
    }

    /// <summary>The coordinates of the vertices' features, or of other entries on the same rows and columns.</summary>
    public DenseMatrix Coordinates(SparseMatrix? other = null) => (other is null ? forward : new SparseOperator(workspace, other, featureSpace)).Multiply(basis);

    /// <summary>Turns coordinates into centred directions, in place. Vertices without features stay at zero.</summary>
    public DenseMatrix ToDirections(DenseMatrix coordinates)
    {
        workspace.Team.ForBlocks(coordinates.Rows, (block, _) => coordinates.Slice(block).NormalizeRows());
        workspace.CenterAndNormalize(forward.Matrix.Space, coordinates);
        return coordinates;
    }
}
