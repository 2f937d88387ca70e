using ScottPlot;
using ScottPlot.Plottables;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>The size and the lines that all charts share. Lengths are in pixels.</summary>
internal static class Charts
{
    public const int Width = 1200;
    public const int Height = 820;

    private const float SeriesWidth = 2;
    private const float GuideWidth = 1.8f;
    private const float MarkerSize = 10;
    private const float MarkerOutlineWidth = 1.5f;
    private const float RingSize = 26;
    private const float CrossSize = 16;

    // The shares of a chart's width and height that a legend may cover.
    private const double LegendWidthShare = 0.35;
    private const double LegendHeightShare = 0.3;

    /// <summary>Series differ in shape as well as in colour, so that a print in grey still tells them apart.</summary>
    private static readonly MarkerShape[] s_markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.OpenSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.OpenDiamond,
        MarkerShape.Eks,
        MarkerShape.FilledSquare,
    ];

    /// <summary>Adds a line of data with markers. An empty name keeps it out of the legend.</summary>
    public static Scatter AddSeries(Plot plot, List<Coordinates> points, int style, string name)
    {
        var line = plot.Add.Scatter(points, Figure.Colours[style % Figure.Colours.Length]);
        line.LegendText = name;
        line.LineWidth = SeriesWidth;
        line.MarkerSize = MarkerSize;
        line.MarkerShape = s_markers[style % s_markers.Length];
        line.MarkerLineWidth = MarkerOutlineWidth;
        return line;
    }

    /// <summary>Adds upright error bars to the points of a series, in its colour.</summary>
    public static void AddErrorBars(Plot plot, List<Coordinates> points, double[] errors, int style)
    {
        double[] xs = [.. points.Select(point => point.X)];
        double[] ys = [.. points.Select(point => point.Y)];
        var bars = plot.Add.ErrorBar(xs, ys, errors);
        bars.Color = Figure.Colours[style % Figure.Colours.Length];
        bars.LineWidth = MarkerOutlineWidth;
    }

    /// <summary>Draws a ring around some points of the data.</summary>
    public static void AddRings(Plot plot, List<Coordinates> points, string name)
    {
        var rings = plot.Add.ScatterPoints(points, Colors.Black);
        rings.LegendText = name;
        rings.MarkerShape = MarkerShape.OpenCircle;
        rings.MarkerSize = RingSize;
        rings.MarkerLineWidth = MarkerOutlineWidth;
    }

    /// <summary>Draws a cross over some points of the data, if there are any.</summary>
    public static void CrossOut(Plot plot, List<Coordinates> points, string name)
    {
        if (points.Count == 0)
            return;
        var crosses = plot.Add.ScatterPoints(points, Colors.Black);
        crosses.LegendText = name;
        crosses.MarkerShape = MarkerShape.Eks;
        crosses.MarkerSize = CrossSize;
        crosses.MarkerLineWidth = MarkerOutlineWidth;
    }

    /// <summary>The corner in which a legend hides the fewest points. The axes must have their limits.</summary>
    public static Alignment FreeCorner(Plot plot, List<Coordinates> points)
    {
        var limits = plot.Axes.GetLimits();
        (Alignment Place, double X, double Y)[] corners =
        [
            (Alignment.UpperRight, limits.Right, limits.Top),
            (Alignment.LowerLeft, limits.Left, limits.Bottom),
            (Alignment.UpperLeft, limits.Left, limits.Top),
            (Alignment.LowerRight, limits.Right, limits.Bottom),
        ];
        return corners.MinBy(corner => points.Count(point => IsNear(point, corner.X, corner.Y))).Place;

        bool IsNear(Coordinates point, double x, double y) =>
            Math.Abs(point.X - x) < LegendWidthShare * limits.HorizontalSpan
            && Math.Abs(point.Y - y) < LegendHeightShare * limits.VerticalSpan;
    }

    /// <summary>Adds a grey straight line to read the data against.</summary>
    public static void AddGuide(Plot plot, Coordinates from, Coordinates to, LinePattern pattern, string name)
    {
        var line = plot.Add.ScatterLine(new[] { from, to }, Figure.Grey);
        line.LegendText = name;
        line.LineWidth = GuideWidth;
        line.LinePattern = pattern;
    }
}
