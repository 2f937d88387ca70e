using AdaptiveFem.Formats.Results;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Cli.Running;

/// <summary>The sentences that tell why an adaptive run ended.</summary>
internal static class StopMessage
{
    public static string Of(AdaptiveResult result, AdaptOptions options) =>
        result.Solution.OutputError is null ? OfEstimate(result, options) : OfOutputs(result, options);

    /// <summary>For a run that the outputs' own tolerances were to end.</summary>
    private static string OfOutputs(AdaptiveResult result, AdaptOptions options)
    {
        var outputs = OutputSummary.AllOf(result.Solution)!;
        var goals = outputs.Where(output => output.Value.Tolerance is not null).ToDictionary();
        string success = goals.Count == 1 ? "meets its tolerance" : "meet their tolerances";
        string subject = goals.Count == 1 ? "output" : "outputs";
        string claim = $"{subject} {Wording.OutputsInBrief(goals)} {success}";
        if (result.Reason == StopReason.Tolerance)
            return $"The {claim}.";

        string[] misses = [.. goals.Where(goal => goal.Value.MissesTolerance).Select(Miss)];
        string shortfall =
            misses.Length > 0
                ? $"with {string.Join(", and ", misses)}"
                : $"on a mesh too coarse to confirm that the {claim}";
        return AtLimit(result, options, shortfall);
    }

    private static string Miss(KeyValuePair<string, OutputSummary> goal)
    {
        var (name, output) = goal;
        return Invariant($"{name} = {output.RoundedWithError} short of its tolerance {output.Tolerance:0.0#e0}");
    }

    private static string OfEstimate(AdaptiveResult result, AdaptOptions options)
    {
        var solution = result.Solution;
        var (error, tolerance) = Figures(solution, options);
        if (result.Reason == StopReason.Tolerance)
            return $"The {error} meets the {tolerance}.";
        if (result.Reason == StopReason.ValuesJump)
            return $"The given values jump, so no mesh converges. Away from there, the {error} meets the {tolerance}.";

        if (solution.Estimate <= options.ToleranceFor(solution) && solution.IsConfirmed)
            return AtLimit(result, options, $"although the {error} meets the {tolerance}");

        string shortfall =
            solution.Estimate > options.ToleranceFor(solution)
                ? $"with the {error} above the {tolerance}"
                : $"on a mesh too coarse to confirm that the {error} meets the {tolerance}";
        return AtLimit(result, options, shortfall);
    }

    private static string AtLimit(AdaptiveResult result, AdaptOptions options, string shortfall)
    {
        string limit =
            result.Reason == StopReason.MaxSteps
                ? Invariant($"adapt.max_steps = {options.MaxSteps}")
                : Invariant($"adapt.max_nodes = {options.MaxNodes}");
        return string.Join(' ', [$"Stopped at the limit {limit}, {shortfall}.", .. result.Solution.Hindrances]);
    }

    /// <summary>The error and the tolerance, in the form in which the tolerance was given.</summary>
    private static (string Error, string Tolerance) Figures(Solution solution, AdaptOptions options)
    {
        double tolerance = options.ToleranceFor(solution);
        string error = Invariant($"estimated error {solution.Estimate:G3}");
        if (solution.Estimate == 0 && !options.HasAbsoluteTolerance)
            return (error, "tolerance");

        string share = Rounding.Percent(solution.RelativeEstimate);
        if (!options.HasAbsoluteTolerance)
            return ($"{error} ({share})", $"tolerance {Rounding.Percent(tolerance / solution.Scale)}");

        bool isNorm = solution.Findings.ErrorMeasure.IsNorm;
        return (isNorm ? $"{error} ({share})" : error, Invariant($"tolerance {tolerance:G3}"));
    }
}
