namespace Gccfp.IO.Reading;

/// <summary>
/// The versions of the rules that turn files into a graph. A stored result means something only beside the graph that it was fitted to,
/// so a rule that changes the graph of a file that was read before is kept from <see cref="Draft.IsLegacy"/> readings.
/// </summary>
internal static class RulesVersions
{
    public const int First = 1, Current = 2;
}
