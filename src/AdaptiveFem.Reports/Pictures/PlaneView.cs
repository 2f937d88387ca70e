using AdaptiveFem.Solver.Quantities;
using ScottPlot;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>The pixels inside a plot's axes.</summary>
internal readonly record struct DrawingSize(int Width, int Height);

/// <summary>The part of the plane that a drawing shows, and where in the picture it lies.</summary>
internal sealed class PlaneView
{
    // The pixels around a drawing, which hold the title and the axes' lettering.
    public const int LeftMargin = 110;
    public const int TopMargin = 56;
    public const int BottomMargin = 76;
    public const int RightMargin = 30;

    /// <summary>The pixels between the subject and the axes, on each side.</summary>
    private const double UsualClearance = 18;

    /// <summary>A subject of fewer pixels across hides its layers, and has no room for contours or names.</summary>
    private const double LeastThickness = 130;

    /// <summary>It is then stretched to this many or more.</summary>
    private const double StretchedThickness = 250;

    /// <summary>Pixels between ticks, which leave room for labels of many digits.</summary>
    private const int LeastTickSpacing = 60;

    /// <summary>An axis that lies so many times its length from zero has labels too long even for that.</summary>
    private const double FarFromOrigin = 30;

    /// <summary>A tick within this share of its axis from zero misses it only by rounding, and reads 0.</summary>
    private const double ZeroTickTolerance = 1e-9;

    /// <summary>Leaves room for the title and the colour bar of a slender domain.</summary>
    private static readonly DrawingSize s_leastSize = new(800, 300);

    /// <summary>The factors to stretch by, as multiples of a power of ten.</summary>
    private static readonly double[] s_roundFactors = [1, 2, 3, 5, 10];

    /// <summary>How many times each axis is drawn longer than to scale.</summary>
    private readonly Point2 _stretch;

    private readonly Point2 _pixelsPerUnit;

    private PlaneView(Box subject, DrawingSize size, Point2 stretch, double clearance)
    {
        Size = size;
        _stretch = stretch;
        var extent = Scaled(subject.Extent.XY, stretch);
        _pixelsPerUnit = ScaleToFill(extent, size, clearance) * stretch;

        Point3 reach = InUnits(new Point2(size.Width, size.Height) / 2);
        Box = new Box(subject.Centre - reach, subject.Centre + reach);
    }

    /// <summary>What can be seen: the subject with a margin, widened to the shape of the drawing.</summary>
    public Box Box { get; }

    public DrawingSize Size { get; }

    /// <summary>The height of the drawing with its margins.</summary>
    public int PictureHeight => TopMargin + Size.Height + BottomMargin;

    /// <summary>A view to scale in a drawing of a given size.</summary>
    public static PlaneView Within(Box subject, DrawingSize size) => new(subject, size, new(1, 1), UsualClearance);

    /// <summary>A view in the largest drawing that has the subject's shape.</summary>
    /// <param name="subject">What is to be seen.</param>
    /// <param name="largest">The size that the drawing may have.</param>
    /// <param name="mayStretch">Whether a thin subject is stretched across, which the axis then says.</param>
    /// <param name="clearance">The pixels to keep clear on each side.</param>
    public static PlaneView Fitting(
        Box subject,
        DrawingSize largest,
        bool mayStretch,
        double clearance = UsualClearance
    )
    {
        var extent = subject.Extent.XY;
        var toScale = ScaleToFill(extent, largest, clearance) * extent;
        var stretch = mayStretch ? new Point2(StretchFor(toScale.X), StretchFor(toScale.Y)) : new Point2(1, 1);

        var stretched = Scaled(extent, stretch);
        var filled = ScaleToFill(stretched, largest, clearance) * stretched;
        int width = Math.Max(s_leastSize.Width, (int)Math.Round(filled.X + 2 * clearance));
        int height = Math.Max(s_leastSize.Height, (int)Math.Round(filled.Y + 2 * clearance));
        return new PlaneView(subject, new DrawingSize(width, height), stretch, clearance);
    }

    public bool Contains(Point3 point) => Box.SquaredDistanceTo(point) == 0;

    /// <summary>A vector in pixels, with y still upward.</summary>
    public Point2 InPixels(Point2 vector) => Scaled(vector, _pixelsPerUnit);

    /// <summary>The reverse of <see cref="InPixels"/>.</summary>
    public Point2 InUnits(Point2 pixels) => new(pixels.X / _pixelsPerUnit.X, pixels.Y / _pixelsPerUnit.Y);

    /// <summary>Where a point lies in the picture, in pixels from its upper left corner.</summary>
    public Point2 PixelOf(Point2 point)
    {
        var fromLowerLeft = InPixels(point - Box.Min.XY);
        return new Point2(LeftMargin + fromLowerLeft.X, TopMargin + Size.Height - fromLowerLeft.Y);
    }

    public Raster NewRaster() => new(Box, Size);

    /// <summary>A plot with the axes, and with the painted cells if there are any.</summary>
    public Plot NewPlot(string title, Raster? raster, int rightMargin = RightMargin)
    {
        var plot = Figure.NewPlot(title, AxisLabel("x", _stretch.X), AxisLabel("y", _stretch.Y));
        plot.Axes.SetLimits(Box.Min.X, Box.Max.X, Box.Min.Y, Box.Max.Y);
        plot.HideGrid();
        raster?.AddTo(plot);

        // Fixed margins give the drawing exactly the raster's size, which keeps it to scale.
        plot.Layout.Fixed(new PixelPadding(LeftMargin, rightMargin, BottomMargin, TopMargin));
        SetCoordinateTicks(plot.Axes.Left);
        SetCoordinateTicks(plot.Axes.Bottom);
        return plot;
    }

    private static Point2 Scaled(Point2 vector, Point2 factors) => new(factors.X * vector.X, factors.Y * vector.Y);

    /// <summary>The pixels per unit that draw an extent as large as it can be.</summary>
    private static double ScaleToFill(Point2 extent, DrawingSize size, double clearance) =>
        Math.Min((size.Width - 2 * clearance) / extent.X, (size.Height - 2 * clearance) / extent.Y);

    private static double StretchFor(double thickness)
    {
        if (thickness >= LeastThickness)
            return 1;

        double needed = StretchedThickness / thickness;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(needed)));
        return decade * s_roundFactors.FirstOrDefault(factor => factor * decade >= needed, s_roundFactors[^1]);
    }

    private static string AxisLabel(string letter, double stretch) =>
        stretch == 1 ? letter : Invariant($"{letter}, stretched {stretch:0} times");

    private static void SetCoordinateTicks(IAxis axis)
    {
        string Label(double position) =>
            Math.Abs(position) < ZeroTickTolerance * axis.Range.Span ? "0" : Rounding.Short(position, digits: 9);

        bool hasLongLabels = Math.Abs(axis.Range.Center) > FarFromOrigin * axis.Range.Span;
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic
        {
            TickDensity = hasLongLabels ? 0.5 : 1,
            LabelFormatter = Label,
            MinimumTickSpacing = LeastTickSpacing,
        };
    }
}
