namespace AdaptiveFem.Formats.Results;

/// <summary>A summary's figures as people read them, the answer first.</summary>
internal static class Wording
{
    public static IEnumerable<(string Name, string Value)> Facts(this Summary summary)
    {
        if (summary.Flow is { } flow)
        {
            yield return ("Cl", Invariant($"{Fixed(flow.Cl, 5)} ± {flow.ClError:0.0e0}"));
            yield return ("Cl, uncorrected", $"{Fixed(flow.ClCirculation, 5)} from circulation, {Fixed(flow.ClPressure, 5)} from pressure");
            yield return ("Cm, quarter chord", Fixed(flow.Cm, 4));
            if (flow.Mach > 0) yield return ("Peak Mach number", Fixed(flow.MachMax, 4));
            if (flow.MachMax > 1) yield return ("Wave drag Cd", Fixed(flow.Cd, 5));
        }
        else if (summary.Steps is [.., var last])
        {
            yield return ("Energy", Invariant($"{last.Energy:G8}"));
            yield return ("Error, energy norm", Invariant($"{last.Estimate:G3} estimated") + (last.Error is { } error ? Invariant($", {error:G3} true") : ""));
        }

        var (mesh, quality) = (summary.Mesh, summary.Mesh.Quality);
        yield return ("Mesh", Invariant($"{mesh.Nodes} nodes, {mesh.Elements} {(mesh.Kind == "volume" ? "tetrahedra" : "triangles")}"));
        yield return ("Quality, least / mean", Invariant($"alpha {quality.AlphaMin:F3} / {quality.AlphaMean:F4}, beta {quality.BetaMin:F3} / {quality.BetaMean:F4}"));
    }

    /// <summary>The columns of a table of steps, without those that are empty.</summary>
    public static (string Name, string[] Cells)[] StepColumns(IReadOnlyList<StepSummary> steps)
    {
        (string Name, string[] Cells) Column(string name, Func<StepSummary, FormattableString> cell) => (name, [.. steps.Select(step => Invariant(cell(step)))]);
        (string Name, string[] Cells)[] columns =
        [
            ("step", [.. steps.Select((_, i) => Invariant($"{i}"))]), Column("nodes", step => $"{step.Nodes}"), Column("elements", step => $"{step.Elements}"),
            Column("Cl", step => $"{step.Cl:F5}"), Column("estimate", step => $"{step.Estimate:0.00e0}"), Column("error", step => $"{step.Error:0.00e0}"),
            Column("L2 error", step => $"{step.ErrorL2:0.00e0}"), Column("seconds", step => $"{step.Seconds:F2}"),
        ];
        return [.. columns.Where(column => column.Cells[0].Length > 0)];
    }

    /// <summary>Fixed decimals, without the sign of a value that rounds to zero.</summary>
    public static string Fixed(double value, int decimals) => (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
}
