using AdaptiveFem.Meshing.Bodies;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Volume;

namespace AdaptiveFem.Meshing.Tests;

/// <summary>Meshes that are large enough to be filled in parts.</summary>
public class PartedFrontTests
{
    private static readonly Curve[] s_square = Line.Polygon([new(0, 0), new(1, 0), new(1, 1), new(0, 1)]);

    private static readonly Body[] s_bodies =
    [
        Body.Box(default, new(1, 1, 1)),
        Body.Box(new(0.3, 0.2, 0.4), new(0.8, 0.5, 1)) with
        {
            Region = "insert",
        },
    ];

    [Theory, InlineData(1), InlineData(2), InlineData(3), InlineData(4)]
    public void SeamsPassHolesAndRegionsAndLeaveNoTrace(int seed)
    {
        // The holes are far finer than the size, and lie about the middle, where the first cut goes.
        var random = new Random(seed);
        var domain = new PlaneDomain()
            .AddLoop(s_square)
            .AddRegion("strip", Line.Polygon([new(0.1, 0.05), new(0.9, 0.05), new(0.9, 0.15), new(0.1, 0.15)]));
        for (int hole = 2; hole < 10; hole++)
            domain.AddLoop(Arc.Circle(new(0.49 + 0.02 * random.NextDouble(), 0.1 * hole), 1e-4));

        var options = new MeshOptions { Size = SizeField.Constant(0.003 + 0.003 * random.NextDouble()), MaxTurn = 15 };
        var mesh = new PlaneMesher(domain).Generate(options).Fills(1 - 8 * Math.PI * 1e-8, 1e-8);

        Assert.Equal(0.08, mesh.RegionMeasure("strip"), 1e-12);
        Assert.InRange(MeshQuality.Of(mesh).AlphaMin, 0.8, 1);
        Assert.Empty(mesh.Warnings);
    }

    /// <summary>
    /// The size divides the edges evenly, so the surface is a lattice with many points on one sphere.
    /// </summary>
    [Fact]
    public void ALatticeLeavesNoHoleInASeam()
    {
        var mesh = Solid.Cube.Mesher().Generate(new MeshOptions { Size = SizeField.Constant(0.025) });

        Assert.InRange(MeshQuality.Of(mesh).Dihedral!.Value.Min, 21, 90);
    }

    [Fact]
    public void SeamsPassInnerWalls()
    {
        var mesh = new VolumeMesher(s_bodies).Generate(new MeshOptions { Size = SizeField.Constant(0.038) }).Fills(1);

        Assert.Equal(0.09, mesh.RegionMeasure("insert"), 1e-12);
        Assert.InRange(MeshQuality.Of(mesh).Dihedral!.Value.Min, 20, 90);
    }

    [Theory, InlineData(2), InlineData(3)]
    public void TheMeshIsTheSameAtAnyThreadCount(int dimension)
    {
        Mesh MeshOn(int threads)
        {
            Workers.Count = threads;
            return MesherIn(dimension).Generate(OptionsIn(dimension));
        }

        var serial = MeshOn(1);
        var parallel = MeshOn(5);

        Assert.InRange(serial.NodeCount, SpacePartition.LeastNodes, int.MaxValue);
        Assert.True(serial.Points.AsSpan().SequenceEqual(parallel.Points));
        Assert.True(serial.Corners.AsSpan().SequenceEqual(parallel.Corners));
    }

    [Theory, InlineData(2), InlineData(3)]
    public void PartsKeepTheNodeLimitBetweenThem(int dimension)
    {
        int limit = (int)(0.9 * MesherIn(dimension).Generate(OptionsIn(dimension)).NodeCount);

        Assert.Throws<NodeLimitException>(() =>
            MesherIn(dimension).Generate(OptionsIn(dimension) with { MaxNodes = limit })
        );
    }

    private static IMesher MesherIn(int dimension) =>
        dimension == 2 ? new PlaneMesher(new PlaneDomain().AddLoop(s_square)) : new VolumeMesher(s_bodies);

    private static MeshOptions OptionsIn(int dimension) =>
        new() { Size = SizeField.From(point => (dimension == 2 ? 0.002 : 0.026) * (1 + point.X)) };
}
