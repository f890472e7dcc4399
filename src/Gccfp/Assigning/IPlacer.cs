using Gccfp.Algebra;

namespace Gccfp.Assigning;

/// <summary>A method's way to place one new vertex. It holds scratch space, so each thread has its own.</summary>
internal interface IPlacer
{
    /// <summary>Writes the vertex's memberships over a row of zeros, which stays zero if nothing speaks for any cluster.</summary>
    void Place(int vertex, DenseMatrix newMemberships, Span<float> result);
}
