using AdaptiveFem.Formats.Results;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Cli.Running;

/// <summary>What a run prints when it ends.</summary>
internal static class ClosingTable
{
    /// <summary>Room for the longest label that every run has. The user's own names may need more.</summary>
    private const int LeastLabelWidth = 23;

    /// <summary>For one case: the steps, the answer, and how the run ended.</summary>
    public static void Print(Outcome outcome, string folder, Terminal terminal)
    {
        terminal.Output.WriteLine(outcome.Summary.Title);
        if (Wording.StepColumns(outcome) is { } steps)
            terminal.PrintTable(steps);
        if (Wording.ElementColumns(outcome) is { } elements)
            terminal.PrintTable(elements, textColumns: 1);

        Print([.. Wording.Facts(outcome)], terminal);
        terminal.Output.WriteLine($"\n{outcome.Summary.Message}\nResults are in {folder}");
    }

    /// <summary>For a series of runs, each of which is a row.</summary>
    public static void Print(string title, Column[] columns, string folder, Terminal terminal, Fact[]? facts = null)
    {
        terminal.Output.WriteLine(title);
        terminal.PrintTable(columns);
        if (facts is { Length: > 0 })
        {
            Print(facts, terminal);
            terminal.Output.WriteLine();
        }

        terminal.Output.WriteLine($"Results are in {folder}");
    }

    private static void Print(Fact[] facts, Terminal terminal)
    {
        int labelWidth = Math.Max(LeastLabelWidth, facts.Max(fact => fact.Label.Length));
        foreach (var fact in facts)
            terminal.Output.WriteLine($"  {fact.Label.PadRight(labelWidth)}  {fact.Text}");
    }
}
