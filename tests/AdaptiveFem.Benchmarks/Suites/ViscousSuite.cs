using AdaptiveFem.Benchmarks.Peers;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>Flows with a boundary layer, beside XFOIL where it can solve them.</summary>
internal static class ViscousSuite
{
    private static readonly (string Digits, string Options, string? XfoilCommands)[] s_runs =
    [
        ("2412", "--alpha 4 --re 1e6", "VISC 1e6\nALFA 4"),
        ("2412", "--alpha -4:14:1 --re 1e6", "VISC 1e6\nASEQ -4 14 1"),
        ("0012", "--alpha 2 --mach 0.75 --re 6e6 --trip 0.05", null),
        ("0012", "--cl 0.4 --mach 0.78 --re 6e6 --trip 0.05", null),
    ];

    public static void Run(Bench bench)
    {
        var table = new Table("Whole processes.", "afem airfoil", "seconds", "without pictures", "peak MB", "XFOIL, s");
        foreach (var (digits, options, commands) in s_runs)
        {
            string[] arguments = ["airfoil", $"naca{digits}", .. options.Split(' ')];
            var whole = bench.AfemTime(arguments);
            var bare = bench.AfemTime([.. arguments, "--no-plots"]);
            var peer = commands is null ? null : Xfoil.Run(bench, digits, commands);
            table.Row($"`naca{digits} {options}`", whole.Time, bare.Time, whole.Memory, peer?.Time ?? "-");
        }
    }
}
