using AdaptiveFem.Benchmarks.Peers;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>The surface mesher beside Gmsh.</summary>
internal static class SurfaceSuite
{
    private const double TorusArea = 4 * Math.PI * Math.PI * 2 * 0.7;

    public static void Run(Bench bench)
    {
        var race = new MeshRace(bench);
        foreach (int triangles in new[] { 50_000, 500_000 }.Select(usual => Math.Min(usual, bench.Most)).Distinct())
        {
            double size = Math.Sqrt(4 / Math.Sqrt(3) * TorusArea / triangles);
            race.Compare("torus", ["torus", "--size", $"{size}"], Gmsh.Torus(size));
        }
    }
}
