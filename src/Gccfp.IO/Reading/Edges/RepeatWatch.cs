using System.Runtime.CompilerServices;

namespace Gccfp.IO.Reading;

/// <summary>
/// Rules out repeated edges with two numbers a vertex. That works while each vertex's edges are listed together, as programs list them;
/// from the first edge that is not, anything may be a repeat.
/// </summary>
internal sealed class RepeatWatch
{
    private int[] lastSourcePlusOne = new int[64];
    private bool[] hasBeenSource = new bool[64];
    private int current = -1;
    private bool lostTrack;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHaveSeen(int source, int target)
    {
        if (lostTrack)
        {
            return true;
        }

        int highest = Math.Max(source, target);
        if (highest >= hasBeenSource.Length)
        {
            Array.Resize(ref lastSourcePlusOne, 2 * highest);
            Array.Resize(ref hasBeenSource, 2 * highest);
        }

        lostTrack = (source != current && hasBeenSource[source]) || lastSourcePlusOne[target] == source + 1;
        current = source;
        hasBeenSource[source] = true;
        lastSourcePlusOne[target] = source + 1;
        return lostTrack;
    }
}
