using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Meshes;

/// <summary>Shape measures of one cell: 1 for the regular simplex and 0 for a flat one.</summary>
internal static class Quality
{
    public const double TwoRootThree = 3.4641016151377544;

    /// <summary>Alpha, area over squared sides, of the triangle with sides u and v from one corner; negative if they turn clockwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Alpha(Point2 u, Point2 v) => TwoRootThree * u.Cross(v) / (u.SquaredLength + v.SquaredLength + (u - v).SquaredLength);

    /// <summary>Alpha, and beta = 2r/R.</summary>
    public static (double Alpha, double Beta) OfTriangle(Point3 u, Point3 v)
    {
        double a = u.Length, b = v.Length, c = (u - v).Length, twiceArea = u.Cross(v).Length;
        return (TwoRootThree * twiceArea / (a * a + b * b + c * c), 4 * twiceArea * twiceArea / ((a + b + c) * a * b * c));
    }
}
