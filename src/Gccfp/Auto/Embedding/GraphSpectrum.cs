using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Embedding;

/// <summary>
/// The leading eigenvectors of B = S·Y·S with S = (degree + mean degree)^−½; the mean degree keeps dangling chains from
/// taking the leading places. Subspace iteration with a Chebyshev filter, which damps all of the spectrum below the block.
/// </summary>
internal sealed class GraphSpectrum
{
    // The angles between vertices then lie within a tenth of the exact ones. A higher degree would outrun single precision between two rounds.
    private const int Rounds = 4;
    private const int FilterDegree = 4;

    // Directions count by this power of their eigenvalue, so that the spare ones fade.
    private const int WeighingSteps = 3;

    private readonly Propagator propagator;
    private readonly Workspace workspace;
    private readonly float[] scales;
    private readonly DenseMatrix previousRoom;
    private readonly DenseMatrix productRoom;

    private GraphSpectrum(Propagator propagator, int rank)
    {
        (this.propagator, workspace) = (propagator, propagator.Workspace);
        double meanDegree = propagator.Degrees.Average();
        scales = [.. propagator.Degrees.Skip(propagator.Space.First).Take(propagator.Space.Count).Select(degree => (float)(1 / Math.Sqrt(degree + meanDegree)))];
        previousRoom = new DenseMatrix(scales.Length, Math.Min(rank, Propagator.PanelColumns));
        productRoom = new DenseMatrix(scales.Length, previousRoom.Columns);
    }

    /// <summary>Each vertex's direction in the eigenvectors, weighted by their eigenvalues. Vertices without edges are at zero.</summary>
    public static DenseMatrix Directions(Propagator propagator, int rank, int seed) =>
        propagator.Degrees.Max() > 0 ? new GraphSpectrum(propagator, rank).Find(rank, seed) : new DenseMatrix(propagator.Space.Count, rank);

    private DenseMatrix Find(int rank, int seed)
    {
        DenseMatrix basis = workspace.Random(propagator.Space, rank, seed, RandomStreams.GraphBasis);
        double largest = propagator.Degrees.Max(), lowest = -largest / (largest + propagator.Degrees.Average()), cut = 0;
        for (int round = 0; round < Rounds; round++)
        {
            Filter(basis, FilterDegree, (float)((cut + lowest) / 2), (float)((cut - lowest) / 2), chebyshev: true);
            workspace.Orthonormalize(propagator.Space, basis);
            cut = Math.Max(0, LastEigenvalue(basis));
        }

        Filter(basis, WeighingSteps, 0, 1, chebyshev: false);
        workspace.Team.ForBlocks(basis.Rows, (block, _) => basis.Slice(block).NormalizeRows());
        return basis;
    }

    /// <summary>The mean Rayleigh quotient of the last few columns, which Cholesky QR leaves with the least eigenvalues.</summary>
    private double LastEigenvalue(DenseMatrix basis)
    {
        int first = basis.Width - DenseMatrix.Padding;
        DenseMatrix last = basis.SliceColumns(first, basis.Columns - first), product = last.Copy();
        Filter(product, 1, 0, 1, chebyshev: false);
        return BlockSums.Of(workspace.Team, propagator.Space, 1, (block, _, _, sums) => sums[0] = last.Slice(block).Inner(product.Slice(block)))[0] / last.Columns;
    }

    /// <summary>Applies a power, or a Chebyshev polynomial, of (B − center) / radius, in place.</summary>
    private void Filter(DenseMatrix columns, int degree, float center, float radius, bool chebyshev)
    {
        for (int first = 0; first < columns.Columns; first += Propagator.PanelColumns)
        {
            int width = Math.Min(Propagator.PanelColumns, columns.Columns - first);
            DenseMatrix current = columns.SliceColumns(first, width), previous = Room(previousRoom, width), product = Room(productRoom, width);
            for (int step = 0; step < degree; step++)
            {
                bool recurs = chebyshev && step > 0;
                workspace.Team.ForRows(current.Rows, (row, _) => current.ScaleRow(row, scales[row]));
                propagator.Adjacency.Multiply(current, product);
                workspace.Team.ForBlocks(current.Rows, (block, _) =>
                {
                    for (int row = block.Start; row < block.End; row++)
                    {
                        product.ScaleRow(row, scales[row]);
                        current.ScaleRow(row, 1 / scales[row]);
                    }

                    DenseMatrix next = product.Slice(block), now = current.Slice(block), before = previous.Slice(block);
                    workspace.Kernels.Blend(next, 1 / radius, next, -center / radius, now);
                    workspace.Kernels.Blend(next, recurs ? 2 : 1, next, recurs ? -1 : 0, before);
                    workspace.Kernels.Blend(before, 1, now, 0, now);
                    workspace.Kernels.Blend(now, 1, next, 0, next);
                });
            }
        }

        static DenseMatrix Room(DenseMatrix room, int width) => room.SliceColumns(0, width);
    }
}
