using AdaptiveFem.Benchmarks.Peers;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>A rough, finely sampled surface that is meshed anew within a deviation, and filled.</summary>
internal static class ScanSuite
{
    private const double RingRadius = 2;
    private const double TubeRadius = 0.7;

    /// <summary>The height of the lobes on the tube, and of the scanner's noise, as shares of its radius.</summary>
    private const double Lobes = 0.15;

    private const double Noise = 0.002;

    /// <summary>The ring has so many times the samples of the tube, which makes the triangles about even.</summary>
    private const int RingOverTube = 3;

    public static void Run(Bench bench)
    {
        var table = new Table(
            "Whole processes.",
            "scan's triangles",
            "deviation",
            "tetrahedra",
            "seconds",
            "peak MB",
            "dihedral angles"
        );
        string path = bench.File("scan.off");
        int triangles = WriteScan(path, bench.Most / 10);
        foreach (string? deviation in new[] { null, "0.01", "0.003" })
        {
            string[] setting = deviation is null ? [] : ["--set", $"mesh.deviation={deviation}"];
            var (timing, summary) = bench.Afem(["mesh", path, "--no-plots", .. setting]);
            var quality = summary.Mesh.Quality;
            string angles = $"{quality.DihedralMin:F1} to {quality.DihedralMax:F1}";
            table.Row(triangles, deviation ?? "none", summary.Mesh.Elements, timing.Time, timing.Memory, angles);
        }
    }

    /// <summary>Writes a lobed torus with about so many triangles, and returns their number.</summary>
    private static int WriteScan(string path, int triangles)
    {
        int aroundTube = (int)Math.Ceiling(Math.Sqrt(triangles / (2.0 * RingOverTube)));
        int aroundRing = RingOverTube * aroundTube;
        int PointAt(int ring, int tube) => ring % aroundRing * aroundTube + tube % aroundTube;

        var random = new Random(1);
        var points = new List<Point3>();
        var faces = new List<int[]>();
        for (int ring = 0; ring < aroundRing; ring++)
        {
            for (int tube = 0; tube < aroundTube; tube++)
            {
                points.Add(Sample(Math.Tau * ring / aroundRing, Math.Tau * tube / aroundTube, random));
                faces.Add([PointAt(ring, tube), PointAt(ring + 1, tube), PointAt(ring + 1, tube + 1)]);
                faces.Add([PointAt(ring, tube), PointAt(ring + 1, tube + 1), PointAt(ring, tube + 1)]);
            }
        }

        PeerFiles.WriteOff(path, points, faces);
        return faces.Count;
    }

    private static Point3 Sample(double ringAngle, double tubeAngle, Random random)
    {
        double lobe = Lobes * Math.Sin(5 * ringAngle) * Math.Cos(3 * tubeAngle);
        double radius = TubeRadius * (1 + lobe + Noise * random.NextDouble());
        double fromAxis = RingRadius + radius * Math.Cos(tubeAngle);
        return new Point3(fromAxis * Math.Cos(ringAngle), fromAxis * Math.Sin(ringAngle), radius * Math.Sin(tubeAngle));
    }
}
