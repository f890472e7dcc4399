using System.Runtime.InteropServices;

namespace Gccfp.Algebra;

/// <summary>Keeps the peak of memory near what is live, and makes random access to large arrays cheaper.</summary>
internal static unsafe partial class LargeMemory
{
    private const long CollectEveryBytes = 96L << 20;
    private const long HugePageBytes = 2L << 20;
    private const int AdviseHugePages = 14;

    // A collection stops every thread of the program, so only the program can ask for ours, by this runtime option.
    private static readonly bool CollectsEagerly = AppContext.TryGetSwitch("Gccfp.CollectEagerly", out bool asked) && asked;

    private static long allocatedSinceCollection;

    /// <summary>
    /// Left alone, the collector lets dead matrices pile up to several times the live ones. The heap has few objects,
    /// so a full collection costs less than clearing the new array.
    /// </summary>
    public static void MakeRoom(long bytes)
    {
        if (CollectsEagerly && Interlocked.Add(ref allocatedSinceCollection, bytes) >= CollectEveryBytes)
        {
            Collect();
        }
    }

    /// <summary>Between the stages of a large job, hands back what the last one left behind.</summary>
    public static void Settle()
    {
        if (CollectsEagerly && GC.GetTotalMemory(forceFullCollection: false) > 2 * CollectEveryBytes)
        {
            Collect();
        }
    }

    /// <summary>Sparse products read rows at random; with small pages most reads would also miss the TLB.</summary>
    public static void PreferHugePages(void* start, long bytes)
    {
        if (OperatingSystem.IsLinux() && bytes >= 2 * HugePageBytes)
        {
            long first = ((long)start + HugePageBytes - 1) & -HugePageBytes;
            long end = ((long)start + bytes) & -HugePageBytes;
            _ = Advise((nint)first, (nuint)(end - first), AdviseHugePages);
        }
    }

    private static void Collect()
    {
        Interlocked.Exchange(ref allocatedSinceCollection, 0);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
