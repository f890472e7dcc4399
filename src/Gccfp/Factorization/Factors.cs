using Gccfp.Algebra;

namespace Gccfp.Factorization;

/// <summary>The six non-negative factors, named as in the paper. V, X, U and P hold this process's rows; C and W are whole.</summary>
/// <param name="V">Vertices × K: the membership of each vertex in each cluster.</param>
/// <param name="U">Features × K: the contribution of each feature to each cluster.</param>
/// <param name="P">Features × S: each feature's propagation contribution.</param>
/// <param name="X">Vertices × S: each vertex's propagation preference.</param>
/// <param name="C">S × K: the map from X to V.</param>
/// <param name="W">S × K: the map from P to U.</param>
internal sealed record Factors(DenseMatrix V, DenseMatrix U, DenseMatrix P, DenseMatrix X, DenseMatrix C, DenseMatrix W);
