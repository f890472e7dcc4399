namespace Gccfp.Resources;

/// <summary>A group of processes that counts what passes between them.</summary>
internal interface ITrafficCounter
{
    /// <summary>This process's part of the bytes that went from one process to another. Over all processes, each byte counts once.</summary>
    long BytesMoved { get; }
}
