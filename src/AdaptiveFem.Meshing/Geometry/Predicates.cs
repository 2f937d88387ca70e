using System.Runtime.CompilerServices;

namespace AdaptiveFem.Meshing.Geometry;

/// <summary>
/// Plane determinants whose sign is always right: in doubles where an error bound allows, else exactly. The bound is
/// a multiple of the permanent, which is the determinant with every product counted as positive.
/// </summary>
internal static class Predicates
{
    /// <summary>Covers three roundings of 1.1e-16: a product's two factors, and the product itself.</summary>
    private const double OrientErrorBound = 4e-16;

    /// <summary>Covers ten roundings of 1.1e-16, which is the most that a term gathers before the last sum.</summary>
    private const double InCircleErrorBound = 1.2e-15;

    /// <summary>Positive when a, b, c turn counter-clockwise, zero when they are collinear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Orient(Point2 a, Point2 b, Point2 c)
    {
        double left = (a.X - c.X) * (b.Y - c.Y);
        double right = (a.Y - c.Y) * (b.X - c.X);
        double determinant = left - right;
        double permanent = Math.Abs(left) + Math.Abs(right);
        return Math.Abs(determinant) >= OrientErrorBound * permanent ? determinant : ExactOrient(a, b, c);
    }

    /// <summary>True only if a, b, c turn counter-clockwise, and false too where rounding leaves a doubt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool SurelyTurnsLeft(Point2 a, Point2 b, Point2 c)
    {
        double left = (a.X - c.X) * (b.Y - c.Y);
        double right = (a.Y - c.Y) * (b.X - c.X);
        return left - right > OrientErrorBound * (Math.Abs(left) + Math.Abs(right));
    }

    /// <summary>Positive when d lies inside the circle through the counter-clockwise a, b, c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double InCircle(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        double ax = a.X - d.X;
        double ay = a.Y - d.Y;
        double bx = b.X - d.X;
        double by = b.Y - d.Y;
        double cx = c.X - d.X;
        double cy = c.Y - d.Y;

        // Lifted onto the paraboloid z = x^2 + y^2, points of one circle lie in one plane.
        double liftA = ax * ax + ay * ay;
        double liftB = bx * bx + by * by;
        double liftC = cx * cx + cy * cy;

        double determinant = liftA * (bx * cy - by * cx) + liftB * (cx * ay - cy * ax) + liftC * (ax * by - ay * bx);
        double permanent =
            liftA * (Math.Abs(bx * cy) + Math.Abs(by * cx))
            + liftB * (Math.Abs(cx * ay) + Math.Abs(cy * ax))
            + liftC * (Math.Abs(ax * by) + Math.Abs(ay * bx));
        return Math.Abs(determinant) >= InCircleErrorBound * permanent ? determinant : ExactInCircle(a, b, c, d);
    }

    /// <summary>Whether the closed segments ab and cd share a point.</summary>
    /// <remarks>Each must reach the other's line. Collinear segments always do, and then their boxes decide.</remarks>
    public static bool SegmentsMeet(Point2 a, Point2 b, Point2 c, Point2 d) =>
        Math.Sign(Orient(a, b, c)) * Math.Sign(Orient(a, b, d)) <= 0
        && Math.Sign(Orient(c, d, a)) * Math.Sign(Orient(c, d, b)) <= 0
        && Box.Around(a, b).Overlaps(Box.Around(c, d));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ExactOrient(Point2 a, Point2 b, Point2 c)
    {
        var u = ExactVector2.Difference(a, c);
        var v = ExactVector2.Difference(b, c);
        return u.Cross(v).Leading;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ExactInCircle(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        var u = ExactVector2.Difference(a, d);
        var v = ExactVector2.Difference(b, d);
        var w = ExactVector2.Difference(c, d);
        var determinant = u.SquaredLength * v.Cross(w) + v.SquaredLength * w.Cross(u) + w.SquaredLength * u.Cross(v);
        return determinant.Leading;
    }
}
