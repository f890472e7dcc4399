namespace Gccfp;

/// <summary>The data cannot be used as it is. The message is one sentence for the user, with the cause and the way out.</summary>
public sealed class InputException : Exception
{
    /// <summary>Makes the exception.</summary>
    /// <param name="message">What is wrong, and where.</param>
    /// <param name="innerException">The failure behind it, if any.</param>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
