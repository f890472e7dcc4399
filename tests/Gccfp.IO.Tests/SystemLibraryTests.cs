namespace Gccfp.IO.Tests;

public sealed class SystemLibraryTests
{
    [Theory]
    [InlineData(typeof(Clusterer))]
    [InlineData(typeof(ResultFolder))]
    public void No_library_uses_the_cryptography_that_needs_libssl(Type member) =>
        Assert.DoesNotContain("System.Security.Cryptography", member.Assembly.GetReferencedAssemblies().Select(reference => reference.Name));
}
