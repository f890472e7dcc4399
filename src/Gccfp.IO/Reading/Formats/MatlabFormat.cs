namespace Gccfp.IO.Reading;

/// <summary>MATLAB's .mat files: version 5 (also written by -v6 and -v7), and version 7.3, which is HDF5.</summary>
internal sealed class MatlabFormat : ArrayFormat
{
    public override string Name => "MATLAB";

    protected override int FirstId => 1;

    public override bool Recognizes(Source source) => IsHdf5(source) || IsVersion5(source);

    protected override ArrayBundle Load(Source source, Draft draft)
    {
        var arrays = new ArrayBundle(source, draft);
        if (IsHdf5(source))
        {
            Matlab73.Load(source, arrays, draft.Cancellation);
        }
        else
        {
            new Matlab5(source, arrays, draft.Cancellation).Load();
        }

        return arrays;
    }

    private static bool IsVersion5(Source source) =>
        source.Head.Length >= 128 && source.Head.AsSpan(124, 4) is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    private static bool IsHdf5(Source source) =>
        ((int[])[0, 512]).Any(start => source.Head.AsSpan(Math.Min(start, source.Head.Length)) is [0x89, (byte)'H', (byte)'D', (byte)'F', ..]);
}
