using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Embedding;

/// <summary>Rows mixed from the embeddings: the blend of own and spread features beside the graph's own. Unused parts are empty.</summary>
internal sealed record BlendedEmbedding(Balance Balance, DenseMatrix Own, DenseMatrix Spread, DenseMatrix Structure)
{
    public int Columns => Own.Width + Structure.Columns;

    public BlendedEmbedding Take(VertexSample sample)
    {
        DenseMatrix Part(DenseMatrix part) => part.Columns == 0 ? part : sample.Take(part);
        return new BlendedEmbedding(Balance, Part(Own), Part(Spread), Part(Structure));
    }

    public void Write(Kernels kernels, RowBlock block, DenseMatrix target)
    {
        if (Own.Columns > 0)
        {
            DenseMatrix features = target.SliceColumns(0, Own.Columns);
            kernels.Blend(features, (float)(1 - Balance.Spread), Own.Slice(block), (float)Balance.Spread, (Spread.Columns > 0 ? Spread : Own).Slice(block));
            features.NormalizeRows((float)Math.Sqrt(1 - Balance.Structure));
        }

        if (Structure.Columns > 0)
        {
            kernels.Blend(target.SliceColumns(Own.Width, Structure.Columns), (float)Math.Sqrt(Balance.Structure), Structure.Slice(block), 0, Structure.Slice(block));
        }
    }
}
