using AdaptiveFem.Formats.Readers;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Meshing;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>
/// The volume mesher beside TetGen and Gmsh's HXT, which are given afem's boundary triangles and write nothing while
/// timed.
/// </summary>
internal static class VolumeSuite
{
    private const double TetrahedraPerCube = 8;

    public static void Run(Bench bench, string? solids)
    {
        var table = new Table(
            "Whole processes.",
            "solid",
            "mesher",
            "tetrahedra",
            "seconds",
            "time / afem's",
            "peak MB",
            "dihedral angles",
            "least alpha",
            "mean alpha"
        );
        PeerFiles.WriteOff(
            bench.File("cube.off"),
            [.. Enumerable.Range(0, 8).Select(i => new Point3(i & 1, (i >> 1) & 1, i >> 2))],
            [
                [0, 2, 3, 1],
                [4, 5, 7, 6],
                [0, 1, 5, 4],
                [2, 6, 7, 3],
                [0, 4, 6, 2],
                [1, 3, 7, 5],
            ]
        );
        Compare(bench, table, bench.File("cube.off"), Math.Cbrt(TetrahedraPerCube / bench.Most));
        if (solids is null)
            table.Row("other solids", "", "skipped: no --solids FOLDER");
        foreach (
            string path in solids is null
                ? []
                : Directory.GetFiles(Path.GetFullPath(solids)).Order(StringComparer.Ordinal).ToArray()
        )
        {
            if (SolidFile.Extensions.Contains(Path.GetExtension(path).ToLowerInvariant()))
                Compare(bench, table, path, null);
        }
    }

    private static void Compare(Bench bench, Table table, string path, double? size)
    {
        string name = Path.GetFileName(path);
        var (ours, summary) = bench.Afem([
            "mesh",
            path,
            "--no-plots",
            .. size is null ? [] : new[] { "--size", $"{size}" },
        ]);
        void Row(string mesher, Timing timing, MeshSummary mesh) =>
            table.Row(
                name,
                mesher,
                mesh.Elements,
                timing.Time,
                timing.Over(ours),
                timing.Memory,
                $"{mesh.Quality.DihedralMin:F1} to {mesh.Quality.DihedralMax:F1}",
                $"{mesh.Quality.AlphaMin:G2}",
                $"{mesh.Quality.AlphaMean:F3}"
            );
        void Peer(string mesher, string program, string[] timed, string[] saving, string saved)
        {
            if (!Processes.IsInstalled(program))
            {
                table.Row(name, mesher, $"skipped: {program} is not installed");
                return;
            }

            try
            {
                File.Delete(bench.File(saved));
                Processes.Run(program, saving, bench.Folder);
                Row(
                    mesher,
                    Timing.Best(() => Processes.Run(program, timed, bench.Folder).Timing, Timing.PeerPatience),
                    MeshSummary.Of(PeerFiles.ReadTetrahedra(bench.File(saved)))
                );
            }
            catch (ComputationException failure)
            {
                Console.Error.WriteLine(failure.Message);
                table.Row(name, mesher, "failed");
            }
        }

        Row("afem", ours, summary.Mesh);
        var mesh = SolidFile
            .Read(path)
            .Generate(new MeshOptions { Size = size is { } edge ? SizeField.Constant(edge) : null });
        PeerFiles.WriteSkin(bench, mesh);

        // With this bound on their volume TetGen makes about as many tetrahedra as afem.
        string switches = $"-pq1.414Ya{1.9 * Enumerable.Range(0, mesh.CellCount).Average(mesh.Measure):F15}NEF";
        Peer("TetGen", "tetgen", [switches, "skin.off"], [switches + "g", "skin.off"], "skin.1.mesh");

        const string Script =
            "Merge \"skin.mesh\"; Surface Loop(1) = {1}; Volume(1) = {1}; Mesh.Algorithm3D = 10; Mesh 3;\n";
        File.WriteAllText(bench.File("timed.geo"), Script);
        File.WriteAllText(bench.File("saving.geo"), Script + "Save \"peer.mesh\";\n");
        string[] threads = ["-nt", $"{Environment.ProcessorCount}", "-"];
        Peer("HXT", "gmsh", ["timed.geo", .. threads], ["saving.geo", .. threads], "peer.mesh");
    }
}
