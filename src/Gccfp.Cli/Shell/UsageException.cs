namespace Gccfp.Cli.Shell;

/// <summary>The command line is wrong. The message is one sentence for the user.</summary>
internal sealed class UsageException(string message) : Exception(message);
