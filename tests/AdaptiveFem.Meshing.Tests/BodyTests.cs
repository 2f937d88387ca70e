using AdaptiveFem.Meshing.Bodies;
using AdaptiveFem.Meshing.Importing;
using AdaptiveFem.Meshing.Volume;

namespace AdaptiveFem.Meshing.Tests;

/// <summary>AFEM_SEEDS sets how many random solids each property is tried on.</summary>
public class BodyTests
{
    private const int Lattice = 4;

    private static readonly string?[] s_regions = ["a", "b", "c", null];

    public static TheoryData<int> Seeds =>
        [
            .. Enumerable.Range(
                0,
                int.TryParse(Environment.GetEnvironmentVariable("AFEM_SEEDS"), out int asked) ? asked : 12
            ),
        ];

    /// <summary>Such boxes share planes, edges and corners in every way, and unit cubes count their volumes.</summary>
    [Theory, MemberData(nameof(Seeds))]
    public void BoxesOnALatticeFillTheirCubesInAnyFrameAndPrecision(int seed)
    {
        var random = new Random(seed);
        var regionAt = new Dictionary<Point3, string?>();
        var bodies = new List<Body>();
        int count = random.Next(2, 7);
        for (int i = 0; i < count; i++)
        {
            var low = new Point3(random.Next(Lattice), random.Next(Lattice), random.Next(Lattice));
            var extent = new Point3(random.Next(1, Lattice), random.Next(1, Lattice), random.Next(1, Lattice));
            string? region = s_regions[random.Next(i == count - 1 ? 3 : 4)];
            var box = Solid.Cube.Mapped(p => low + new Point3(p.X * extent.X, p.Y * extent.Y, p.Z * extent.Z));
            bodies.Add(BodyOf(InFrame(box, seed), region));
            foreach (var cube in Cubes(extent))
                regionAt[low + cube] = region;
        }

        var mesh = Meshed(0.5 + random.NextDouble(), [.. bodies]).Valid();

        foreach (var (region, cubes) in regionAt.Values.OfType<string>().CountBy(region => region))
            Assert.Equal(cubes, mesh.RegionMeasure(region), 1e-4 * cubes);

        Point3[] steps = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), new(-1, 0, 0), new(0, -1, 0), new(0, 0, -1)];
        var ofA = regionAt.Where(cube => cube.Value == "a");
        int shared = ofA.Sum(cube => steps.Count(step => regionAt.GetValueOrDefault(cube.Key + step) == "b"));
        Assert.Equal(shared, mesh.FacetMeasure("a-b"), 1e-3);
        Assert.InRange(MeshQuality.Of(mesh).Dihedral!.Value.Min, 12, 90);
        AssertInterfacesAreShared(mesh);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void ConvexBodiesKeepWhatNoLaterOneCovers(int seed)
    {
        var random = new Random(seed);
        Solid[] kinds = [Solid.Cube, Solid.Cone(5, 0, 1.5), Solid.Cone(7, 1, 1)];
        Solid[] solids =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ => kinds[random.Next(3)].Rotated(random))
                .Select(solid =>
                {
                    var shift = 0.5 * new Point3(random.NextDouble(), random.NextDouble(), random.NextDouble());
                    return solid.Mapped(p => p + shift);
                }),
        ];
        string?[] regions = ["a", seed % 3 == 0 ? null : "b", "c"];

        var mesh = Meshed(0.4, [.. solids.Zip(regions, BodyOf)]).Valid();

        foreach (
            var (region, volume) in regions.Zip(Polytope.UncoveredVolumes(solids)).Where(part => part.First is not null)
        )
            Assert.Equal(volume, mesh.RegionMeasure(region!), 2e-5);
        AssertInterfacesAreShared(mesh);
    }

    [Fact]
    public void CurvedBodiesOverlapAndNest()
    {
        var ball = Solid.Globe(8);
        var core = ball.Mapped(p => 0.3 * p);
        var pin = Solid.Cone(12, 1, 2).Mapped(p => new(0.2 * p.X, 0.2 * p.Y, p.Z + 0.5));

        var mesh = Meshed(0.3, BodyOf(ball, "ball"), BodyOf(core, "core"), BodyOf(pin, "pin")).Valid();

        Assert.Equal(core.Volume, mesh.RegionMeasure("core"), 1e-6);
        Assert.Equal(pin.Volume, mesh.RegionMeasure("pin"), 1e-6);
        Assert.Equal(core.Area, mesh.FacetMeasure("ball-core"), 1e-6);
        Assert.Equal(["ball-core", "ball-pin", "boundary"], mesh.BoundaryNames.Order());
    }

    [Fact]
    public void SumsThatRoundDifferentlyStillTouch()
    {
        var mesh = Meshed(0.2, Box(0, 0, 0, 0.3, 1, 1, "a"), Box(0.1 + 0.2, 0.2, 0.2, 1, 0.7, 0.7, "b"));

        Assert.Equal(0.25, mesh.FacetMeasure("a-b"), 1e-12);
        Assert.Empty(mesh.Warnings);
    }

    [Fact]
    public void ACoatingThinnerThanTheToleranceIsKept()
    {
        var mesh = Meshed(0.5, Box(0, 0, 0, 1, 1, 1, "a"), Box(0, 0, 1, 1, 1, 1 + 1e-6, "b")).Valid();

        Assert.Equal(1e-6, mesh.RegionMeasure("b"), 1e-12);
    }

    [Fact]
    public void OuterFacesAreNamedByTheLatestBodyThatHasThem()
    {
        var slot = Box(0.25, -1, 0.5, 0.75, 2, 1, "any") with { Cuts = true, Name = "slot" };

        var mesh = Meshed(0.3, Box(0, 0, 0, 1, 1, 1, "a") with { Name = "skin" }, slot).Fills(0.75);

        Assert.Equal(1.5, mesh.FacetMeasure("slot"), 1e-12);
        Assert.Equal(5, mesh.FacetMeasure("skin"), 1e-12);
        Assert.Equal(["a"], mesh.RegionNames);
    }

    [Fact]
    public void AHiddenBodyAndAContactWithoutAreaAreWarnedOf()
    {
        var hidden = Meshed(0.5, Box(0.2, 0.2, 0.2, 0.4, 0.4, 0.4, "core"), Box(0, 0, 0, 1, 1, 1, "shell"));
        Assert.Contains("Body 1, around (0.3, 0.3, 0.3), has no effect", Assert.Single(hidden.Warnings));

        var tipDown = Solid.Cone(4, 0, 1).Mapped(p => new(0.4 + 0.3 * p.Y, 0.5 + 0.3 * p.X, 2 - p.Z));
        var standing = Meshed(0.2, Box(0, 0, 0, 1, 1, 1, "a"), BodyOf(tipDown, "b")).Fills(1 + tipDown.Volume);
        Assert.Contains("only in a line or a point, as at (0.4, 0.5, 1)", standing.Warnings[0]);
    }

    [Fact]
    public void NothingAndAFlatBoxAreRefused()
    {
        Assert.Throws<InvalidInputException>(() => Meshed(1));
        Assert.Throws<InvalidInputException>(() => Box(0, 0, 0, 1, 0, 1, "a"));
        Assert.Throws<InvalidInputException>(() => Meshed(1, Box(0, 0, 0, 1, 1, 1, "a") with { Cuts = true }));
    }

    [Fact]
    public void EdgesOnInterfacesAreHalvedOnBothSides()
    {
        var size = SizeField.From(p => Math.Abs(p.X - 0.5) < 0.02 && Math.Abs(p.Y - 0.5) < 0.3 ? 0.04 : 0.4);
        var bodies = new VolumeMesher([
            Box(0, 0, 0, 1, 1, 0.5, "a"),
            Box(0, 0, 0.5, 1, 0.5, 1, "b"),
            Box(0, 0.5, 0.5, 1, 1, 1, "c"),
        ]);

        var mesh = bodies.Generate(new MeshOptions { Size = size }).Fills(1);

        Assert.Equal(0.5, mesh.FacetMeasure("b-c"), 1e-12);
        AssertInterfacesAreShared(mesh);
    }

    [Fact]
    public void AGivenMeshKeepsItsRegionsAndAnInnerSurfaceWithAFreeEdge()
    {
        var given = Meshed(
            0.4,
            Box(0, 0, 0, 2, 1, 1, "a"),
            Box(0.5, 0, 0, 1, 0.6, 0.5, "fin"),
            Box(1.5, 0, 0, 2, 1, 1, "b")
        );
        bool IsOnFin(int facet) =>
            given.BoundaryNameOf(facet) == "a-fin" && Math.Abs(given.Centre(given.Facet(facet)).X - 1) < 1e-9;
        int[] fin =
        [
            .. Enumerable.Range(0, given.FacetCount).Where(IsOnFin).SelectMany(facet => given.Facet(facet).ToArray()),
        ];
        string[] regions =
        [
            .. Enumerable
                .Range(0, given.CellCount)
                .Select(cell => given.RegionNames[given.RegionOf(cell)].Replace("fin", "a")),
        ];

        var mesher = MeshArrays.Tetrahedra(
            given.Points,
            given.Corners,
            regions,
            new Dictionary<string, int[]> { ["fin"] = fin }
        );
        var mesh = mesher.Generate(new MeshOptions { Size = SizeField.Constant(0.12) }).Fills(2);

        Assert.True(mesh.NodeCount > 5 * given.NodeCount);
        Assert.Equal(0.5, mesh.RegionMeasure("b"), 1e-12);
        Assert.Equal(0.3, mesh.FacetMeasure("fin"), 1e-12);
        Assert.Equal(1, mesh.FacetMeasure("interface"), 1e-12);
    }

    /// <summary>
    /// No two nodes coincide, the neighbours are right, and cells of two regions have a facet between them.
    /// </summary>
    private static void AssertInterfacesAreShared(Mesh mesh)
    {
        Assert.Equal(mesh.NodeCount, mesh.Points.Distinct().Count());
        Assert.Equal(new Mesh(mesh.Kind, mesh.Points, mesh.Corners).CellNeighbours, mesh.CellNeighbours);

        var sides = mesh.CellNeighbours.Select((neighbour, corner) => (Cell: corner / 4, Neighbour: neighbour));
        int between = sides.Count(side =>
            side.Neighbour > side.Cell && mesh.RegionOf(side.Cell) != mesh.RegionOf(side.Neighbour)
        );
        Assert.Equal(
            between,
            Enumerable.Range(0, mesh.FacetCount).Count(facet => mesh.BoundaryNameOf(facet).Contains('-'))
        );
    }

    private static Solid InFrame(Solid solid, int seed) =>
        (seed % 4) switch
        {
            0 => solid,
            1 => solid.Rotated(new Random(seed)),
            2 => solid.Rotated(new Random(seed)).InSingle(),
            _ => solid.Rotated(new Random(seed)).Mapped(p => p + new Point3(1e4, -2e4, 3e3)),
        };

    private static IEnumerable<Point3> Cubes(Point3 extent) =>
        from x in Enumerable.Range(0, (int)extent.X)
        from y in Enumerable.Range(0, (int)extent.Y)
        from z in Enumerable.Range(0, (int)extent.Z)
        select new Point3(x, y, z);

    private static Body Box(double x, double y, double z, double toX, double toY, double toZ, string region) =>
        Body.Box(new(x, y, z), new(toX, toY, toZ)) with
        {
            Region = region,
        };

    /// <summary>A body without a region cuts.</summary>
    private static Body BodyOf(Solid solid, string? region) =>
        Body.Within(solid.Corners, [.. Enumerable.Range(0, solid.Corners.Length)]) with
        {
            Region = region ?? "",
            Cuts = region is null,
        };

    private static Mesh Meshed(double size, params Body[] bodies) =>
        new VolumeMesher(bodies).Generate(new MeshOptions { Size = SizeField.Constant(size) });
}
