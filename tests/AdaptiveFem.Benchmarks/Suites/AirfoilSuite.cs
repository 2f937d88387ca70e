using AdaptiveFem.Formats.Results;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>Whole adaptive runs on NACA 0012, without and with a shock.</summary>
internal static class AirfoilSuite
{
    public static void Run(Bench bench)
    {
        var table = new Table(
            "Whole processes.",
            "afem airfoil naca0012",
            "seconds",
            "peak MB",
            "meshes",
            "last mesh's nodes",
            "Cl",
            "error bar",
            "wave Cd",
            "status"
        );
        foreach (
            string options in new[]
            {
                "--alpha 5 --mach 0.3",
                "--alpha 5 --mach 0.3 --no-plots",
                "--alpha 0 --mach 0.8",
                "--alpha 0 --mach 0.8 --shocks entropy",
                "--alpha 1.25 --mach 0.8 --shocks entropy",
            }
        )
        {
            var (timing, summary) = bench.Afem(["airfoil", "naca0012", .. options.Split(' ')]);
            table.Row(
                $"`{options}`",
                timing.Time,
                timing.Memory,
                summary.Steps.Count,
                summary.Mesh.Nodes,
                Rounding.Fixed(summary.Find("flow.cl"), 4),
                $"{summary.Find("flow.cl_error"):0.0e0}",
                Rounding.Fixed(summary.Find("flow.cd"), 5),
                summary.Status.Word()
            );
        }
    }
}
