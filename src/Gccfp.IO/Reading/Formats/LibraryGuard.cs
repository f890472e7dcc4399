using System.Runtime.CompilerServices;

namespace Gccfp.IO.Reading;

/// <summary>
/// The file as another project's parser sees it. Such parsers trust their input: a damaged file can send them round in circles
/// or down without end. They must read to do either, so each read checks the stack, the work done, and cancellation.
/// </summary>
internal sealed class LibraryGuard(Stream file, string name, CancellationToken cancellation) : ForwardStream(file)
{
    private long reads;

    public override bool CanSeek => true;

    public override long Length { get; } = file.Length;

    public override long Position { get => Inner.Position; set => Inner.Position = value; }

    /// <summary>Runs a parser. Whatever it throws is a fault of the file, unless the caller knows a likelier cause.</summary>
    public static void Run(Source source, string format, Action<Stream> parse, CancellationToken cancellation, string? likelyCause = null)
    {
        using var stream = new LibraryGuard(source.OpenSeekable(), source.Path, cancellation);
        bool Parse()
        {
            parse(stream);
            return true;
        }

        Explained(source, format, Parse, cancellation, likelyCause);
    }

    /// <summary>Runs one step of a parser that reads from a guard.</summary>
    public static T Explained<T>(Source source, string format, Func<T> step, CancellationToken cancellation, string? likelyCause = null)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (likelyCause is not null && error is not (InputException or OperationCanceledException))
        {
            cancellation.ThrowIfCancellationRequested();
            throw new InputException($"{source.Path} {likelyCause}.", error);
        }
        catch (NotImplementedException error)
        {
            throw new InputException(
                $"{source.Path} is damaged, or uses a rare part of the {format} format that cannot be read; save it again with its program's default settings.", error);
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            cancellation.ThrowIfCancellationRequested();
            throw new InputException(
                $"{source.Path} is damaged, cut short, or a kind of {format} file that cannot be read: {Phrase.Of(error.GetBaseException())}.", error);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        int count = Inner.Read(buffer);
        reads += 1 + (count / 64);
        return reads <= 1_000_000 + (2 * Length) ? count : throw new InputException($"{name} is damaged: its parts refer to each other without end.");
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin) => Inner.Seek(offset, origin);
}
