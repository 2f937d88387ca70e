using AdaptiveFem.Solver.Quantities;
using ScottPlot;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>Draws a <see cref="NamedPlot"/>. The first panel has the title, and the fullest has the legend.</summary>
internal static class PanelChart
{
    /// <summary>The side of each square panel, in pixels.</summary>
    public const int PanelSize = 700;

    /// <summary>The room below the lowest point, as a share of the axis.</summary>
    private const double MarginShare = 0.05;

    public static Figure Of(NamedPlot plot, string title)
    {
        List<string> names = [.. plot.Panels.SelectMany(panel => panel.Curves).Select(curve => curve.Name).Distinct()];
        var fullest = plot.Panels.MaxBy(panel => panel.Curves.Count);
        Plot[] panels =
        [
            .. plot.Panels.Select((panel, index) => Draw(panel, names, index == 0 ? title : "", panel == fullest)),
        ];
        return new Figure(plot.Name, plot.Caption, PanelSize * panels.Length, PanelSize, panels);
    }

    private static Plot Draw(PlotPanel panel, List<string> names, string title, bool hasLegend)
    {
        var plot = Figure.NewPlot(title, "x", panel.Label);
        var inLegend = new HashSet<string>();
        foreach (var curve in panel.Curves)
        {
            string legend = hasLegend && inLegend.Add(curve.Name) ? curve.Name : "";
            List<Coordinates> points = [.. curve.Points.Select(point => new Coordinates(point.X, point.Y))];
            var line = Charts.AddSeries(plot, points, names.IndexOf(curve.Name), legend);
            line.MarkerShape = MarkerShape.None;
            line.LinePattern = curve.IsDashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        }

        plot.Axes.AutoScale();
        var heights = panel.Curves.SelectMany(curve => curve.Points).Select(point => point.Y);
        double least = heights.Min();
        if (heights.Max() > panel.Ceiling && panel.Ceiling > least)
            plot.Axes.SetLimitsY(least - MarginShare * (panel.Ceiling - least), panel.Ceiling);
        plot.ShowLegend(Alignment.UpperLeft);
        return plot;
    }
}
