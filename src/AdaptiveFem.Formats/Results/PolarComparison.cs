using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Formats.Results;

/// <summary>
/// Compares a polar with its baseline point by point, with the drifts that a single flow is allowed. A point that is
/// newer than the baseline has nothing to differ from.
/// </summary>
internal static class PolarComparison
{
    public static IEnumerable<Difference> Between(PolarSummary baseline, PolarSummary now)
    {
        var rowsNow = now.Polar.ToLookup(row => row.Place);
        foreach (var stored in baseline.Polar)
        {
            foreach (var difference in OfPoint(stored, rowsNow[stored.Place].FirstOrDefault()))
                yield return difference with
                {
                    Figure = $"{stored.Place}: {difference.Figure}",
                };
        }
    }

    private static (string Label, Func<PolarRow, double?> Value, Drift Drift)[] LoadsOf(PolarRow baseline) =>
        [
            ("Cl", row => row.Cl, LoadDrifts.Lift),
            ("Cm", row => row.Cm, LoadDrifts.Moment),
            (
                "Cd",
                row => row.Cd,
                baseline.Reynolds is null ? LoadDrifts.Drag : LoadDrifts.DragWithLayer(baseline.CdError ?? 0)
            ),
            ("Hinge moment", row => row.Hinge, LoadDrifts.Moment),
        ];

    private static IEnumerable<Difference> OfPoint(PolarRow baseline, PolarRow? now)
    {
        if (now is null)
        {
            yield return new("status", (int)baseline.Status.Verdict(), Now: null, "no worse", Worse: true)
            {
                Words = (baseline.Status.Word(), "missing"),
            };
            yield break;
        }

        foreach (var (label, valueOf, drift) in LoadsOf(baseline))
        {
            if (valueOf(baseline) is { } stored)
                yield return Comparison.OfDrift(label, stored, valueOf(now), drift.At(baseline.ClError ?? 0));
        }

        yield return Comparison.OfStatus(baseline.Status, now.Status);
    }
}
