using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

internal static class AirfoilFit
{
    public static Airfoil Fit(string name, IReadOnlyList<Point2> given)
    {
        Point2[] points = [.. given.Where((point, i) => i == 0 || point != given[i - 1])];
        if (Polygon.SignedArea(points) < 0) Array.Reverse(points);
        points[0] = points[^1] = Point2.Lerp(points[0], points[^1], 0.5);
        var t = BSpline.Parameters(points, 1);
        return new Airfoil(name, [BSpline.Hermite(points, t, BSpline.Slopes(points, t), Curve.DefaultName)]);
    }
}
