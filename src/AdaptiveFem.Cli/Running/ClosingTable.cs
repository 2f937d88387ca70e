using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Cli.Running;

/// <summary>What a run prints when it ends.</summary>
internal static class ClosingTable
{
    public static void Print(Summary summary, string folder, Terminal terminal)
    {
        terminal.Output.WriteLine(summary.Title);
        if (summary.Steps.Count > 0) Steps(summary.Steps, terminal);
        if (summary.Flow is { Elements.Count: > 1 } several)
        {
            terminal.Table(["element", "Cl", "Cm", "Cd"],
                several.Elements.Select(element => new[] { element.Name, Invariant($"{element.Cl:F4}"), Invariant($"{element.Cm:F4}"), Invariant($"{element.Cd:F4}") }), 1);
        }

        foreach (var (name, value) in summary.Facts()) terminal.Output.WriteLine($"  {name,-22}{value}");
        terminal.Output.WriteLine($"\n{summary.Message}\nResults are in {folder}");
    }

    private static void Steps(IReadOnlyList<StepSummary> steps, Terminal terminal)
    {
        var columns = Wording.StepColumns(steps);
        terminal.Table([.. columns.Select(column => column.Name)], steps.Select((_, i) => columns.Select(column => column.Cells[i])));
    }
}
