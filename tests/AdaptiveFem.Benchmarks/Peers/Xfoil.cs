using System.Globalization;

namespace AdaptiveFem.Benchmarks.Peers;

/// <summary>Debian's XFOIL. It needs a display, whose start is left out of its time.</summary>
internal static class Xfoil
{
    /// <summary>The seconds of a viscous run on a NACA section; null if the program or xvfb-run is missing.</summary>
    /// <param name="bench">Gives the folder.</param>
    /// <param name="digits">The section, such as 2412.</param>
    /// <param name="commands">What follows OPER, a command to a line.</param>
    public static Timing? Run(Bench bench, string digits, string commands)
    {
        if (!Processes.IsInstalled("xfoil") || !Processes.IsInstalled("xvfb-run"))
            return null;

        File.WriteAllText(bench.File("xfoil.in"), $"NACA {digits}\nOPER\nITER 100\n{commands}\n\nQUIT\n");
        const string Script = "s=$(date +%s%N); xfoil <xfoil.in >/dev/null 2>&1; echo $(($(date +%s%N) - s))";
        return Timing.Best(() =>
        {
            string nanoseconds = Processes.Run("xvfb-run", ["-a", "sh", "-c", Script], bench.Folder).Output;
            return new Timing(double.Parse(nanoseconds, CultureInfo.InvariantCulture) / 1e9);
        });
    }
}
