using AdaptiveFem.Meshing.Bodies;
using AdaptiveFem.Meshing.Volume;

namespace AdaptiveFem.Meshing.Tests;

public class ResurfacingTests
{
    private static readonly Dictionary<string, Func<Random, Solid>> s_rough = new()
    {
        ["narrow facets"] = _ => Solid.Cone(300, 1, 3),
        ["fan to a tip"] = _ => Solid.Cone(200, 0, 2),
        ["scan"] = random => Solid.Globe(40, () => 1 + 0.002 * random.NextDouble()),
        ["hairline chamfer"] = _ => Solid.Prism(1, new(0, 0), new(1, 0), new(1, 0.9999), new(0.9999, 1), new(0, 1)),
        ["thin shell"] = _ => Solid.Globe(16) - Solid.Globe(16).Mapped(p => 0.95 * p),
        ["narrow gap"] = _ =>
            Solid.Globe(16) - Solid.Globe(16).Mapped(p => 0.7 * p) + Solid.Globe(16).Mapped(p => 0.699 * p),
        ["rod"] = _ => Solid.Cone(60, 1, 60),
    };

    public static TheoryData<string> Rough => [.. s_rough.Keys];

    [Theory, MemberData(nameof(Rough))]
    public void RoughSolidsGetGoodCellsWithinTheDeviationBothWays(string name)
    {
        var random = new Random(name.Length);
        var solid = s_rough[name](random).Rotated(random).Mapped(p => 1e-4 * p).InSingle();
        double deviation = 0.002 * solid.Diagonal;

        var mesh = solid.Mesher().Generate(new MeshOptions { Deviation = deviation }).Fills(solid.Volume, 0.03);

        Point3[] skin = [.. mesh.FacetCorners.Select(node => mesh.Points[node])];
        Assert.InRange(Farthest(skin, solid.Corners, random), 0, deviation);
        Assert.InRange(Farthest(solid.Corners, skin, random), 0, deviation);
        Assert.Equal(EulerNumber(solid.Corners), EulerNumber(skin));
        Assert.InRange(MeshQuality.Of(mesh).Dihedral!.Value.Min, 12, 90);
        Assert.Empty(mesh.Warnings);
    }

    [Fact]
    public void AScanIsCoarsenedBelowItsOwnPointsAndTheNodeLimit()
    {
        var scan = Solid.Globe(60);

        var mesh = scan.Mesher()
            .Generate(
                new MeshOptions
                {
                    Deviation = 0.02,
                    Size = SizeField.Constant(0.3),
                    MaxNodes = 1000,
                }
            );

        Assert.InRange(mesh.Fills(scan.Volume, 0.03).NodeCount, 200, 1000);
    }

    [Fact]
    public void AnEvenGridIsCoarsenedUntilItsCurvatureForbidsIt()
    {
        var mesh = Solid
            .Globe(100)
            .Mesher()
            .Generate(new MeshOptions { Deviation = 0.01, Size = SizeField.Constant(1) });

        // Sides of 0.2 keep within the deviation, and 730 such triangles cover the sphere.
        Assert.InRange(mesh.FacetCount, 400, 1500);
    }

    [Fact]
    public void SharpEdgesAndNamesStayWhereTheyAre()
    {
        var drum = Solid.Cone(200, 1, 1);
        string NameOf(Point3[] triangle) =>
            triangle.All(p => p.Z == 1) ? "lid" : $"half{triangle.Sum(p => p.Y) > 0 && triangle.Any(p => p.Z == 1)}";

        var mesh = drum.Mesher([.. drum.Corners.Chunk(3).Select(NameOf)])
            .Generate(new MeshOptions { Deviation = 0.01 })
            .Valid();

        Assert.All(mesh.NodesOn("lid"), node => Assert.Equal(1, node.Z, 1e-12));
        Assert.Equal(Math.PI, mesh.FacetMeasure("lid"), 0.03);
        Assert.Equal(Math.PI, mesh.FacetMeasure("halfTrue"), 0.01);
        Assert.Equal(0, mesh.NodesOn("halfTrue").Min(node => node.Y), 1e-12);
        Solid.Cube.Mesher().Generate(new MeshOptions { Deviation = 0.3 }).Fills(1);
    }

    [Fact]
    public void RegionsKeepTheirInterfaces()
    {
        var pin = Solid.Cone(150, 1, 2).Mapped(p => new(0.5 + 0.3 * p.X, 0.5 + 0.3 * p.Y, p.Z + 0.5));
        Body[] bodies =
        [
            Body.Box(default, new(1, 1, 1)) with
            {
                Region = "a",
            },
            Body.Within(pin.Corners, [.. Enumerable.Range(0, pin.Corners.Length)]) with
            {
                Region = "b",
            },
        ];

        var mesh = new VolumeMesher(bodies).Generate(new MeshOptions { Deviation = 0.003 }).Valid();

        Assert.Equal(pin.Volume, mesh.RegionMeasure("b"), 0.02 * pin.Volume);
        Assert.Equal(0.39 * Math.PI, mesh.FacetMeasure("a-b"), 0.01);
        Assert.InRange(MeshQuality.Of(mesh).Dihedral!.Value.Min, 12, 90);
    }

    [Fact]
    public void TheSizeFollowsAThinWallWithinTheNodeLimit()
    {
        var plate = Solid.Cube.Mapped(p => p with { Z = 0.005 * p.Z });

        var followed = plate.Mesher().Generate(new MeshOptions { FollowGaps = true }).Fills(0.005);
        Assert.InRange(MeshQuality.Of(followed).Dihedral!.Value.Min, 12, 90);

        var limited = plate.Mesher().Generate(new MeshOptions { Deviation = 0.01, MaxNodes = 8000 }).Fills(0.005);
        Assert.InRange(limited.NodeCount, 3000, 8000);
        Assert.Contains("is 0.005 thick", Assert.Single(limited.Warnings));
    }

    private static int EulerNumber(Point3[] corners) => corners.Distinct().Count() - corners.Length / 6;

    /// <summary>From random points of some triangles to the nearest of others, by trying them all.</summary>
    private static double Farthest(Point3[] from, Point3[] to, Random random)
    {
        double DistanceOf(Point3[] triangle)
        {
            var point =
                triangle[0]
                + random.NextDouble() * (triangle[1] + random.NextDouble() * (triangle[2] - triangle[1]) - triangle[0]);
            return Enumerable
                .Range(0, to.Length / 3)
                .Min(i => point.DistanceToTriangle(to[3 * i], to[3 * i + 1], to[3 * i + 2]));
        }

        return random.GetItems([.. from.Chunk(3)], 200).Max(DistanceOf);
    }
}
