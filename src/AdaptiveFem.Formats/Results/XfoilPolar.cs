using System.Text;
using AdaptiveFem.Formats.Writers;

namespace AdaptiveFem.Formats.Results;

/// <summary>
/// Writes a polar in the layout of XFOIL's, which programs for wings, propellers and rotors import. They count on its
/// twelve lines of heading, and on the places of the figures in them.
/// </summary>
internal static class XfoilPolar
{
    /// <summary>The file's heading has room for a name of this many letters.</summary>
    private const int LongestName = 48;

    /// <summary>
    /// Writes polar.txt. A file holds one Mach number, Reynolds number and flap, so several go to polar-1.txt and on.
    /// </summary>
    public static void Write(PolarSummary polar, string folder)
    {
        var curves = polar.Polar.GroupBy(row => row.Curve).ToArray();
        foreach (var (index, curve) in curves.Index())
        {
            string name = curves.Length == 1 ? "polar.txt" : Invariant($"polar-{index + 1}.txt");
            var text = new StringBuilder(Heading(polar, curve.First()));

            // The layout has no place for a status.
            foreach (var row in curve.Where(row => row.Status == RunStatus.Converged))
                text.Append(Line(row));
            AtomicFile.WriteText(Path.Combine(folder, name), text.ToString());
        }
    }

    private static string Heading(PolarSummary polar, PolarRow point)
    {
        string flap = point.FlapAngle is { } angle ? Invariant($" flap {angle}") : "";
        string name = polar.Case.ReplaceLineEndings(" ");
        name = name[..Math.Min(name.Length, LongestName - flap.Length)] + flap;
        string version = typeof(XfoilPolar).Assembly.GetName().Version!.ToString(3);
        double ncrit = polar.Ncrit ?? 0;
        string[] lines =
        [
            "  ",
            $"       AdaptiveFem   Version {version}",
            "  ",
            $" Calculated polar for: {name.PadRight(LongestName)}",
            "  ",
            " 1 1 Reynolds number fixed          Mach number fixed         ",
            "  ",
            Invariant($" xtrf = {polar.TripUpper ?? 1, 7:F3} (top)    {polar.TripLower ?? 1, 9:F3} (bottom)  "),
            Invariant($" Mach = {point.Mach, 7:F3}     Re = {(point.Reynolds ?? 0) / 1e6, 9:F3} e 6     ")
                + Invariant($"Ncrit = {ncrit, 7:F3}{ncrit, 7:F3}"),
            "  ",
            "   alpha    CL        CD       CDp       CM     Top_Xtr  Bot_Xtr  Top_Itr  Bot_Itr",
            "  ------ -------- --------- --------- -------- -------- -------- -------- --------",
        ];
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>The last two columns number XFOIL's own panels, so they hold 0.</summary>
    private static string Line(PolarRow row) =>
        Invariant(
            $"{row.Alpha, 8:F3}{row.Cl, 9:F4}{row.Cd, 10:F5}{row.Cd - (row.CdFriction ?? 0), 10:F5}{row.Cm, 9:F4}"
        ) + Invariant($"{row.TransitionUpper ?? 1, 9:F4}{row.TransitionLower ?? 1, 9:F4}{0, 9:F4}{0, 9:F4}\n");
}
