using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Benchmarks.Peers;

/// <summary>
/// TetGen and Gmsh's HXT. Each fills the boundary triangles of a mesh with about as many tetrahedra as that has, and
/// writes nothing while it is timed. A result is null if the program is not installed.
/// </summary>
internal static class TetMeshers
{
    /// <summary>TetGen's limit on volumes over their mean, as measured on a cube.</summary>
    private const double LimitOverMean = 1.9;

    /// <summary>
    /// HXT's count goes with the inverse cube of its sizes only roughly, so they are corrected twice.
    /// </summary>
    private const int Calibrations = 2;

    /// <summary>Gives the first guess at HXT's size.</summary>
    private const double TetrahedraPerCube = 4;

    public static (Timing Timing, MeshSummary Mesh)? TetGen(Bench bench, Mesh ours)
    {
        if (!Processes.IsInstalled("tetgen"))
            return null;

        PeerFiles.WriteSkin(bench, ours);
        string switches =
            $"-pq1.414Ya{LimitOverMean * Enumerable.Range(0, ours.CellCount).Average(ours.Measure):F15}NEF";
        Processes.Run("tetgen", [switches + "g", "skin.off"], bench.Folder);
        var timing = Timing.Best(() => Processes.Run("tetgen", [switches, "skin.off"], bench.Folder).Timing);
        return (timing, MeshSummary.Of(PeerFiles.ReadTetrahedra(bench.File("skin.1.mesh"))));
    }

    /// <summary>The boundary must be one shell.</summary>
    public static (Timing Timing, MeshSummary Mesh)? Hxt(Bench bench, Mesh ours)
    {
        if (!Processes.IsInstalled("gmsh"))
            return null;

        PeerFiles.WriteSkin(bench, ours);
        double size = Math.Cbrt(TetrahedraPerCube * Enumerable.Range(0, ours.CellCount).Average(ours.Measure));
        var mesh = MeshByHxt(bench, size);
        for (int round = 0; round < Calibrations; round++)
        {
            size *= Math.Cbrt((double)mesh.CellCount / ours.CellCount);
            mesh = MeshByHxt(bench, size);
        }

        return (Timing.Best(() => RunHxt(bench, size, ending: "")), MeshSummary.Of(mesh));
    }

    private static Mesh MeshByHxt(Bench bench, double size)
    {
        RunHxt(bench, size, ending: "Save \"peer.mesh\";");
        return PeerFiles.ReadTetrahedra(bench.File("peer.mesh"));
    }

    private static Timing RunHxt(Bench bench, double size, string ending)
    {
        string script = $$"""
            Merge "skin.mesh"; Surface Loop(1) = {1}; Volume(1) = {1};
            Mesh.Algorithm3D = 10; Mesh.MeshSizeMax = {{size}}; Mesh 3;
            {{ending}}

            """;
        File.WriteAllText(bench.File("hxt.geo"), script);
        return Processes.Run("gmsh", ["hxt.geo", "-nt", $"{Environment.ProcessorCount}", "-"], bench.Folder).Timing;
    }
}
