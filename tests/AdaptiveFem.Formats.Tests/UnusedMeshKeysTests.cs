using AdaptiveFem.Formats.Cases;

namespace AdaptiveFem.Formats.Tests;

public class UnusedMeshKeysTests : Scratch
{
    private const string AllKeys = """
        [mesh]
        gradation = 0.2
        max_turn = 10
        deviation = 0.01
        follow_gaps = true
        interior = "boundary"
        order = "random"
        improve = "laplace"
        max_nodes = 1000
        """;

    private const string Sphere = "[[patch]]\nsphere = { radius = 1 }";
    private const string Tetrahedron = "OFF\n4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";

    [Theory]
    [InlineData("[[loop]]\ncircle = { radius = 1 }", "", "deviation")]
    [InlineData("[flow]\nairfoil = 'naca0012'\nalpha = 1", "", "deviation")]
    [InlineData(Sphere, "", "follow_gaps interior")]
    [InlineData("solid = true\n" + Sphere, "", "follow_gaps interior")]
    [InlineData("geometry = 'solid.off'", "", "max_turn interior")]
    [InlineData("geometry = 'scan.xyz'", "", "gradation max_turn deviation follow_gaps interior order improve")]
    [InlineData("geometry = 'plane.msh'", "", "gradation max_turn deviation follow_gaps interior order improve")]
    [InlineData("geometry = 'plane.msh'", "size = 0.5", "max_turn deviation")]
    [InlineData("geometry = 'plane.msh'\n[poisson]\nsource = 1", "", "max_turn deviation follow_gaps interior")]
    [InlineData("geometry = 'volume.msh'", "size = 0.5", "max_turn interior")]
    public void EachKindOfGeometryWarnsOfTheKeysThatItDoesNotUse(string geometry, string size, string unused)
    {
        var job = Load($"{geometry}\n{AllKeys}\n{size}\n");

        string[] keys = unused.Split(' ');
        Assert.Equal(keys.Length, job.Warnings.Count);
        Assert.All(keys.Zip(job.Warnings), pair =>
            Assert.Contains($"mesh.{pair.First}: this is not used", pair.Second)
        );
    }

    [Fact]
    public void ValuesThatAskForNothingPassInSilence() =>
        Assert.Empty(Load("geometry = 'solid.off'\n[mesh]\nfollow_gaps = false\ninterior = 'size'\n").Warnings);

    private CaseFile Load(string text)
    {
        Write("solid.off", Tetrahedron);
        Write("scan.xyz", "0 0 0\n1 0 0\n0 1 0\n1 1 0.1\n");
        Write("plane.msh", MshSamples.Listed("0 0 0, 1 0 0, 0 1 0", "2 0 1 2 3"));
        Write("volume.msh", MshSamples.Listed("0 0 0, 1 0 0, 0 1 0, 0 0 1", "4 0 1 2 3 4"));
        return CaseFile.Load(Write("case.toml", text));
    }
}
