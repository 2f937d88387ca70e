using AdaptiveFem.Formats.Results;
using AdaptiveFem.Meshing;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>How time and memory grow from the usual largest job to one ten times its size.</summary>
internal static class GrowthSuite
{
    private const int Factor = 10;

    public static void Run(Bench bench)
    {
        var table = new Table(
            "Whole processes, each run once.",
            "job",
            "count",
            "seconds",
            "peak MB",
            "larger count",
            "seconds",
            "peak MB",
            "growth of time",
            "growth of memory"
        );
        string cube = VolumeSuite.WriteCube(bench);
        Compare("triangles", count => ["mesh", "square", "--size", $"{UnitSquare.UniformSize(count)}"], Cells);
        Compare("tetrahedra", count => ["mesh", cube, "--size", $"{VolumeSuite.SizeFor(count)}"], Cells);
        Compare("linear unknowns", Solving, summary => summary.Steps[^1].Unknowns);

        void Compare(string job, Func<int, string[]> arguments, Func<Summary, int> countOf)
        {
            var (usual, usualCount) = Measure(bench, arguments(bench.Most), countOf);
            var (large, largeCount) = Measure(bench, arguments(Factor * bench.Most), countOf);
            string memory = $"{large.Megabytes / usual.Megabytes:F2}";
            table.Row(
                job,
                usualCount,
                usual.Time,
                usual.Memory,
                largeCount,
                large.Time,
                large.Memory,
                large.Over(usual),
                memory
            );
        }
    }

    private static int Cells(Summary summary) => summary.Mesh.Elements;

    private static string[] Solving(int unknowns)
    {
        string[] settings =
        [
            $"mesh.size={UnitSquare.UniformSize(2 * unknowns)}",
            "adapt.max_steps=0",
            $"adapt.max_nodes={2 * unknowns}",
        ];
        return ["run", "square", .. settings.SelectMany(setting => new[] { "--set", setting })];
    }

    private static (Timing Timing, int Count) Measure(Bench bench, string[] arguments, Func<Summary, int> countOf)
    {
        var (timing, summary) = bench.AfemOnce([.. arguments, "--no-plots"]);
        return (
            timing,
            countOf(summary ?? throw new ComputationException($"afem {string.Join(' ', arguments)} failed."))
        );
    }
}
