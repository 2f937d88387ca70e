namespace AdaptiveFem.Meshing.Tests;

/// <summary>Solids with many points on one sphere, whose Delaunay tetrahedra are all in doubt.</summary>
public class RoundSolidTests
{
    private static readonly Dictionary<string, Func<Solid>> s_round = new()
    {
        ["globe"] = () => Globe(around: 20, rows: 14),
        ["hemisphere"] = () => Solid.Loft([.. Parallels(around: 24, rows: 16).Take(9)]),
        ["capsule"] = () => Capsule(around: 16, rows: 8),
        ["hollow ball"] = () => Globe(around: 16, rows: 12) - Globe(around: 16, rows: 12).Mapped(p => 0.4 * p),
        ["cylinder"] = () => Solid.Cone(sides: 32, topRadius: 1, height: 2),
        ["cone"] = () => Solid.Cone(sides: 24, topRadius: 0, height: 1.5),
    };

    public static TheoryData<string> Round => [.. s_round.Keys];

    [Fact]
    public void AGlobeInSinglePrecisionGetsItsInnerNodes()
    {
        var globe = Globe(around: 16, rows: 15).Mapped(p => 3 * p).InSingle();

        var mesh = FilledToSize(globe, size: 1);

        // Its volume holds about a hundred cubes of the size.
        Assert.InRange(mesh.Points.Count(node => node.Length < 2.7), 50, 200);
    }

    [Theory, MemberData(nameof(Round))]
    public void RoundSolidsAreFilledToSizeInAnyUnitsAndPrecision(string name)
    {
        var random = new Random(name.Length);
        double radius = Math.Pow(10, 9 * random.NextDouble() - 5);
        var solid = s_round[name]().Mapped(p => radius * p);

        // The narrow facets at a cone's tip leave one cell of 6 or 7 degrees at about a quarter of all sizes.
        double leastAngle = name == "cone" ? 6 : 10;
        FilledToSize(solid, 0.35 * radius, leastAngle);
        FilledToSize(solid.InSingle(), 0.35 * radius, leastAngle);
        FilledToSize(solid.Rotated(random).InSingle(), 0.45 * radius, leastAngle);
    }

    private static Mesh FilledToSize(Solid solid, double size, double leastAngle = 10)
    {
        var mesh = solid.Mesher().Generate(new() { Size = SizeField.Constant(size) }).Fills(solid.Volume, 1e-5);
        Assert.InRange(mesh.Edges().Max(edge => edge.Length), 0, 2 * size);
        Assert.InRange(MeshQuality.Of(mesh).Dihedral!.Value.Min, leastAngle, 90);
        Assert.Empty(mesh.Warnings);
        return mesh;
    }

    /// <summary>The rings of the unit sphere from pole to pole.</summary>
    private static IEnumerable<Point3[]> Parallels(int around, int rows)
    {
        for (int row = 0; row <= rows; row++)
        {
            bool isPole = row == 0 || row == rows;
            double angle = row * Math.PI / rows;
            yield return Solid.Ring(around, isPole ? 0 : Math.Sin(angle), -Math.Cos(angle));
        }
    }

    private static Solid Globe(int around, int rows) => Solid.Loft([.. Parallels(around, rows)]);

    private static Solid Capsule(int around, int rows)
    {
        var lower = Parallels(around, rows).Take(rows / 2 + 1);
        var upper = Parallels(around, rows).Skip(rows / 2);
        var raised = upper.Select(ring => Array.ConvertAll(ring, p => p + new Point3(0, 0, 1)));
        return Solid.Loft([.. lower, .. raised]);
    }
}
