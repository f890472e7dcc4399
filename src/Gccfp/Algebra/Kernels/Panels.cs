using System.Runtime.CompilerServices;

namespace Gccfp.Algebra;

/// <summary>A count known when a kernel is compiled, so that its tests fold away.</summary>
internal interface ICount
{
    static abstract int Value { get; }
}

internal readonly struct Zero : ICount
{
    public static int Value => 0;
}

internal readonly struct One : ICount
{
    public static int Value => 1;
}

internal readonly struct Two : ICount
{
    public static int Value => 2;
}

internal readonly struct Three : ICount
{
    public static int Value => 3;
}

internal readonly struct Four : ICount
{
    public static int Value => 4;
}

/// <summary>Stores a row of one to four vectors.</summary>
internal static unsafe class Panels<TSimd, T>
    where TSimd : struct, ISimd<T>
    where T : struct
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<TCount>(float* target, bool accumulate, T c0, T c1, T c2, T c3)
        where TCount : struct, ICount
    {
        Store(target, accumulate, c0);

        if (TCount.Value > 1)
        {
            Store(target + TSimd.Lanes, accumulate, c1);
        }

        if (TCount.Value > 2)
        {
            Store(target + (2 * TSimd.Lanes), accumulate, c2);
        }

        if (TCount.Value > 3)
        {
            Store(target + (3 * TSimd.Lanes), accumulate, c3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(float* target, bool accumulate, T value)
    {
        if (accumulate)
        {
            TSimd.Store(TSimd.Add(value, TSimd.Load(target)), target);
        }
        else
        {
            TSimd.Store(value, target);
        }
    }
}
