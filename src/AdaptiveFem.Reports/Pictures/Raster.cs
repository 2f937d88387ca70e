using System.Runtime.CompilerServices;
using ScottPlot;
using SkiaSharp;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>
/// Paints tiles into an image. A sample's barycentric weights tell whether it lies in a tile,
/// and also give its depth, its value and its distance from the edges; a depth buffer keeps the nearest tile.
/// A million tiles take a fraction of a second, and those smaller than a pixel blend into an even tone.
/// </summary>
internal sealed class Raster
{
    /// <summary>Along each axis. <see cref="MeanOfSamples"/> makes a pixel from two by two samples.</summary>
    private const int SamplesPerPixel = 2;

    /// <summary>Even in the middle of an edge some of the cell's colour shows, so dense meshes keep a tint.</summary>
    private const double EdgeOpacity = 0.8;

    /// <summary>Colours are mixed in whole numbers, with this many binary places.</summary>
    private const int MixingBits = 8;

    /// <summary>A sample on a side counts as inside both tiles, so that rounding leaves no cracks.</summary>
    private const double LeastWeight = -1e-9;

    /// <summary>A point less far behind a tile lies on it, in widths of the view. Steep tiles need this.</summary>
    private const double DepthTolerance = 0.004;

    /// <summary>The dark blue of edges.</summary>
    private static readonly SKColor s_ink = new(red: 16, green: 32, blue: 56);

    private readonly Box _view;
    private readonly Point2 _samplesPerUnit;
    private readonly int _columns;
    private readonly int _rows;

    // The samples, row by row from the top.
    private readonly SKColor[] _colours;
    private readonly float[] _depths;

    /// <param name="view">The part of the x-y plane to show.</param>
    /// <param name="size">The size of the image.</param>
    public Raster(Box view, DrawingSize size)
    {
        _view = view;
        _columns = SamplesPerPixel * size.Width;
        _rows = SamplesPerPixel * size.Height;
        _samplesPerUnit = new Point2(_columns / view.Extent.X, _rows / view.Extent.Y);

        _colours = GC.AllocateUninitializedArray<SKColor>(_columns * _rows);
        _depths = GC.AllocateUninitializedArray<float>(_columns * _rows);
        Array.Fill(_colours, SKColors.White);
        Array.Fill(_depths, float.NegativeInfinity);
    }

    /// <summary>Says what colour a sample of a triangle has. As structs, shaders cost no call per sample.</summary>
    private interface ISampleShader
    {
        /// <param name="weights">The sample's barycentric weights.</param>
        SKColor ColourAt(Point3 weights);
    }

    /// <summary>
    /// Fills a tile with one colour, and draws the edges of its face unless their width in pixels is 0.
    /// </summary>
    public void PaintCell(in Tile tile, Color colour, double edgeWidth)
    {
        if (Place(tile) is not { } placed)
            return;

        // A coordinate of the face, over the length of its gradient, is the distance from the edge on which it is 0.
        var toB = placed.B - placed.A;
        var toC = placed.C - placed.A;
        var atA = tile.A.InFace;
        var atB = tile.B.InFace;
        var atC = tile.C.InFace;
        var riseToB = atB - atA;
        var riseToC = atC - atA;
        double AltitudeOf(int corner) =>
            Math.Abs(placed.TwiceArea) / (riseToB[corner] * toC - riseToC[corner] * toB).Length;

        Point3 ToEdge(int opposite) => AltitudeOf(opposite) * new Point3(atA[opposite], atB[opposite], atC[opposite]);

        var fill = new SKColor(colour.R, colour.G, colour.B);
        Paint(placed, new CellShader(fill, edgeWidth, ToEdge(0), ToEdge(1), ToEdge(2)));
    }

    /// <summary>Fills a tile with the colours of a value that is linear between those at its corners.</summary>
    public void PaintField(in Tile tile, Func<double, Color> colourOf)
    {
        if (Place(tile) is { } placed)
            Paint(placed, new FieldShader(new Point3(tile.A.Value, tile.B.Value, tile.C.Value), colourOf));
    }

    /// <summary>In pixels; 0 for a tile that is out of view.</summary>
    public double LongestSide(in Tile tile)
    {
        if (Place(tile) is not { } placed)
            return 0;
        return Math.Sqrt(Point2.SquaredLongestSide(placed.B - placed.A, placed.C - placed.A)) / SamplesPerPixel;
    }

    /// <summary>Whether a point is in view, and no tile is in front of it.</summary>
    public bool Shows(Point3 point)
    {
        var place = ToSamples(point);
        int column = (int)Math.Round(place.X);
        int row = (int)Math.Round(place.Y);
        bool isInView = column >= 0 && column < _columns && row >= 0 && row < _rows;
        return isInView && point.Z / _view.Extent.X + DepthTolerance >= _depths[SampleAt(column, row)];
    }

    /// <summary>Puts the image into a plot, and sets the plot's axes to the view.</summary>
    public void AddTo(Plot plot)
    {
        int width = _columns / SamplesPerPixel;
        int height = _rows / SamplesPerPixel;
        var bitmap = new SKBitmap(width, height)
        {
            Pixels = Workers.Map(width * height, pixel => MeanOfSamples(x: pixel % width, y: pixel / width)),
        };

        // The image has the size of its place, so that smoothing would only cost time.
        var place = new CoordinateRect(_view.Min.X, _view.Max.X, _view.Min.Y, _view.Max.Y);
        plot.Add.ImageRect(new Image(bitmap), place).AntiAlias = false;
        plot.Axes.SetLimits(_view.Min.X, _view.Max.X, _view.Min.Y, _view.Max.Y);
        plot.HideGrid();
    }

    /// <summary>Null if no sample lies in the tile's bounding box.</summary>
    private PlacedTile? Place(in Tile tile)
    {
        var a = ToSamples(tile.A.At);
        var b = ToSamples(tile.B.At);
        var c = ToSamples(tile.C.At);
        var box = Box.Around(a, b, c);
        double left = Math.Max(0, Math.Ceiling(box.Min.X));
        double right = Math.Min(_columns - 1, box.Max.X);
        double top = Math.Max(0, Math.Ceiling(box.Min.Y));
        double bottom = Math.Min(_rows - 1, box.Max.Y);
        double twiceArea = (b - a).Cross(c - a);
        bool hasSamples = left <= right && top <= bottom && twiceArea != 0;
        if (!hasSamples)
            return null;

        // Depths are in widths of the view, so that a float holds them whatever the mesh's units.
        var depths = new Point3(tile.A.At.Z, tile.B.At.Z, tile.C.At.Z) / _view.Extent.X;
        return new PlacedTile(a, b, c, twiceArea, depths, new SKRectI((int)left, (int)top, (int)right, (int)bottom));
    }

    private void Paint<TShader>(in PlacedTile tile, TShader shader)
        where TShader : struct, ISampleShader
    {
        var (a, b, c, twiceArea, cornerDepths, samples) = tile;
        var weightsPerColumn = new Point3(b.Y - c.Y, c.Y - a.Y, a.Y - b.Y) / twiceArea;
        for (int row = samples.Top; row <= samples.Bottom; row++)
        {
            var atLeft = TwiceAreasAround(new Point2(samples.Left, row), a, b, c) / twiceArea;
            var (first, last) = StepsInside(atLeft, weightsPerColumn, samples.Width);
            for (int step = first; step <= last; step++)
            {
                var weights = atLeft + step * weightsPerColumn;
                int sample = SampleAt(samples.Left + step, row);
                double depth = weights.Dot(cornerDepths);
                bool isHidden = depth < _depths[sample];
                if (isHidden)
                    continue;

                _colours[sample] = shader.ColourAt(weights);
                _depths[sample] = (float)depth;
            }
        }
    }

    /// <summary>The first and the last of some steps along a row at which no weight is negative.</summary>
    private static (int First, int Last) StepsInside(Point3 weights, Point3 slopes, int mostSteps)
    {
        double first = 0;
        double last = mostSteps;
        for (int corner = 0; corner < 3; corner++)
        {
            double lack = LeastWeight - weights[corner];
            if (slopes[corner] > 0)
                first = double.MaxNative(first, lack / slopes[corner]);
            else if (slopes[corner] < 0)
                last = double.MinNative(last, lack / slopes[corner]);
            else if (lack > 0)
                last = -1;
        }

        return first <= last ? ((int)Math.Ceiling(first), (int)last) : (0, -1);
    }

    /// <summary>Twice the signed areas of the triangles from a point to the edges opposite a, b and c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point3 TwiceAreasAround(Point2 point, Point2 a, Point2 b, Point2 c)
    {
        var toA = a - point;
        var toB = b - point;
        var toC = c - point;
        return new Point3(toB.Cross(toC), toC.Cross(toA), toA.Cross(toB));
    }

    /// <summary>The column and row of a point. The middle of each sample has whole coordinates.</summary>
    private Point2 ToSamples(Point3 point)
    {
        double column = (point.X - _view.Min.X) * _samplesPerUnit.X - 0.5;
        double row = (_view.Max.Y - point.Y) * _samplesPerUnit.Y - 0.5;
        return new Point2(column, row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SampleAt(int column, int row) => row * _columns + column;

    private SKColor MeanOfSamples(int x, int y)
    {
        int column = SamplesPerPixel * x;
        int row = SamplesPerPixel * y;
        var topLeft = _colours[SampleAt(column, row)];
        var topRight = _colours[SampleAt(column + 1, row)];
        var bottomLeft = _colours[SampleAt(column, row + 1)];
        var bottomRight = _colours[SampleAt(column + 1, row + 1)];

        int red = (topLeft.Red + topRight.Red + bottomLeft.Red + bottomRight.Red) / 4;
        int green = (topLeft.Green + topRight.Green + bottomLeft.Green + bottomRight.Green) / 4;
        int blue = (topLeft.Blue + topRight.Blue + bottomLeft.Blue + bottomRight.Blue) / 4;
        return new SKColor((byte)red, (byte)green, (byte)blue);
    }

    /// <summary>A tile among the samples: its corners, their depths, and the first and last columns and rows.</summary>
    private readonly record struct PlacedTile(
        Point2 A,
        Point2 B,
        Point2 C,
        double TwiceArea,
        Point3 Depths,
        SKRectI Samples
    );

    /// <summary>Colours a sample by the value there.</summary>
    private readonly struct FieldShader(Point3 cornerValues, Func<double, Color> colourOf) : ISampleShader
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public SKColor ColourAt(Point3 weights)
        {
            var colour = colourOf(weights.Dot(cornerValues));
            return new SKColor(colour.R, colour.G, colour.B);
        }
    }

    /// <summary>Gives a sample the cell's colour, with ink mixed in as far as an edge covers it.</summary>
    /// <param name="fill">The cell's colour.</param>
    /// <param name="edgeWidth">In pixels.</param>
    /// <param name="toFirstEdge">The distances of the tile's corners from an edge of the face, in samples.</param>
    /// <param name="toSecondEdge">The same for the second edge.</param>
    /// <param name="toThirdEdge">And for the third.</param>
    private readonly struct CellShader(
        SKColor fill,
        double edgeWidth,
        Point3 toFirstEdge,
        Point3 toSecondEdge,
        Point3 toThirdEdge
    ) : ISampleShader
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public SKColor ColourAt(Point3 weights)
        {
            double cover = EdgeCover(weights);
            if (!(cover > 0))
                return fill;

            int inkShare = double.ConvertToIntegerNative<int>((1 << MixingBits) * EdgeOpacity * cover);
            byte red = Mix(fill.Red, s_ink.Red, inkShare);
            byte green = Mix(fill.Green, s_ink.Green, inkShare);
            byte blue = Mix(fill.Blue, s_ink.Blue, inkShare);
            return new SKColor(red, green, blue);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static byte Mix(int own, int ink, int inkShare) =>
            (byte)(own + (((ink - own) * inkShare) >> MixingBits));

        /// <summary>The share of a sample that lies under the line along the nearest edge; up to 0 for none.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double EdgeCover(Point3 weights)
        {
            if (edgeWidth == 0)
                return 0;

            double toNearerOfTwo = double.MinNative(weights.Dot(toFirstEdge), weights.Dot(toSecondEdge));
            double toNearestEdge = double.MinNative(toNearerOfTwo, weights.Dot(toThirdEdge));

            // Each of the two cells at an edge draws half of its line. A sample reaches 0.5 beyond its middle.
            double halfLine = edgeWidth * SamplesPerPixel / 2;
            return double.MinNative(halfLine + 0.5 - toNearestEdge, 1);
        }
    }
}
