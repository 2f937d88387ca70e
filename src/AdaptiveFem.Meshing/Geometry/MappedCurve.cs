namespace AdaptiveFem.Meshing.Geometry;

/// <summary>The image of a curve under a smooth map.</summary>
internal sealed class MappedCurve(Curve curve, Func<Point2, Point2> map, double[]? stations = null) : Curve
{
    internal override double[] Stations => stations ?? curve.Stations;

    public override Point2 At(double t) => map(curve.At(t));
}
