using System.Globalization;
using AdaptiveFem.Formats.Results;
using ScottPlot;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>
/// A panel for each load of a polar, with error bars. They run against the first of the angle of attack, the Mach
/// number, the Reynolds number and the flap's angle that varies, and have a curve for each value of the others. With a
/// boundary layer, the lift against the drag comes first.
/// </summary>
internal sealed class PolarChart
{
    private static readonly PolarAxis s_alpha = new(
        "Angle of attack, degrees",
        row => row.TargetCl is null ? row.Alpha : null,
        "alpha {0}°"
    );
    private static readonly PolarAxis s_target = new("Cl", row => row.TargetCl, "Cl {0}");
    private static readonly PolarAxis s_mach = new("Mach number", row => row.Mach, "Mach {0}");
    private static readonly PolarAxis s_reynolds = new("Reynolds number", row => row.Reynolds, "Re {0:0.####e0}");
    private static readonly PolarAxis s_flap = new("Flap angle, degrees", row => row.FlapAngle, "flap {0}°");

    // Each least span is the smallest change that a designer would look at, so that noise shows as a level line.
    private static readonly PolarLoad s_lift = new("Cl", row => row.Cl, row => row.ClError, LeastSpan: 0.1);
    private static readonly PolarLoad s_moment = new(
        "Cm about the quarter chord",
        row => row.Cm,
        row => row.CmError,
        LeastSpan: 0.02
    );
    private static readonly PolarLoad s_drag = new("Wave drag Cd", row => row.Cd, row => row.CdError, LeastSpan: 0.001);
    private static readonly PolarLoad s_angle = new(s_alpha.Label, row => row.Alpha, _ => null, LeastSpan: 0.5);
    private static readonly PolarLoad s_hinge = new("Hinge moment", row => row.Hinge, _ => null, LeastSpan: 0.002);

    private readonly PolarAxis[] _conditions = [s_alpha, s_target, s_mach, s_reynolds, s_flap];
    private readonly PolarSummary _polar;
    private readonly PolarAxis _abscissa;
    private readonly List<(string Name, PolarRow[] Rows)> _curves = [];

    private PolarChart(PolarSummary polar)
    {
        _polar = polar;
        _abscissa = Array.Find(_conditions, condition => polar.Varies(condition.Value)) ?? s_mach;
    }

    /// <summary>Null if every point failed.</summary>
    public static Figure? Of(PolarSummary polar)
    {
        var chart = new PolarChart(polar);
        chart.AddCurves(polar, suffix: "");
        return chart.Finish("polar", "The polar", polar.Title);
    }

    /// <summary>The same with the curves of a baseline.</summary>
    public static Figure? OfBoth(PolarSummary now, PolarSummary baseline)
    {
        var chart = new PolarChart(now);
        chart.AddCurves(now, ", now");
        chart.AddCurves(baseline, ", baseline");
        return chart.Finish("compare", "The polar and its baseline", now.Title);
    }

    private static void WidenToLeastSpan(Plot plot, double leastSpan)
    {
        plot.Axes.AutoScale();
        var limits = plot.Axes.GetLimits();
        if (limits.VerticalSpan < leastSpan)
            plot.Axes.SetLimitsY(limits.VerticalCenter - leastSpan / 2, limits.VerticalCenter + leastSpan / 2);
    }

    private void AddCurves(PolarSummary polar, string suffix)
    {
        foreach (var curve in polar.Polar.Where(row => row.Cl is not null).GroupBy(CurveName))
            _curves.Add((curve.Key + suffix, [.. curve]));
    }

    private string CurveName(PolarRow row)
    {
        var others = _conditions.Where(condition => condition != _abscissa && condition.Value(row) is not null);
        return string.Join(", ", others.Select(condition => condition.NameAt(row)));
    }

    private Figure? Finish(string name, string caption, string title)
    {
        PolarRow[] rows = [.. _curves.SelectMany(curve => curve.Rows)];
        if (rows.Length == 0)
            return null;

        List<PolarLoad> loads = [rows[0].TargetCl is null ? s_lift : s_angle, s_moment];
        bool hasDragPolar = _polar.HasLayer && _abscissa == s_alpha;
        if (rows.Any(row => row.Cd > 0) && !hasDragPolar)
        {
            // Against the Mach or the Reynolds number, the drag is what one looks for, so it comes first.
            int place = _abscissa == s_mach || _abscissa == s_reynolds ? 0 : loads.Count;
            loads.Insert(place, _polar.HasLayer ? s_drag with { Label = "Cd" } : s_drag);
        }

        if (rows.Any(row => row.Hinge is not null))
            loads.Add(s_hinge);

        List<Plot> panels = hasDragPolar ? [DragPolarChart.Of(title, _curves, _polar.Peaks!)] : [];
        foreach (var load in loads)
            panels.Add(Panel(load, panels.Count == 0 ? title : null));
        return new Figure(name, caption, PanelChart.PanelSize * panels.Count, PanelChart.PanelSize, [.. panels]);
    }

    /// <summary>Only the panel with the title has a legend, which serves them all.</summary>
    private Plot Panel(PolarLoad load, string? title)
    {
        var plot = Figure.NewPlot(title ?? "", _abscissa.Label, load.Label);
        foreach (var (style, curve) in _curves.Index())
        {
            var rows = Array.FindAll(curve.Rows, row => load.Value(row) is not null);
            if (rows.Length == 0)
                continue;

            List<Coordinates> points = [.. rows.Select(row => PointOf(row, load))];
            Charts.AddErrorBars(plot, points, [.. rows.Select(row => load.Error(row) ?? 0)], style);
            Charts.AddSeries(plot, points, style, title is null ? "" : curve.Name);
        }

        var stalled = _curves.SelectMany(curve => curve.Rows).Where(row => row.Stalled == true);
        Charts.CrossOut(
            plot,
            [.. stalled.Select(row => PointOf(row, load))],
            load == s_moment ? "stalled: not to be trusted" : ""
        );
        WidenToLeastSpan(plot, load.LeastSpan);
        plot.ShowLegend(Alignment.UpperLeft);
        return plot;
    }

    private Coordinates PointOf(PolarRow row, PolarLoad load) => new(_abscissa.Value(row) ?? 0, load.Value(row) ?? 0);

    /// <summary>Something that a polar may vary, with the label of its axis and the form of a curve's name.</summary>
    private sealed record PolarAxis(string Label, Func<PolarRow, double?> Value, string NameFormat)
    {
        public string NameAt(PolarRow row) => string.Format(CultureInfo.InvariantCulture, NameFormat, Value(row));
    }

    /// <summary>What a panel shows, and the least span of its axis.</summary>
    private sealed record PolarLoad(
        string Label,
        Func<PolarRow, double?> Value,
        Func<PolarRow, double?> Error,
        double LeastSpan
    );
}
