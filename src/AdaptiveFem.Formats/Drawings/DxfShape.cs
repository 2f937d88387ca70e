namespace AdaptiveFem.Formats.Drawings;

/// <summary>Makes the true curves of one entity, as they are seen from above.</summary>
/// <param name="entity">A record of one of the <see cref="Kinds"/>.</param>
/// <param name="frame">The frame of the block or the drawing that holds it.</param>
/// <param name="name">The name of the curves.</param>
internal sealed class DxfShape(DxfRecord entity, DxfFrame frame, string name)
{
    public static readonly string[] Kinds = ["LINE", "CIRCLE", "ARC", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE"];

    private const int RadiusCode = 40;
    private const int StartAngleCode = 50;
    private const int EndAngleCode = 51;
    private const int AxisRatioCode = 40;
    private const int StartParameterCode = 41;
    private const int EndParameterCode = 42;
    private const int BulgeCode = 42;
    private const int ElevationCode = 38;

    private const int ClosedFlag = 1;
    private const int InSpaceFlag = 8;

    /// <summary>Marks the vertex of a smoothed polyline that is a control point, and not on the curve.</summary>
    private const int ControlVertexFlag = 16;

    /// <summary>A side with a smaller bulge is straight to the digits that a drawing has.</summary>
    private const double LeastBulge = 1e-10;

    /// <summary>An arc within so many turns of none or of a whole one is a whole one, with rounded angles.</summary>
    private const double WholeTurnTolerance = 1e-7;

    private readonly List<Curve> _curves = [];

    /// <summary>
    /// The box around its points in space, which shows whether it is parallel to the drawing's plane.
    /// </summary>
    public Box Bounds { get; private set; } = Box.Empty;

    /// <summary>Whether the file gives only points on a spline, so that its shape between them is a guess.</summary>
    public bool IsFitted { get; private set; }

    /// <summary>Whether it is a closed polyline that only runs to and fro, as drawing programs leave them.</summary>
    public bool IsCollapsed
    {
        get
        {
            if (
                _curves.Count == 0
                || _curves[0].Start != _curves[^1].End
                || !_curves.TrueForAll(curve => curve is Line)
            )
                return false;

            var start = _curves[0].Start;
            var along = _curves.Select(curve => curve.End - start).MaxBy(offset => offset.Length);
            double rounding = Bounds.Resolution * along.Length;
            return _curves.TrueForAll(curve => Math.Abs(along.Cross(curve.End - start)) <= rounding);
        }
    }

    public List<Curve> Curves()
    {
        switch (entity.Kind)
        {
            case "LINE":
                var start = entity.RequiredPoint(DxfCodes.Point, "start");
                AddSide(frame, start, entity.RequiredPoint(DxfCodes.SecondPoint, "end"), bulge: 0);
                break;
            case "CIRCLE" or "ARC":
                AddCircularArc();
                break;
            case "ELLIPSE":
                AddEllipse();
                break;
            case "SPLINE":
                var spline = new DxfSpline(entity, point => Seen(frame.OfPoint(point)));
                _curves.AddRange(spline.Curves(name));
                IsFitted = spline.IsFitted;
                break;
            default:
                AddPolyline();
                break;
        }

        return _curves;
    }

    private Point2 Seen(Point3 point)
    {
        if (!double.IsFinite(point.SquaredLength))
            throw entity.Error($"the {entity.Kind} has a coordinate that is too large.");
        Bounds = Bounds.With(Box.OfPoint(point));
        return point.XY;
    }

    private void AddCircularArc()
    {
        double radius = Math.Abs(entity.RequiredNumber(RadiusCode, "radius"));
        var centre = entity.RequiredPoint(DxfCodes.Point, "centre");
        var plane = frame.InPlaneOf(entity).MovedTo(centre).Scaled(new Point3(radius, radius, 1));

        bool isArc = entity.Kind == "ARC";
        double from = isArc ? entity.Number(StartAngleCode) : 0;
        double to = isArc ? entity.Number(EndAngleCode) : 360;

        // An arc that ends where it starts is nothing, while an ellipse that does so is whole.
        if (from != to)
            AddUnitArc(plane, from, to);
    }

    private void AddEllipse()
    {
        var major = entity.RequiredPoint(DxfCodes.SecondPoint, "major axis");
        var minor = entity.RequiredNumber(AxisRatioCode, "ratio of axes") * DxfFrame.NormalOf(entity).Cross(major);
        var centre = frame.OfPoint(entity.RequiredPoint(DxfCodes.Point, "centre"));
        var plane = new DxfFrame(frame.OfVector(major), frame.OfVector(minor), Z: default, centre);

        double from = double.RadiansToDegrees(entity.Number(StartParameterCode));
        double to = double.RadiansToDegrees(entity.Number(EndParameterCode));
        AddUnitArc(plane, from, to);
    }

    /// <summary>Adds the image of the unit circle from one angle counter-clockwise to another, in degrees.</summary>
    private void AddUnitArc(DxfFrame plane, double from, double to)
    {
        double turns = (to - from) / 360;
        bool isWhole = Math.Abs(turns - Math.Round(turns)) < WholeTurnTolerance;
        double sweep = Math.Tau * (isWhole ? 1 : turns - Math.Floor(turns));

        var atStart = plane.Turned(from);
        var start = Seen(plane.Origin + atStart.X);
        var end = isWhole ? start : Seen(plane.Origin + plane.Turned(to).X);
        Seen(plane.Origin + atStart.Y);
        _curves.Add(new EllipticArc(start, end, atStart.X.XY, atStart.Y.XY, sweep) { Name = name });
    }

    private void AddPolyline()
    {
        bool isLight = entity.Kind == "LWPOLYLINE";
        bool isInSpace = !isLight && entity.HasFlag(InSpaceFlag);
        var plane = isInSpace ? frame : frame.InPlaneOf(entity);
        double elevation = isLight ? entity.Number(ElevationCode) : entity.Point(DxfCodes.Point).Z;

        var vertices = isLight
            ? entity.ItemsFrom(DxfCodes.Point)
            : entity.Members.FindAll(vertex => !vertex.HasFlag(ControlVertexFlag));
        var points = vertices.ConvertAll(vertex => vertex.RequiredPoint(DxfCodes.Point, "position of a vertex"));
        if (!isInSpace)
            points = points.ConvertAll(point => point with { Z = elevation });

        int sides = entity.HasFlag(ClosedFlag) ? points.Count : points.Count - 1;
        for (int side = 0; side < sides; side++)
            AddSide(plane, points[side], points[(side + 1) % points.Count], vertices[side].Number(BulgeCode));
    }

    /// <summary>The bulge is the tangent of a quarter of the angle that the side sweeps, counter-clockwise.</summary>
    private void AddSide(DxfFrame plane, Point3 from, Point3 to, double bulge)
    {
        var start = Seen(plane.OfPoint(from));
        var end = Seen(plane.OfPoint(to));
        if (Math.Abs(bulge) < LeastBulge)
        {
            _curves.Add(new Line(start, end) { Name = name });
            return;
        }

        // The centre lies to the left of the chord's middle, by the cotangent of half the angle in half chords.
        var halfChord = (to - from).XY / 2;
        double cotangent = (1 / bulge - bulge) / 2;
        var spoke = -(halfChord + cotangent * halfChord.Left);
        Seen(plane.OfPoint(from + (Point3)(halfChord - bulge * halfChord.Left)));

        var seenSpoke = plane.OfVector(spoke).XY;
        var quarterSpoke = plane.OfVector(spoke.Left).XY;
        _curves.Add(new EllipticArc(start, end, seenSpoke, quarterSpoke, 4 * Math.Atan(bulge)) { Name = name });
    }
}
