using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Formats.Results;

/// <summary>A run's figures as people read them, in the terminal and in the report alike.</summary>
internal static class Wording
{
    /// <summary>More outputs than this would not fit side by side on a screen.</summary>
    private const int MostOutputsInARow = 3;

    /// <summary>The outputs that a row of a table has room for; first those that have tolerances.</summary>
    public static IEnumerable<string> ShownOutputs(IReadOnlyDictionary<string, OutputSummary>? outputs) =>
        outputs?.Keys.OrderBy(name => outputs[name].Tolerance is null).Take(MostOutputsInARow) ?? [];

    /// <summary>Those outputs with their bars, in one line.</summary>
    public static string OutputsInBrief(IReadOnlyDictionary<string, OutputSummary> outputs)
    {
        List<string> parts = [.. ShownOutputs(outputs).Select(name => $"{name} = {outputs[name].RoundedWithError}")];
        if (parts.Count < outputs.Count)
            parts.Add(Invariant($"and {outputs.Count - parts.Count} more"));
        return string.Join(", ", parts);
    }

    /// <summary>The answer first, and then the mesh.</summary>
    public static IEnumerable<Fact> Facts(Outcome outcome) =>
        [.. outcome.Findings?.Facts ?? [], .. ElementFacts(outcome.Summary), .. MeshFacts(outcome.Summary.Mesh)];

    /// <summary>A row for each step; null if nothing was solved.</summary>
    public static Column[]? StepColumns(Outcome outcome)
    {
        if (outcome.Findings is not { } findings)
            return null;

        var table = new TextTable<(int Number, StepSummary Step)>([.. outcome.Summary.Steps.Index()]);
        table.Add("step", row => $"{row.Number}");
        table.Add("nodes", row => $"{row.Step.Nodes}");
        table.Add("elements", row => $"{row.Step.Elements}");
        if (outcome.Summary.Steps.Any(step => step.Unknowns != step.Nodes))
            table.Add("unknowns", row => $"{row.Step.Unknowns}");
        foreach (string name in ShownOutputs(outcome.Summary.Outputs))
        {
            table.Add(name, row => $"{row.Step.Outputs![name].Rounded}");
            table.Add("±", row => $"{row.Step.Outputs![name].Error:0.0e0}");
        }

        foreach (var load in findings.Headline is null ? [] : findings.StepQuantities)
            table.Add(load.Label, row => $"{Rounding.Fixed(row.Step.Find(load.Name), load.Decimals)}");
        table.Add("estimate", row => $"{row.Step.Estimate:0.00e0}");
        table.Add("error", row => $"{row.Step.Error:0.00e0}");
        table.Add("L2 error", row => $"{row.Step.Find("error_l2"):0.00e0}");
        table.Add("seconds", row => $"{row.Step.Seconds:F2}");
        return table.Columns;
    }

    /// <summary>A row for each element of the body; null unless there are several.</summary>
    public static Column[]? ElementColumns(Outcome outcome)
    {
        if (outcome.Findings?.Group?.Elements is not { Count: > 1 } elements)
            return null;

        var table = new TextTable<QuantityGroup>(elements);
        table.Add("element", element => $"{element.Name}");
        foreach (var (index, quantity) in elements[0].Quantities.Index())
            table.Add(quantity.Label, element => $"{element.Quantities[index].Rounded}");
        return table.Columns;
    }

    private static IEnumerable<Fact> ElementFacts(Summary summary)
    {
        if (summary is { Order: { } order, Steps: [.., var last] })
            yield return new("Elements", Invariant($"order {order}, {last.Unknowns} unknowns"));
    }

    private static IEnumerable<Fact> MeshFacts(MeshSummary mesh)
    {
        string cells = mesh.Kind == MeshKind.Volume ? "tetrahedra" : "triangles";
        yield return new("Mesh", Invariant($"{mesh.Nodes} nodes, {mesh.Elements} {cells}"));

        var quality = mesh.Quality;
        string alpha = Invariant($"alpha {quality.AlphaMin:F3} / {quality.AlphaMean:F4}");
        string beta = Invariant($"beta {quality.BetaMin:F3} / {quality.BetaMean:F4}");
        yield return new("Quality, least / mean", $"{alpha}, {beta}");
        if (quality.DihedralMin is null)
            yield break;

        var tenths = quality.Histogram.Chunk(2).Select(twentieths => twentieths.Sum());
        yield return new("Dihedral angles", Invariant($"{quality.DihedralMin:F1}° to {quality.DihedralMax:F1}°"));
        yield return new("Cells by tenth of alpha", string.Join(' ', tenths));
    }
}
