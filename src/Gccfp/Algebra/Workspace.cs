using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>What the numerical code of one job shares: its threads, its instruction set, and one buffer for fetched rows.</summary>
internal sealed class Workspace(Team team, Kernels? kernels = null)
{
    private AlignedBuffer<float>? panel;

    public Team Team => team;

    public Kernels Kernels { get; } = kernels ?? Kernels.Best;

    /// <summary>A matrix with stale content, valid until the next call.</summary>
    public DenseMatrix Panel(int rows, int columns)
    {
        long length = (long)rows * DenseMatrix.Pad(columns);
        if (panel is null || panel.Length < length)
        {
            panel = null;
            panel = new AlignedBuffer<float>(length);
        }

        return DenseMatrix.Over(panel, rows, columns);
    }

    public void ReleasePanel() => panel = null;
}
