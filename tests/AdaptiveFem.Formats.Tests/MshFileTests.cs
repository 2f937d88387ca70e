using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Readers;
using AdaptiveFem.Formats.Writers;
using AdaptiveFem.Solver.Adaptation;

namespace AdaptiveFem.Formats.Tests;

public class MshFileTests : Scratch
{
    private const string Square = "0 0 0, 1 0 0, 1 1 0, 0 1 0",
        Pyramids = "0 0 0, 1 0 0, 0 1 0, 0 0 1, 0 0 -1";

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void EveryVersionGivesTheSameTidyMesh(bool blocks, bool binary)
    {
        File.WriteAllBytes(PathOf("square.msh"), MshSamples.Square(blocks, binary));
        var mesh = MshFile.Read(PathOf("square.msh"), _warnings).Generate().Fills(1);
        Assert.Equal([new(0, 0, 0), new(1, 0, 0), new(1, 1, 0), new Point3(0, 1, 0)], mesh.Points);
        Assert.Equal(
            (1, 3, 1),
            (mesh.FacetMeasure("left #1"), mesh.FacetMeasure("boundary"), mesh.RegionMeasure("płyta"))
        );
        Assert.Equal(1, mesh.Sizes![1]);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(Square, "3 0 1 2 3 4", "line 13: the mesh has quadrangles")]
    [InlineData(Square, "23 0 1 2 3", "no triangles or tetrahedra of order 1 to 3")]
    [InlineData(Square, "2 0 1 2 9", "no node 9")]
    [InlineData(Square, "1 0 1 2", "no triangles")]
    [InlineData(Square, "2 0 1 2 2", "flat")]
    [InlineData("0 0 0, 1 1 0, 2 2 0", "2 0 1 2 3", "The cell at (1, 1) is flat")]
    [InlineData(Square, "2 0 1 2 3, 2 0 1 2 4", "overlap")]
    [InlineData("0 0 0, 9 0 0, 0 9 0, 1 1 0, 2 1 0, 1 2 0", "2 0 1 2 3, 2 0 4 5 6", "overlap")]
    [InlineData(Pyramids + ", 0.1 0.1 0.1", "4 0 1 2 3 4, 4 0 1 2 5 6", "overlap")]
    public void WhatCannotBeSolvedOnIsRefused(string points, string elements, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Read(points, elements)).Message);

    [Fact]
    public void AnElementInTwoGroupsGoesToTheSmallerWithAWarning()
    {
        var mesh = Read(Square, "1 5 1 2, 1 5 2 3, 1 6 2 1, 2 0 1 2 3").Generate().Fills(0.5);
        Assert.Equal([new(0, 0, 0), new Point3(1, 0, 0)], mesh.NodesOn("6"));
        Assert.Contains("'5' does not include those that it shares with '6'", Assert.Single(_warnings));
    }

    [Fact]
    public void OfAQuadraticTriangleTheCornersAreReadWithAWarning()
    {
        const string Bulging = "0 0 0, 1 0 0, 0 1 0, 0.5 0 0, 0.7 0.7 0, 0 0.5 0";
        var mesh = Read(Bulging, "8 5 2 3 5, 9 0 1 2 3 4 5 6").Generate().Fills(0.5);
        Assert.Equal(3, mesh.NodeCount);
        Assert.Equal(Math.Sqrt(2), mesh.FacetMeasure("5"), 1e-12);
        Assert.Contains("only the corners", Assert.Single(_warnings));
    }

    [Fact]
    public void ARepeatedCellCountsOnceWithAWarning()
    {
        Read(Square, "2 0 1 2 3, 2 0 3 2 1").Generate().Fills(0.5);
        Assert.Contains("repeated elements are left out: 1", Assert.Single(_warnings));
    }

    [Fact]
    public void TheParametersOfNodesArePassedOver()
    {
        const string OnPointCurveSurfaceAndVolume = "0 0 0 0 1, 3 0 0 1 1 0.5, 0 2 0 2 1 0.5 0.25, 0 0 1 3 1";
        string text = MshSamples
            .Listed(OnPointCurveSurfaceAndVolume, "4 0 1 2 3 4")
            .Replace("Nodes", "ParametricNodes");
        MshFile.Read(Write("mesh.msh", text)).Generate().Fills(1);
    }

    [Fact]
    public void ABinaryRunMayBeEmptyButNotTooLong()
    {
        static byte[] Binary(params int[] numbers) => [.. numbers.SelectMany(BitConverter.GetBytes)];
        byte[] square = MshSamples.Square(blocks: false, binary: true);
        var heading = "$Elements\n3\n"u8;
        int firstRun = square.AsSpan().IndexOf(heading) + heading.Length;
        IMesher WithRunOfTriangles(int length)
        {
            File.WriteAllBytes(
                PathOf("run.msh"),
                [.. square[..firstRun], .. Binary(2, length, 2), .. square[firstRun..]]
            );
            return MshFile.Read(PathOf("run.msh"));
        }

        WithRunOfTriangles(0).Generate().Fills(1);
        Assert.Contains("more than the 3", Assert.Throws<InvalidInputException>(() => WithRunOfTriangles(4)).Message);
    }

    [Fact]
    public void ElementsOfAnUnlistedEntityAreWarnedOf()
    {
        string square = System.Text.Encoding.UTF8.GetString(MshSamples.Square(blocks: true, binary: false));
        MshFile.Read(Write("mesh.msh", square.Replace("1 0 0 0 0 1 0 1 7 0", "9 0 0 0 0 1 0 1 7 0")), _warnings);
        Assert.Contains("$Entities does not list", Assert.Single(_warnings));
    }

    [Fact]
    public void AHangingNodeIsWarnedOfAndNotMeshedOver()
    {
        var mesher = Read(Square + ", 0.5 0.5 0", "2 0 1 2 3, 2 0 1 5 4, 2 0 5 3 4");
        Assert.Contains("slit", Assert.Single(_warnings));
        Assert.Contains("slit", Assert.Throws<InvalidInputException>(() => mesher.Generate(Sized(0.3))).Message);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.5)]
    public void RemeshingKeepsHolesRegionsAndNames(double size)
    {
        static Curve[] Box(double from, double to, string name) =>
            Line.Polygon([new(from, from), new(to, from), new(to, to), new(from, to)], name);
        var domain = new PlaneDomain()
            .AddLoop(Box(0, 3, "rim"))
            .AddRegion("ring", Box(0.5, 2.5, "seam"))
            .AddLoop(Box(1, 2, "hole"));
        var first = new PlaneMesher(domain).Generate(Sized(0.2));
        MeshFile.Write(PathOf("ring.msh"), first);
        var mesh = MshFile.Read(PathOf("ring.msh")).Generate(Sized(size)).Fills(8);
        Assert.Equal(
            [12, 8, 4, 3],
            new[]
            {
                mesh.FacetMeasure("rim"),
                mesh.FacetMeasure("seam"),
                mesh.FacetMeasure("hole"),
                mesh.RegionMeasure("ring"),
            }.Select(measure => Math.Round(measure, 9))
        );
        Assert.Equal(24 / size, mesh.FacetCount, 6 / size);
    }

    [Fact]
    public void AVolumeKeepsItsNamesWhenItIsRemeshed()
    {
        var mesh = Read(Pyramids, "2 3 1 2 4, 4 7 1 2 3 4, 4 7 1 2 3 5").Generate(Sized(0.3)).Fills(1.0 / 3);
        Assert.Equal(0.5, mesh.FacetMeasure("3"), 1e-12);
        Assert.Equal(["7"], mesh.RegionNames);

        var parted = Read(Pyramids, "4 7 1 2 3 4, 4 8 1 2 3 5");
        Assert.Equal(0.5, parted.Generate().Fills(1.0 / 3).FacetMeasure("interface"));

        var finer = parted.Generate(Sized(0.3)).Fills(1.0 / 3);
        Assert.Equal(0.5, finer.FacetMeasure("interface"), 1e-12);
        Assert.Equal(1.0 / 6, finer.RegionMeasure("8"), 1e-12);
    }

    [Fact]
    public void ACaseAdaptsFromTheMeshOfItsFile()
    {
        MeshFile.Write(
            PathOf("square.msh"),
            new PlaneMesher(
                new PlaneDomain().AddLoop(Line.Polygon([new(0, 0), new(1, 0), new(1, 1), new(0, 1)], "wall"))
            ).Generate(Sized(0.2))
        );
        var job = CaseFile.Load(
            Write(
                "case.toml",
                "geometry = 'square.msh'\n[poisson]\nsource = 1\nboundary.wall = { value = 0 }\n"
                    + "[adapt]\ntolerance = 0.02"
            )
        );
        var result = new AdaptiveLoop(job.Mesher, job.Problem!, job.Adapting).Run(job.Meshing);
        Assert.Equal(StopReason.Tolerance, result.Reason);
        Assert.True(result.Solution.Mesh.Fills(1).NodeCount > job.Mesher.Generate().NodeCount);
    }

    private static MeshOptions Sized(double size) => new() { Size = SizeField.Constant(size) };

    private IMesher Read(string points, string elements) =>
        MshFile.Read(Write("mesh.msh", MshSamples.Listed(points, elements)), _warnings);
}
