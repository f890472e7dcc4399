using Gccfp.Algebra;

namespace Gccfp.Fitting;

/// <summary>Refuses a shared graph whose processes did not all read the same edges, as from a stale copy on one machine.</summary>
internal static class SharedGraphCheck
{
    public const string Message = "The processes did not all read the same input; give every one the same files, and no pipe.";

    /// <summary>Collective. An edge is held at both of its ends, so the marks of the two ends cancel unless one is missing.</summary>
    public static void Run(AttributedGraph graph)
    {
        SparseMatrix edges = graph.Adjacency;
        long balance = 0;
        for (int row = 0; graph.Group.Size > 1 && row < edges.Rows; row++)
        {
            long vertex = edges.Space.First + row;
            foreach (long neighbor in edges.ColumnsOf(row))
            {
                balance += unchecked((vertex - neighbor) * (vertex + 1) * (neighbor + 1));
            }
        }

        if (graph.Group.Concatenate([balance]).Aggregate((sum, part) => unchecked(sum + part)) != 0)
        {
            throw new InputException(Message);
        }
    }
}
