using AdaptiveFem.Benchmarks.Peers;
using AdaptiveFem.Formats.Readers;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>
/// The volume mesher beside TetGen and HXT on a finely meshed cube, and beside TetGen on given solids.
/// </summary>
internal static class VolumeSuite
{
    private const double TetrahedraPerCube = 8;

    public static void Run(Bench bench, string? solids)
    {
        CompareOnCube(bench);
        if (solids is not null)
            CompareOnSolids(bench, Path.GetFullPath(solids));
    }

    /// <summary>The size at which the unit cube gets about so many tetrahedra.</summary>
    public static double SizeFor(double tetrahedra) => Math.Cbrt(TetrahedraPerCube / tetrahedra);

    /// <returns>The path of the file.</returns>
    public static string WriteCube(Bench bench)
    {
        Point3[] corners =
        [
            .. from z in new[] { 0, 1 } from y in new[] { 0, 1 } from x in new[] { 0, 1 } select new Point3(x, y, z),
        ];
        int[] faces = [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5];
        PeerFiles.WriteOff(bench.File("cube.off"), corners, [.. faces.Chunk(4)]);
        return bench.File("cube.off");
    }

    private static void CompareOnCube(Bench bench)
    {
        var table = new Table(
            "A cube, whole processes.",
            "mesher",
            "tetrahedra",
            "seconds",
            "time / afem's",
            "peak MB",
            "dihedral angles",
            "least alpha",
            "mean alpha"
        );
        string cube = WriteCube(bench);
        double size = SizeFor(bench.Most);
        var (ours, summary) = bench.Afem("mesh", cube, "--no-plots", "--size", $"{size}");
        var mesh = SolidFile.Read(cube).Generate(new MeshOptions { Size = SizeField.Constant(size) });
        Row("afem", (ours, summary.Mesh));
        Row("TetGen", TetMeshers.TetGen(bench, mesh));
        Row("HXT", TetMeshers.Hxt(bench, mesh));

        void Row(string mesher, (Timing, MeshSummary)? result)
        {
            if (result is not var (timing, made))
            {
                table.Row(mesher, "skipped: not installed");
                return;
            }

            string[] alphas = [$"{made.Quality.AlphaMin:F2}", $"{made.Quality.AlphaMean:F3}"];
            table.Row([
                mesher,
                made.Elements,
                timing.Time,
                timing.Over(ours),
                timing.Memory,
                AnglesOf(made),
                .. alphas,
            ]);
        }
    }

    private static void CompareOnSolids(Bench bench, string folder)
    {
        var table = new Table(
            "Solids at their default size, whole processes.",
            "solid",
            "tetrahedra",
            "seconds",
            "TetGen's time / afem's",
            "dihedral angles",
            "TetGen's"
        );
        var files = Directory.GetFiles(folder).Order(StringComparer.Ordinal);
        foreach (
            string path in files.Where(file =>
                SolidFile.Extensions.Contains(Path.GetExtension(file).ToLowerInvariant())
            )
        )
        {
            var (ours, summary) = bench.Afem("mesh", path, "--no-plots");
            var theirs = TetMeshers.TetGen(bench, SolidFile.Read(path).Generate());
            table.Row(
                Path.GetFileNameWithoutExtension(path),
                summary.Mesh.Elements,
                ours.Time,
                theirs?.Timing.Over(ours) ?? "not installed",
                AnglesOf(summary.Mesh),
                theirs is { Mesh: var mesh } ? AnglesOf(mesh) : ""
            );
        }
    }

    private static string AnglesOf(MeshSummary mesh) =>
        $"{mesh.Quality.DihedralMin:F1} to {mesh.Quality.DihedralMax:F1}";
}
