using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Formats.Results;

/// <summary>
/// Compares a run with a baseline by figures that do not depend on equal meshes. Each slack is meant to pass another
/// mesh of the same merit, such as one from a slightly different first size.
/// </summary>
internal static class Comparison
{
    /// <summary>The share by which an error may grow.</summary>
    private const double ErrorSlack = 0.10;

    /// <summary>Errors that differ by no more than this differ by rounding.</summary>
    private const double RoundingError = 1e-12;

    /// <summary>How far the rate may fall. Refining a corner uniformly costs more: 1/3 for 1/2.</summary>
    private const double RateSlack = 0.06;

    /// <summary>The share by which an estimate may move further from the true error.</summary>
    private const double EffectivitySlack = 0.10;

    /// <summary>Errors under this share of the tolerance decide nothing, and their ratio is noise.</summary>
    private const double NegligibleShare = 1e-3;

    /// <summary>The share by which the nodes of a case that is only meshed may change.</summary>
    private const double NodeSlack = 0.10;

    /// <summary>
    /// How far the worst cell's quality may fall. Being one cell's, it varies much from mesh to mesh.
    /// </summary>
    private const double LeastAlphaSlack = 0.08;

    /// <summary>How far the mean quality may fall.</summary>
    private const double MeanAlphaSlack = 0.005;

    /// <param name="baseline">The stored summary.</param>
    /// <param name="now">This run's summary.</param>
    /// <param name="findings">What this run's last solution tells; null if nothing was solved.</param>
    public static IEnumerable<Difference> Between(Summary baseline, Summary now, Findings? findings)
    {
        var status = OfStatus(baseline.Status, now.Status);
        if (findings is null || baseline.Steps.Count == 0 || now.Steps.Count == 0)
            return [.. OfMeshes(baseline.Mesh, now.Mesh), status];

        // Meshes that are made for outputs lower the estimate only by the way, and unevenly.
        bool bothLowerEstimate = !baseline.OutputsDecide && !now.OutputsDecide;
        List<Difference> differences = [.. OutputComparison.Between(baseline, now)];
        if (bothLowerEstimate)
            differences.AddRange(OfConvergence(baseline, now, findings.ErrorMeasure));
        differences.AddRange(OfQuantities(baseline, findings.Group));
        if (bothLowerEstimate)
            differences.AddRange(OfEffectivity(baseline, now, findings.ErrorMeasure));
        if (!baseline.OutputsDecide)
            differences.Add(OfFinalEstimate(baseline, now));
        return [.. differences, status];
    }

    /// <summary>
    /// The numbers are exit codes. A case that was solved and is only meshed now has lost its answer.
    /// </summary>
    public static Difference OfStatus(RunStatus baseline, RunStatus now)
    {
        bool lostAnswer = now == RunStatus.Meshed && baseline != RunStatus.Meshed;
        bool worse = lostAnswer || now.Verdict() > baseline.Verdict();
        return new("status", (int)baseline.Verdict(), (int)now.Verdict(), "no worse", worse)
        {
            Words = (baseline.Word(), now.Word()),
        };
    }

    /// <summary>A value that may move either way by some amount. One that is lost has moved too far.</summary>
    public static Difference OfDrift(string figure, double baseline, double? now, double allowed)
    {
        bool holds = now is { } value && Math.Abs(value - baseline) <= allowed;
        return new(figure, baseline, now, Invariant($"±{allowed:G2}"), !holds);
    }

    private static IEnumerable<Difference> OfMeshes(MeshSummary baseline, MeshSummary now)
    {
        bool nodesMoved = Math.Abs(now.Nodes - baseline.Nodes) > NodeSlack * baseline.Nodes;
        yield return new("nodes", baseline.Nodes, now.Nodes, $"±{Percent(NodeSlack)}", nodesMoved);
        yield return MayFall("least alpha", baseline.Quality.AlphaMin, now.Quality.AlphaMin, LeastAlphaSlack);
        yield return MayFall("mean alpha", baseline.Quality.AlphaMean, now.Quality.AlphaMean, MeanAlphaSlack);
    }

    /// <summary>
    /// Whether the unknowns are put to as good use: the error at equal unknowns, and the rate at which it falls.
    /// </summary>
    private static IEnumerable<Difference> OfConvergence(Summary baseline, Summary now, ErrorMeasure measure)
    {
        var oldCurve = ErrorCurve.Of("baseline", baseline, measure);
        var newCurve = ErrorCurve.Of("now", now, measure);
        int unknowns = Math.Min(oldCurve.Last.Unknowns, newCurve.Last.Unknowns);
        double oldError = oldCurve.ErrorAt(unknowns);
        double newError = newCurve.ErrorAt(unknowns);
        bool grew = newError > (1 + ErrorSlack) * oldError + RoundingError;
        bool areNodes = baseline.Steps.Concat(now.Steps).All(step => step.Unknowns == step.Nodes);
        string figure = Invariant($"error at {unknowns} {(areNodes ? "nodes" : "unknowns")}");
        yield return new(figure, oldError, newError, $"+{Percent(ErrorSlack)}", grew);

        if (oldCurve.Rate() is not { } oldRate || newCurve.Rate() is not { } newRate)
            yield break;

        // A rate above the optimal one only makes up for poor early meshes, and better ones may lower it.
        double leastRate = Math.Min(oldRate, measure.OptimalRate) - RateSlack;
        yield return new("rate", oldRate, newRate, Invariant($"from {leastRate:G3}"), !(newRate >= leastRate));
    }

    /// <summary>
    /// Whether the answers are the same. One that is newer than the baseline has nothing to differ from.
    /// </summary>
    private static IEnumerable<Difference> OfQuantities(Summary baseline, QuantityGroup? group)
    {
        if (group is null)
            yield break;
        foreach (var quantity in group.Quantities)
        {
            string path = $"{group.Name}.{quantity.Name}";
            if (quantity.AllowedDrift is not { } drift || baseline.Find(path) is not { } stored)
                continue;

            yield return OfDrift(quantity.Label, stored, quantity.Value, drift.At(baseline.Steps[^1].Estimate));
        }
    }

    /// <summary>
    /// Whether the estimate is as honest. That of a norm may part from the true error in neither direction; the bar of
    /// a single number may be wide, but must not fall under the error.
    /// </summary>
    private static IEnumerable<Difference> OfEffectivity(Summary baseline, Summary now, ErrorMeasure measure)
    {
        double negligible = NegligibleShare * (baseline.Tolerance ?? 0) + RoundingError;
        double? oldEffectivity = Effectivity(baseline.Steps[^1], negligible);
        double? newEffectivity = Effectivity(now.Steps[^1], negligible);
        if (oldEffectivity is not { } oldRatio || newEffectivity is not { } newRatio)
            yield break;

        const string Figure = "estimate / true error";
        if (measure.IsNorm)
        {
            double most = (1 + EffectivitySlack) * Math.Max(oldRatio, 1 / oldRatio);
            bool holds = newRatio >= 1 / most && newRatio <= most;
            yield return new(Figure, oldRatio, newRatio, Invariant($"{1 / most:G3} to {most:G3}"), !holds);
        }
        else
        {
            double least = Math.Min(1, oldRatio / (1 + EffectivitySlack));
            yield return new(Figure, oldRatio, newRatio, Invariant($"from {least:G3}"), !(newRatio >= least));
        }
    }

    /// <summary>The estimate over the true error; null where that is not known.</summary>
    private static double? Effectivity(StepSummary step, double negligible) =>
        step.Error is { } error ? Math.Max(step.Estimate, negligible) / Math.Max(error, negligible) : null;

    /// <summary>
    /// Whether the run gets as far: to the baseline's tolerance or, if that missed it, to where that ended.
    /// </summary>
    private static Difference OfFinalEstimate(Summary baseline, Summary now)
    {
        double oldEstimate = baseline.Steps[^1].Estimate;
        double newEstimate = now.Steps[^1].Estimate;
        double most = Math.Max(baseline.Tolerance ?? 0, (1 + ErrorSlack) * oldEstimate + RoundingError);
        return new("final estimate", oldEstimate, newEstimate, Invariant($"up to {most:G3}"), !(newEstimate <= most));
    }

    private static Difference MayFall(string figure, double baseline, double now, double slack) =>
        new(figure, baseline, now, Invariant($"-{slack}"), !(now >= baseline - slack));

    private static string Percent(double share) => Invariant($"{100 * share}%");
}
