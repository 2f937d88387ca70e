using AdaptiveFem.Benchmarks.Peers;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>The plane mesher beside Triangle, Gmsh and FreeFEM, and the cost of grading.</summary>
internal static class PlaneSuite
{
    private const string Nose = "0.2 * sqrt((x + 0.05)^2 + y^2)",
        Tail = "0.2 * sqrt((x - 1.05)^2 + y^2)",
        AboveTail = "0.2 * sqrt((x - 1.05)^2 + (y - 0.3)^2)";

    public static void Run(Bench bench)
    {
        var race = new MeshRace(bench);
        foreach (double size in bench.Sizes(10_000, 100_000).Select(UnitSquare.UniformSize))
        {
            race.Compare(
                "unit square",
                ["square", "--size", $"{size}"],
                new TriangleSquare(size),
                FreeFem.UnitSquare(size),
                Gmsh.UnitSquare(size)
            );
        }

        race.Compare("graded-airfoil-a", ["graded-airfoil-a"], GradedAirfoil(0.02, 0.05, 0.1));
        race.Compare("graded-airfoil-b", ["graded-airfoil-b"], GradedAirfoil(0.01, 0.01, 0.01));
        Grading(bench.Most);
    }

    /// <summary>The size function of the two graded cases, which differ in the least size of each quarter.</summary>
    private static PeerMesher GradedAirfoil(double below, double aboveNose, double aboveTail) =>
        Gmsh.GradedAirfoil(
            Gmsh.Below(
                "x",
                0.5,
                Gmsh.Below("y", 0.15, $"{Nose} + {below}", $"{Nose} + {aboveNose}"),
                Gmsh.Below("y", 0.15, $"{Tail} + {below}", $"{AboveTail} + {aboveTail}")
            )
        );

    private static void Grading(int triangles)
    {
        var (previous, wanted) = (
            UnitSquare.Mesh(UnitSquare.GradedSize(triangles / 4)),
            UnitSquare.GradedSize(triangles)
        );
        double[] sizes = [.. previous.Points.Select(wanted.At)];
        var (uniform, graded) = (
            Timing.Of(() => UnitSquare.Uniform(triangles)),
            Timing.Of(() => UnitSquare.Mesh(SizeField.OnMesh(previous, sizes)))
        );

        var table = new Table(
            "The cost of grading, in process.",
            "sizes",
            "triangles",
            "seconds",
            "µs a triangle",
            "over uniform",
            "least alpha",
            "mean alpha"
        );
        foreach (var (name, (timing, mesh)) in new[] { ("uniform", uniform), ("graded, from a previous mesh", graded) })
        {
            var (quality, each) = (MeshQuality.Of(mesh), timing.Seconds / mesh.CellCount);
            table.Row(
                name,
                mesh.CellCount,
                timing.Time,
                $"{1e6 * each:F2}",
                $"{each * uniform.Result.CellCount / uniform.Timing.Seconds:F2}",
                $"{quality.AlphaMin:F3}",
                $"{quality.AlphaMean:F4}"
            );
        }
    }
}
