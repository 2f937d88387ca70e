using System.Text.Json;
using System.Text.Json.Serialization;
using AdaptiveFem.Formats.Writers;
using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Formats.Results;

/// <summary>The content of summary.json, and of a baseline. docs/results.md describes each field.</summary>
internal sealed record Summary(
    int Format,
    string Case,
    string Title,
    RunStatus Status,
    string Message,
    MeshSummary Mesh,
    IReadOnlyList<StepSummary> Steps,
    double? Tolerance = null,
    IReadOnlyList<string>? Warnings = null,
    IReadOnlyList<string>? Notes = null
) : StoredQuantities
{
    public const int CurrentFormat = 1;

    /// <summary>The order of the elements; null if nothing was solved, and in files that are all of order 1.</summary>
    public int? Order { get; init; }

    /// <summary>Those of the last step, by name and in the case's order; null if the case has none.</summary>
    public IReadOnlyDictionary<string, OutputSummary>? Outputs { get; init; }

    /// <summary>The least value of the solution.</summary>
    public double? Minimum { get; init; }

    /// <summary>The greatest value of the solution.</summary>
    public double? Maximum { get; init; }

    /// <summary>What enters through each boundary; null for a problem without fluxes.</summary>
    public IReadOnlyDictionary<string, double>? Fluxes { get; init; }

    /// <summary>Whether outputs have tolerances, so that they and not the estimate decide when the run ends.</summary>
    [JsonIgnore]
    public bool OutputsDecide => Steps is [.., { WorstOutputRatio: not null }];

    public static Summary Read(string path)
    {
        var summary = SummaryFile.Read(path, ResultJson.Default.Summary, "a summary", FindFault);
        SummaryFile.RequireFormat(path, summary.Format, CurrentFormat);
        return summary;
    }

    /// <summary>Adds what is recorded for the last mesh only.</summary>
    public Summary WithAnswerOf(Solution solution) =>
        this with
        {
            Order = solution.Order,
            Outputs = OutputSummary.AllOf(solution),
            Minimum = solution.Findings.Extremes?.Least,
            Maximum = solution.Findings.Extremes?.Greatest,
            Fluxes = solution.Fluxes.Count > 0 ? solution.Fluxes : null,
            Named = Store(solution.Findings),
        };

    public string ToJson() => JsonSerializer.Serialize(this, ResultJson.Default.Summary) + "\n";

    public void Write(string path) => AtomicFile.WriteText(path, ToJson());

    private static string? FindFault(Summary summary)
    {
        if (summary.Steps.Any(step => step is not { Nodes: > 0, Unknowns: > 0, Estimate: >= 0 }))
            return "A step has no nodes or a negative estimate.";
        if (!summary.HasSoundGroups)
            return "One of its quantities is not a number.";

        var outputSets = summary.Steps.Select(step => step.Outputs).Append(summary.Outputs);
        return outputSets.All(OutputSummary.AreSound) ? null : "An output has no value or no error bar.";
    }
}
