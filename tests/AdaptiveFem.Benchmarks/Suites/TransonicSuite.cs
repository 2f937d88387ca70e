using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>
/// Maps sections over Mach numbers and angles with both models of a shock: what converges, and how soon.
/// </summary>
internal static class TransonicSuite
{
    private static readonly string[] s_machNumbers = ["0.6", "0.7", "0.75", "0.8", "0.86"];
    private static readonly string[] s_angles = ["0", "1.5", "3"];

    /// <param name="bench">Runs the command.</param>
    /// <param name="folder">Holds the coordinate files to map besides NACA 0012; or null.</param>
    public static void Run(Bench bench, string? folder)
    {
        string[] files = folder is null ? [] : Directory.GetFiles(Path.GetFullPath(folder), "*.dat");
        var table = new Table(
            "Whole processes, each run once.",
            "section",
            "shocks",
            "points",
            "converged",
            "at a limit",
            "failed",
            "converged with a shock",
            "their median, s",
            "their longest, s",
            "longest of the others, s"
        );
        foreach (string shape in files.Order().Prepend("naca0012"))
        {
            AddRow(table, bench, shape, "entropy");
            AddRow(table, bench, shape, "isentropic");
        }
    }

    private static void AddRow(Table table, Bench bench, string shape, string shocks)
    {
        Point[] points =
        [
            .. from mach in s_machNumbers from angle in s_angles select Fly(bench, shape, shocks, mach, angle),
        ];
        var others = Array.FindAll(points, point => point.Status != RunStatus.Converged);
        int failed = others.Count(point => point.Status == RunStatus.Failed);
        double[] shocked =
        [
            .. points.Except(others).Where(point => point.HasShock).Select(point => point.Seconds).Order(),
        ];
        table.Row(
            Path.GetFileNameWithoutExtension(shape),
            shocks,
            points.Length,
            points.Length - others.Length,
            others.Length - failed,
            failed,
            shocked.Length,
            $"{shocked.ElementAtOrDefault(shocked.Length / 2):F1}",
            $"{shocked.LastOrDefault():F1}",
            others.Length == 0 ? "-" : $"{others.Max(point => point.Seconds):F1}"
        );
    }

    private static Point Fly(Bench bench, string shape, string shocks, string mach, string angle)
    {
        var (timing, summary) = bench.AfemOnce("airfoil", shape, "--mach", mach, "--alpha", angle, "--shocks", shocks);
        var point = new Point(summary?.Status ?? RunStatus.Failed, summary?.Find("flow.mach_max") > 1, timing.Seconds);
        Console.Error.WriteLine($"  {point.Status.Word()} in {point.Seconds:F1} s, Cl {summary?.Find("flow.cl"):F4}");
        return point;
    }

    private sealed record Point(RunStatus Status, bool HasShock, double Seconds);
}
