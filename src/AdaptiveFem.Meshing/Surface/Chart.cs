using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Plane;

namespace AdaptiveFem.Meshing.Surface;

/// <summary>
/// The plane in which a patch, or a part of one, is meshed. A chart's point stands for the parameters
/// origin + a * around + r * outward. In a flat chart, a and r are its x and y, and the chart is the parameter plane
/// scaled to true lengths. In a fan they are its polar angle and radius, so that a pole is one point of the chart too,
/// and the metric tensor stays regular there.
/// </summary>
internal sealed class Chart
{
    /// <summary>A flat chart needs only a rough mean of the stretch, and takes one sample in so many.</summary>
    private const int SampleStride = 7;

    /// <summary>A flat chart leaves the shear alone where the tangents' mean cosine is no larger than this.</summary>
    private const double NegligibleShear = 0.1;

    /// <summary>The depth of the parallel at which a fan's angle and scale are measured, close to its pole.</summary>
    private const double FanProbeDepth = 0.02;

    /// <summary>A fan opens by at least this many radians, however sharp the tip.</summary>
    private const double NarrowestFan = 0.05;

    /// <summary>A fan stays a little open, so that its two sides are separate curves.</summary>
    private const double WidestFan = 1.95 * Math.PI;

    /// <summary>A line that a fan bends into an arc or a spiral is traced in this many pieces.</summary>
    private const int BentLinePieces = 64;

    /// <summary>
    /// Within this share of the patch's extent, a radius is rounding error and the point is the pole.
    /// </summary>
    private const double AtPoleRadius = 1e-13;

    /// <summary>The metric is measured at least this share of the extent from the pole, where it is 0 / 0.</summary>
    private const double LeastMeasuredRadius = 1e-4;

    /// <summary>Within this share of the patch's extent, a point counts as near the pole.</summary>
    private const double NearPoleRadius = 0.05;

    /// <summary>So much of the identity keeps the metric tensor invertible where the map itself is not.</summary>
    private const double Regularisation = 1e-6;

    private static readonly Point2 s_pole = new(0, 0);

    private readonly Point2 _origin;
    private readonly Point2 _around;
    private readonly Point2 _outward;
    private readonly bool _isFan;

    private Chart(
        PatchGeometry geometry,
        IEnumerable<IReadOnlyList<Curve>> loops,
        Point2 origin,
        Point2 around,
        Point2 outward,
        bool isFan
    )
    {
        Geometry = geometry;
        _origin = origin;
        _around = around;
        _outward = outward;
        _isFan = isFan;
        Plane = MesherWithin(loops);
    }

    public PatchGeometry Geometry { get; }

    /// <summary>The plane mesher for the chart's loops. The edges of its network are the chart's edges.</summary>
    public PlaneMesher Plane { get; }

    public int EdgeCount => Plane.Network.Edges.Count;

    /// <summary>The chart that undoes the map's mean stretch and shear, for loops in the parameter plane.</summary>
    public static Chart Flat(PatchGeometry geometry, IEnumerable<IReadOnlyList<Curve>> loops)
    {
        var frames = new List<TangentFrame>();
        for (int i = 0; i < geometry.Samples.Length; i += SampleStride)
            frames.Add(geometry.Tangents(geometry.Samples[i]));

        double stretchU = frames.Average(frame => frame.ByU.Length);
        double stretchV = frames.Average(frame => frame.ByV.Length);
        double meanCosine = frames.Average(frame => frame.ByU.Unit.Dot(frame.ByV.Unit));
        bool isSheared = Math.Abs(meanCosine) is > NegligibleShear and < 1;
        double cosine = isSheared ? meanCosine : 0;
        double sine = Math.Sqrt(1 - cosine * cosine);

        // Gram-Schmidt on the mean tangents: these two steps of the parameters are orthonormal in space.
        var around = new Point2(1 / stretchU, 0);
        var outward = new Point2(-cosine / stretchU, 1 / stretchV) / sine;
        return new Chart(geometry, loops, geometry.Low, around, outward, isFan: false);
    }

    /// <summary>The fan about a pole. Its angle is the surface's own, so it is nearly true to length there.</summary>
    public static Chart Fan(PatchSide pole, IEnumerable<IReadOnlyList<Curve>> loops)
    {
        var geometry = pole.Geometry;
        double radius = (geometry.At(pole.MiddleAt(FanProbeDepth)) - geometry.At(pole.Middle)).Length;
        double angle = Math.Clamp(pole.ParallelLength(FanProbeDepth) / radius, NarrowestFan, WidestFan);

        var around = pole.Along / angle;
        var outward = FanProbeDepth / radius * pole.Inward;
        return new Chart(geometry, loops, pole.Middle, around, outward, isFan: true);
    }

    /// <summary>The patch's parameters for a point of the chart.</summary>
    public Point2 ToParameters(Point2 point) =>
        _isFan
            ? _origin + point.Angle * _around + point.Length * _outward
            : _origin + point.X * _around + point.Y * _outward;

    /// <summary>The point in space for a point of the chart.</summary>
    public Point3 At(Point2 point) => Geometry.At(Geometry.Clamp(ToParameters(point)));

    public bool IsNearPole(Point2 point) => _isFan && point.Length < NearPoleRadius * Geometry.Bounds.Diagonal;

    /// <summary>The point in space, and the metric tensor in the chart's coordinates.</summary>
    public (Point3 At, Symmetric2 MetricTensor) Measure(Point2 point)
    {
        if (_isFan)
            point = OffPole(point);

        var frame = Geometry.Tangents(ToParameters(point));
        var (byX, byY) = DerivativesByXAndY(frame, point);
        double xx = byX.SquaredLength + Regularisation;
        double yy = byY.SquaredLength + Regularisation;
        return (frame.At, new Symmetric2(xx, byX.Dot(byY), yy));
    }

    private Point2 OffPole(Point2 point)
    {
        double leastRadius = LeastMeasuredRadius * Geometry.Bounds.Diagonal;
        return point.Length < leastRadius ? new Point2(leastRadius, 0) : point;
    }

    /// <summary>The chain rule, from the tangents by the parameters to those by the chart's coordinates.</summary>
    private (Point3 ByX, Point3 ByY) DerivativesByXAndY(TangentFrame frame, Point2 point)
    {
        var byA = frame.Along(_around);
        var byR = frame.Along(_outward);
        if (!_isFan)
            return (byA, byR);

        var (cosine, sine) = point.Unit;
        var byArcLength = byA / point.Length;
        return (cosine * byR - sine * byArcLength, sine * byR + cosine * byArcLength);
    }

    private PlaneMesher MesherWithin(IEnumerable<IReadOnlyList<Curve>> loops)
    {
        try
        {
            var domain = new PlaneDomain { IsExact = true, AdviceOnCrossing = "Move them apart." };
            foreach (var loop in loops)
                domain.AddLoop(loop.Select(CurveInChart));
            return new PlaneMesher(domain);
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException(
                $"The outline and holes of the patch '{Geometry.Patch.Name}' are not valid, "
                    + $"in lengths from its corner {Geometry.At(_origin)}: {refusal.Message}"
            );
        }
    }

    private Curve CurveInChart(Curve curve)
    {
        if (curve is not Line line)
            return new MappedCurve(curve, FromParameters);
        if (StaysStraight(line))
            return new Line(FromParameters(line.Start), FromParameters(line.End));
        return new MappedCurve(line, FromParameters, Curve.Evenly(BentLinePieces));
    }

    /// <summary>A fan bends every line but the radial ones and the pole's own side, which shrinks to a point.</summary>
    private bool StaysStraight(Line line)
    {
        if (!_isFan)
            return true;
        bool isRadial = (line.End - line.Start).Dot(_around) == 0;
        return isRadial || FromParameters(line.At(0.5)) == s_pole;
    }

    /// <summary>The inverse of <see cref="ToParameters"/>, by Cramer's rule.</summary>
    private Point2 FromParameters(Point2 uv)
    {
        var offset = uv - _origin;
        double determinant = _around.Cross(_outward);
        double a = offset.Cross(_outward) / determinant;
        double r = _around.Cross(offset) / determinant;
        if (!_isFan)
            return new Point2(a, r);
        return r < AtPoleRadius * Geometry.Bounds.Diagonal ? s_pole : Point2.Polar(r, a);
    }
}
