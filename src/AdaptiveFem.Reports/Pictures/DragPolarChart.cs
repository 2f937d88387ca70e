using AdaptiveFem.Formats.Results;
using ScottPlot;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>The lift against the drag, with the best ratio of the two and the greatest lift marked.</summary>
internal static class DragPolarChart
{
    /// <summary>
    /// The drag soars past stall, so its axis ends this many times beyond the last point before that.
    /// </summary>
    private const double DragMargin = 1.3;

    public static Plot Of(string title, List<(string Name, PolarRow[] Rows)> curves, IReadOnlyList<PolarPeaks> peaks)
    {
        var plot = Figure.NewPlot(title, "Cd", "Cl");
        foreach (var (style, curve) in curves.Index())
            Charts.AddSeries(plot, [.. curve.Rows.Select(PointOf)], style, curve.Name);

        PolarRow[] rows = [.. curves.SelectMany(curve => curve.Rows)];
        Charts.CrossOut(plot, [.. rows.Where(row => row.Stalled == true).Select(PointOf)], name: "");
        foreach (var (index, peak) in peaks.Index())
            Mark(plot, peak, isNamed: index == 0, isAlone: peaks.Count == 1);

        plot.Axes.AutoScale();
        var shown = rows.Where(row => row.Stalled != true).Concat(peaks.Select(peak => peak.Lift.Row!));
        plot.Axes.SetLimitsX(0, DragMargin * (shown.Max(row => row.Cd) ?? rows.Max(row => row.Cd!.Value)));
        plot.ShowLegend(Alignment.LowerRight);
        return plot;
    }

    private static Coordinates PointOf(PolarRow row) => new(row.Cd!.Value, row.Cl!.Value);

    /// <summary>
    /// The best ratio is the steepest line from the origin. The legend has figures for one curve only.
    /// </summary>
    private static void Mark(Plot plot, PolarPeaks peak, bool isNamed, bool isAlone)
    {
        string Legend(string label, PolarPeak best, int decimals)
        {
            string bound = best.IsBracketed ? "" : "at least ";
            string figures = isAlone ? Invariant($" {bound}{Math.Round(best.Value, decimals)}, at {best.Alpha}°") : "";
            return isNamed ? label + figures : "";
        }

        string ratio = Legend("best Cl/Cd", peak.LiftOverDrag, decimals: 1);
        Charts.AddGuide(plot, Coordinates.Origin, PointOf(peak.LiftOverDrag.Row!), LinePattern.Dashed, ratio);
        Charts.AddRings(plot, [PointOf(peak.Lift.Row!)], Legend("greatest Cl", peak.Lift, decimals: 3));
    }
}
