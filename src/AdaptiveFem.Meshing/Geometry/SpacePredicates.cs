using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdaptiveFem.Meshing.Geometry;

/// <summary>
/// Determinants in space whose sign is always right: in doubles where an error bound allows, else exactly. As in
/// <see cref="Predicates"/>, the bound is a multiple of the permanent.
/// </summary>
internal static class SpacePredicates
{
    /// <summary>Covers nine roundings of 1.1e-16; a term gathers at most seven before the last sum.</summary>
    private const double OrientErrorBound = 1e-15;

    /// <summary>Covers 22 roundings of 1.1e-16; a term gathers at most fifteen before the last sum.</summary>
    private const double InSphereErrorBound = 2.5e-15;

    /// <summary>Covers a hundred operations of a <see cref="FinePack"/>; a term gathers eleven.</summary>
    private const double FineErrorBound = 1e-29;

    /// <summary>
    /// Positive when d lies on the side of abc that its normal points to, which makes abcd a positive tetrahedron.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Orient(in Point3 a, in Point3 b, in Point3 c, in Point3 d)
    {
        var u = b - a;
        var v = c - a;
        var w = d - a;
        double determinant = u.Cross(v).Dot(w);
        double permanent =
            Math.Abs(w.X) * (Math.Abs(u.Y * v.Z) + Math.Abs(u.Z * v.Y))
            + Math.Abs(w.Y) * (Math.Abs(u.Z * v.X) + Math.Abs(u.X * v.Z))
            + Math.Abs(w.Z) * (Math.Abs(u.X * v.Y) + Math.Abs(u.Y * v.X));
        return Math.Abs(determinant) >= OrientErrorBound * permanent ? determinant : ExactOrient(a, b, c, d);
    }

    /// <summary>Positive when e lies inside the sphere through the positive tetrahedron abcd.</summary>
    public static double InSphere(in Point3 a, in Point3 b, in Point3 c, in Point3 d, in Point3 e)
    {
        var p = a - e;
        var q = b - e;
        var r = c - e;
        var s = d - e;
        double determinant = RoundedInSphere(p, q, r, s);

        // Each corner's squared length multiplies six products of one coordinate on each axis.
        double largestX = LargestMagnitude(p.X, q.X, r.X, s.X);
        double largestY = LargestMagnitude(p.Y, q.Y, r.Y, s.Y);
        double largestZ = LargestMagnitude(p.Z, q.Z, r.Z, s.Z);
        double squaredLengths = p.SquaredLength + q.SquaredLength + r.SquaredLength + s.SquaredLength;
        double mostPermanent = 6 * largestX * largestY * largestZ * squaredLengths;

        if (Math.Abs(determinant) >= InSphereErrorBound * mostPermanent)
            return determinant;

        // A lattice has many points on one sphere but for rounding, and few exactly so.
        determinant = FineInSphere(a, b, c, d, e);
        return Math.Abs(determinant) >= FineErrorBound * mostPermanent ? determinant : ExactInSphere(a, b, c, d, e);
    }

    /// <summary>
    /// Whether the closed segment pq and the closed triangle abc share a point. A triangle without area meets nothing.
    /// </summary>
    public static bool SegmentMeetsTriangle(Point3 p, Point3 q, Point3 a, Point3 b, Point3 c)
    {
        int sideOfP = Math.Sign(Orient(a, b, c, p));
        int sideOfQ = Math.Sign(Orient(a, b, c, q));
        if (sideOfP == sideOfQ)
            return sideOfP == 0 && CoplanarSegmentMeetsTriangle(p, q, a, b, c);

        // The segment reaches the plane. It does so within the triangle if all three edges pass it the same way.
        return SignsAgree(Orient(p, q, a, b), Orient(p, q, b, c), Orient(p, q, c, a));
    }

    /// <summary><see cref="InSphere"/> in doubles alone, for corners measured from e.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double RoundedInSphere(Point3 p, Point3 q, Point3 r, Point3 s) =>
        r.Cross(s).Dot(p.SquaredLength * q - q.SquaredLength * p)
        + p.Cross(q).Dot(r.SquaredLength * s - s.SquaredLength * r);

    /// <summary>Each lane takes one corner's squared length, times the determinant of the other three.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double FineInSphere(Point3 a, Point3 b, Point3 c, Point3 d, Point3 e)
    {
        var corners = PointPack.Of(a, b, c, d);
        var x = FinePack.ExactSum(corners.X, Vector256.Create(-e.X));
        var y = FinePack.ExactSum(corners.Y, Vector256.Create(-e.Y));
        var z = FinePack.ExactSum(corners.Z, Vector256.Create(-e.Z));

        // The other three are listed in an order that gives each term its sign.
        var first = Vector256.Create(1L, 0, 3, 2);
        var second = Vector256.Create(2L, 3, 0, 1);
        var third = Vector256.Create(3L, 2, 1, 0);
        var crossX = y.InOrder(second) * z.InOrder(third) - z.InOrder(second) * y.InOrder(third);
        var crossY = z.InOrder(second) * x.InOrder(third) - x.InOrder(second) * z.InOrder(third);
        var crossZ = x.InOrder(second) * y.InOrder(third) - y.InOrder(second) * x.InOrder(third);
        var minors = x.InOrder(first) * crossX + y.InOrder(first) * crossY + z.InOrder(first) * crossZ;
        return ((x * x + y * y + z * z) * minors).Sum;
    }

    /// <summary>
    /// Whether two of the points are two others, moved along an axis. The four then lie on a circle, which shares a
    /// sphere with any fifth point. An extruded part is full of such, and they would all need exact arithmetic.
    /// </summary>
    private static bool HoldRectangle(ReadOnlySpan<Point3> points)
    {
        Span<(int Axis, double Low, double High)> sides =
            stackalloc (int, double, double)[points.Length * points.Length];
        int count = 0;
        for (int i = 0; i < points.Length; i++)
        {
            foreach (var other in points[..i])
            {
                var along = other - points[i];
                int axis = LongestAxis(along);
                if (along[(axis + 1) % 3] != 0 || along[(axis + 2) % 3] != 0)
                    continue;

                var side = (axis, Math.Min(other[axis], points[i][axis]), Math.Max(other[axis], points[i][axis]));
                if (sides[..count].Contains(side))
                    return true;
                sides[count++] = side;
            }
        }

        return false;
    }

    /// <summary>Drops the coordinate along which the triangle's normal is longest, and tests in the plane.</summary>
    private static bool CoplanarSegmentMeetsTriangle(Point3 p, Point3 q, Point3 a, Point3 b, Point3 c)
    {
        var normal = (b - a).Cross(c - a);
        int droppedAxis = LongestAxis(normal);
        Point2 Project(Point3 point) => new(point[(droppedAxis + 1) % 3], point[(droppedAxis + 2) % 3]);

        return PlaneSegmentMeetsTriangle(Project(p), Project(q), Project(a), Project(b), Project(c));
    }

    private static bool PlaneSegmentMeetsTriangle(Point2 p, Point2 q, Point2 a, Point2 b, Point2 c)
    {
        if (Predicates.Orient(a, b, c) == 0)
            return false;

        bool containsP = SignsAgree(Predicates.Orient(a, b, p), Predicates.Orient(b, c, p), Predicates.Orient(c, a, p));
        return containsP
            || Predicates.SegmentsMeet(p, q, a, b)
            || Predicates.SegmentsMeet(p, q, b, c)
            || Predicates.SegmentsMeet(p, q, c, a);
    }

    public static int LongestAxis(Point3 vector)
    {
        if (Math.Abs(vector.X) == vector.Magnitude)
            return 0;
        return Math.Abs(vector.Y) == vector.Magnitude ? 1 : 2;
    }

    /// <summary>Zero agrees with either sign.</summary>
    public static bool SignsAgree(double a, double b, double c)
    {
        bool anyPositive = a > 0 || b > 0 || c > 0;
        bool anyNegative = a < 0 || b < 0 || c < 0;
        return !(anyPositive && anyNegative);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LargestMagnitude(double a, double b, double c, double d) =>
        double.MaxNative(double.MaxNative(Math.Abs(a), Math.Abs(b)), double.MaxNative(Math.Abs(c), Math.Abs(d)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ExactOrient(Point3 a, Point3 b, Point3 c, Point3 d)
    {
        var u = ExactVector3.Difference(b, a);
        var v = ExactVector3.Difference(c, a);
        var w = ExactVector3.Difference(d, a);
        return u.Cross(v).Dot(w).Leading;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ExactInSphere(Point3 a, Point3 b, Point3 c, Point3 d, Point3 e)
    {
        if (HoldRectangle([a, b, c, d, e]))
            return 0;

        var p = ExactVector3.Difference(a, e);
        var q = ExactVector3.Difference(b, e);
        var r = ExactVector3.Difference(c, e);
        var s = ExactVector3.Difference(d, e);
        var rCrossS = r.Cross(s);
        var pCrossQ = p.Cross(q);
        var determinant =
            p.SquaredLength * rCrossS.Dot(q)
            - q.SquaredLength * rCrossS.Dot(p)
            + r.SquaredLength * pCrossQ.Dot(s)
            - s.SquaredLength * pCrossQ.Dot(r);
        return determinant.Leading;
    }
}
