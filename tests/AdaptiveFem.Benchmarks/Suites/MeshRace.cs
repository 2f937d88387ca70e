using AdaptiveFem.Benchmarks.Peers;
using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>A table of afem and its peers on the same meshes.</summary>
internal sealed class MeshRace(Bench bench)
{
    private readonly Table _table = new(
        "Whole processes.",
        "mesh",
        "mesher",
        "triangles",
        "seconds",
        "time / afem's",
        "peak MB",
        "least alpha",
        "mean alpha"
    );

    public void Compare(string name, string[] input, params IPeerMesher[] peers)
    {
        var (ours, summary) = bench.Afem(["mesh", .. input, "--no-plots"]);
        void Row(string mesher, Timing timing, MeshSummary mesh) =>
            _table.Row(
                name,
                mesher,
                mesh.Elements,
                timing.Time,
                timing.Over(ours),
                timing.Memory,
                $"{mesh.Quality.AlphaMin:F3}",
                $"{mesh.Quality.AlphaMean:F4}"
            );
        Row("afem", ours, summary.Mesh);
        foreach (var peer in peers)
        {
            if (peer.Run(bench) is var (timing, mesh))
                Row(peer.Name, timing, mesh);
            else
                _table.Row(name, peer.Name, $"skipped: {peer.Program} is not installed");
        }
    }
}
