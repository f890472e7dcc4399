namespace Gccfp.IO.Exporting;

/// <summary>Clusters from a result folder. They know by which rules their ids were read, since other rules can give the same id to another vertex.</summary>
internal sealed class StoredAssignment(int k, IReadOnlyList<string> vertices, int[] labels, float[] strengths, Membership[] memberships, int rulesVersion)
    : Assignment(k, vertices, labels, strengths, memberships)
{
    public int RulesVersion => rulesVersion;
}
