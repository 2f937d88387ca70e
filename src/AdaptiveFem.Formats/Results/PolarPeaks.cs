using System.Text.Json.Serialization;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Formats.Results;

/// <summary>The best points of one curve of a polar with drag, over its angles of attack.</summary>
/// <param name="Curve">The conditions that the curve's points share, in words.</param>
/// <param name="LiftOverDrag">The greatest Cl / Cd.</param>
/// <param name="Lift">The greatest Cl.</param>
internal sealed record PolarPeaks(string Curve, PolarPeak LiftOverDrag, PolarPeak Lift)
{
    /// <summary>One for each curve that has several angles with a boundary layer.</summary>
    public static PolarPeaks[] Of(IEnumerable<PolarRow> polar)
    {
        var curves = polar.Where(row => row is { Reynolds: not null, Cl: not null }).GroupBy(row => row.Curve);
        return
        [
            .. curves
                .Where(curve => curve.Count() > 1)
                .Select(curve => OfCurve(curve.Key, [.. curve.OrderBy(row => row.Alpha)])),
        ];
    }

    /// <summary>As people read them.</summary>
    public IEnumerable<Fact> Facts(bool namesCurve)
    {
        string curve = namesCurve ? $" ({Curve})" : "";
        yield return new("Best lift over drag", LiftOverDrag.InWords(decimals: 1) + curve);
        yield return new("Greatest lift", Lift.InWords(decimals: 3) + curve);
    }

    private static PolarPeaks OfCurve(string curve, PolarRow[] rows)
    {
        // The model's lift can rise again in deep stall, where it means nothing.
        PolarRow[] trusted = [.. rows.Where((row, i) => row.Stalled != true || (i > 0 && rows[i - 1].Stalled != true))];
        return new(curve, PeakOf(row => row.Cl!.Value / row.Cd!.Value), PeakOf(row => row.Cl!.Value));

        PolarPeak PeakOf(Func<PolarRow, double> value)
        {
            var best = (trusted.Length > 0 ? trusted : rows).MaxBy(value)!;
            int place = Array.IndexOf(rows, best);
            bool IsLower(int other) => rows.ElementAtOrDefault(other) is { } row && value(row) <= value(best);
            return new(value(best), best.Alpha, IsLower(place - 1) && IsLower(place + 1)) { Row = best };
        }
    }
}

/// <summary>The greatest value among the points of a curve.</summary>
/// <param name="Value">The value.</param>
/// <param name="Alpha">The angle that has it.</param>
/// <param name="IsBracketed">Whether lower values lie on both sides. If not, a greater value may lie beyond.</param>
internal sealed record PolarPeak(double Value, double Alpha, bool IsBracketed)
{
    [JsonIgnore]
    public PolarRow? Row { get; init; }

    public string InWords(int decimals) =>
        Invariant($"{Rounding.Fixed(Value, decimals)} at {Alpha}°{(IsBracketed ? "" : ", and may be greater beyond")}");
}
