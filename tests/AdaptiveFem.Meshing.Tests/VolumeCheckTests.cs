using System.Globalization;
using System.Text.RegularExpressions;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Surface;
using AdaptiveFem.Meshing.Volume;
using AdaptiveFem.Meshing.Volume.Recovery;

namespace AdaptiveFem.Meshing.Tests;

/// <summary>A volume mesh keeps to its sizes and its limit, and tells what is doubtful about it.</summary>
public class VolumeCheckTests
{
    [Theory, InlineData(0.4, 0.5, 0.6), InlineData(0.4, 0.55, 0), InlineData(0.4, 0, 0)]
    public void ADipThatNoFirstNodeMeetsIsFoundAndGraded(double x, double y, double z)
    {
        var dip = new Point3(x, y, z);
        var field = SizeField.From(p => 0.01 + 5 * (p - dip).Length);

        var mesh = Solid.Cube.Mesher().Generate(new() { Size = field }).Fills(1);

        Assert.InRange(mesh.Edges().MinBy(edge => (edge.Middle - dip).Length).Length, 0.003, 0.03);
        Assert.True(MeshQuality.Of(mesh).Dihedral is (>= 16, <= 152));
        AssertKeepsTo(field, mesh);
    }

    [Fact]
    public void AFineBallInACoarseCubeGetsItsSize()
    {
        var centre = new Point3(0.4, 0.5, 0.6);
        var field = SizeField.From(p => (p - centre).Length < 0.12 ? 0.04 : 0.3);

        var mesh = Solid.Cube.Mesher().Generate(new() { Size = field }).Fills(1);

        Assert.InRange(mesh.Points.Count(node => (node - centre).Length < 0.12), 80, 300);
        AssertKeepsTo(field, mesh);
    }

    [Fact]
    public void LongEdgesAreHalvedInsideOnWallsAndOnCreases()
    {
        var field = SizeField.Constant(0.15);

        var (mesh, warning) = CheckBareCube(new() { Size = field });

        Assert.Null(warning);
        AssertKeepsTo(field, mesh.Fills(1));
        Assert.All(mesh.BoundaryNames, name => Assert.Equal(1, mesh.FacetMeasure(name), 1e-12));
    }

    [Fact]
    public void EdgesThatTheNodeLimitLeavesTooLongAreWarnedOf()
    {
        var (mesh, warning) = CheckBareCube(new() { Size = SizeField.Constant(0.15), MaxNodes = 30 });

        Assert.InRange(mesh.Fills(1).NodeCount, 9, 30);
        Assert.Contains("raise max_nodes", warning);
        var named = mesh.Edges().Where(edge => (edge.Middle - PlaceIn(warning!)).Length < 1e-8);
        Assert.Equal(mesh.Edges().Max(edge => edge.Length), Assert.Single(named).Length, 1e-12);
    }

    [Fact]
    public void TheBoundaryAloneKeepsToTheNodeLimit()
    {
        // A plate needs no inner node, and no forecast sees the points of its rim.
        var disc = Solid.Cone(sides: 40, topRadius: 1, height: 0.05).Mesher();
        var options = new MeshOptions { Size = SizeField.Constant(0.3), Improvement = Improvement.None };
        int nodes = disc.Generate(options).NodeCount;

        Assert.Throws<NodeLimitException>(() => disc.Generate(options with { MaxNodes = nodes - 1 }));
    }

    [Fact]
    public void FlatCellsAreWarnedOfWithTheirPlaceAndAngle()
    {
        var plate = Solid.Cube.Mapped(p => new(p.X + 5, p.Y, 5e-4 * p.Z));

        var mesh = (Solid.Cube + plate).Mesher().Generate(new() { Size = SizeField.Constant(0.2) });

        string warning = Assert.Single(mesh.Warnings);
        double leastAngle = MeshQuality.Of(mesh).Dihedral!.Value.Min;
        Assert.Contains(FormattableString.Invariant($"from {leastAngle:G2}°"), warning);
        Assert.InRange(PlaceIn(warning).X, 5, 6);
    }

    [Fact]
    public void OnlyShellsThatBecomeCavitiesAreNoted()
    {
        static Solid CubeAround(Point3 centre, double side) =>
            Solid.Cube.Mapped(p => centre + side * (p - new Point3(0.5, 0.5, 0.5)));
        var options = new MeshOptions { Size = SizeField.Constant(2) };
        var bodies = CubeAround(default, 8) + CubeAround(new(10, 0, 0), 2);
        var withIsland = bodies - CubeAround(new(1, 0, 0), 4) + CubeAround(new(1.5, 0, 0), 1);

        Assert.Empty(bodies.Mesher().Generate(options).Notes);
        Assert.Equal(new Point3(1, 0, 0), PlaceIn(Assert.Single(withIsland.Mesher().Generate(options).Notes)));
    }

    [Fact]
    public void ACavityBetweenPatchesIsNoted()
    {
        var spheres = new SurfaceMesher(
            Patch.Sphere(default, new(0, 0, 1), 2),
            Patch.Sphere(new(0.5, 0, 0), new(0, 0, 1), 0.7)
        );

        var mesh = new VolumeMesher(spheres).Generate(new() { Size = SizeField.Constant(0.8) });

        Assert.InRange((PlaceIn(Assert.Single(mesh.Notes)) - new Point3(0.5, 0, 0)).Length, 0, 0.02);
    }

    [Theory]
    [InlineData("meshing the surface")]
    [InlineData("recovering the boundary")]
    [InlineData("placing nodes")]
    [InlineData("improving cells")]
    [InlineData("checking sizes")]
    public void EachStageReportsAndEndsWhenCancelled(string stage)
    {
        using var stopper = new StageStopper(stage);
        var options = new MeshOptions { Size = SizeField.Constant(0.15), Progress = stopper };

        Assert.Throws<OperationCanceledException>(() => Solid.Cube.Mesher().Generate(options, stopper.Cancellation));
        Assert.Equal(0, stopper.LaterReports);
    }

    private static void AssertKeepsTo(SizeField field, Mesh mesh)
    {
        Assert.InRange(mesh.Edges().Max(edge => edge.Length / field.At(edge.Middle)), 0, 2 + 1e-12);
        Assert.Empty(mesh.Warnings);
    }

    /// <summary>Checks the tetrahedra on a cube's eight corners. Each side has a name of its own.</summary>
    private static (Mesh Mesh, string? Warning) CheckBareCube(MeshOptions options)
    {
        var corners = Solid.Cube.Corners;
        var cube = CheckedSurface.Of(corners, [.. Enumerable.Range(0, corners.Length)], null, CancellationToken.None);
        var surface = new BoundarySurface(cube.Points, cube.Corners, cube.Pieces.OfTriangle);
        var tracker = new StageTracker(null, CancellationToken.None);
        var tets = BoundaryRecovery.Fill(surface, isInner: _ => false, forbidFlatTets: true, options.MaxNodes, tracker);

        string? warning = new SizeCheck(tets, options.Size!, options, tracker).Enforce();

        var boundary = new NamedBoundary(
            surface,
            [.. new[] { "a", "b", "c", "d", "e", "f" }.Select(name => new SolidPatch(name))],
            [0, 1, 2, 3, 4, 5]
        );
        return (VolumeExport.ToMesh(tets, boundary), warning);
    }

    private static Point3 PlaceIn(string message)
    {
        var groups = Regex.Match(message, @"\(([^,]+), ([^,]+), ([^,]+?)\)").Groups;
        double Coordinate(int group) => double.Parse(groups[group].Value, CultureInfo.InvariantCulture);
        return new Point3(Coordinate(1), Coordinate(2), Coordinate(3));
    }

    /// <summary>Cancels at the first report of a stage, and counts the reports that still come.</summary>
    private sealed class StageStopper(string stage) : IProgress<MeshingProgress>, IDisposable
    {
        private readonly CancellationTokenSource _source = new();

        public CancellationToken Cancellation => _source.Token;

        public int LaterReports { get; private set; }

        public void Report(MeshingProgress value)
        {
            if (_source.IsCancellationRequested)
                LaterReports++;
            else if (value.Stage == stage)
                _source.Cancel();
        }

        public void Dispose() => _source.Dispose();
    }
}
