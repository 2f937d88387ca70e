using AdaptiveFem.Solver.Quantities;
using ScottPlot;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>Draws a <see cref="NamedPlot"/>. The first panel has the title and the legend, which serve all.</summary>
internal static class PanelChart
{
    /// <summary>The side of each square panel, in pixels.</summary>
    public const int PanelSize = 700;

    public static Figure Of(NamedPlot plot, string title)
    {
        List<string> names = [.. plot.Panels.SelectMany(panel => panel.Curves).Select(curve => curve.Name).Distinct()];
        Plot[] panels = [.. plot.Panels.Select((panel, index) => Draw(panel, names, index == 0 ? title : null))];
        return new Figure(plot.Name, plot.Caption, PanelSize * panels.Length, PanelSize, panels);
    }

    private static Plot Draw(PlotPanel panel, List<string> names, string? title)
    {
        var plot = Figure.NewPlot(title ?? "", "x", panel.Label);
        var inLegend = new HashSet<string>();
        foreach (var curve in panel.Curves)
        {
            string legend = title is not null && inLegend.Add(curve.Name) ? curve.Name : "";
            List<Coordinates> points = [.. curve.Points.Select(point => new Coordinates(point.X, point.Y))];
            var line = Charts.AddSeries(plot, points, names.IndexOf(curve.Name), legend);
            line.MarkerShape = MarkerShape.None;
            line.LinePattern = curve.IsDashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        }

        plot.Axes.AutoScale();
        var limits = plot.Axes.GetLimits();
        if (limits.Top > panel.Ceiling && panel.Ceiling > limits.Bottom)
            plot.Axes.SetLimitsY(limits.Bottom, panel.Ceiling);
        plot.ShowLegend(Alignment.UpperRight);
        return plot;
    }
}
