using System.Runtime.CompilerServices;

namespace AdaptiveFem.Meshing.Geometry;

/// <summary>A point or vector in space. Plane meshes lie at z = 0.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
public readonly record struct Point3(double X, double Y, double Z)
{
    /// <summary>The distance from the origin.</summary>
    public double Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Sqrt(X * X + Y * Y + Z * Z);
    }

    /// <summary>The square of <see cref="Length"/>.</summary>
    public double SquaredLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => X * X + Y * Y + Z * Z;
    }

    internal Point2 XY => new(X, Y);

    internal Point3 Unit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (1 / Length) * this;
    }

    /// <summary>The largest coordinate by magnitude, which sets the rounding error at this point.</summary>
    internal double Magnitude => Math.Max(Math.Abs(X), Math.Max(Math.Abs(Y), Math.Abs(Z)));

    /// <summary>The coordinate on axis 0, 1 or 2.</summary>
    internal double this[int axis]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (axis == 0)
                return X;
            return axis == 1 ? Y : Z;
        }
    }

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator -(Point3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>The scaled vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator *(double factor, Point3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The scaled vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator /(Point3 a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    /// <summary>The scalar product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The vector product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point3 Cross(Point3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>The point as (x, y, z).</summary>
    public override string ToString() => $"({Point2.Print(X)}, {Point2.Print(Y)}, {Point2.Print(Z)})";

    /// <summary>The point as a message names it: (x, y) in the plane, (x, y, z) in space.</summary>
    internal string Place(int dimension) => dimension == 2 ? XY.ToString() : ToString();

    /// <summary>The centre of the sphere through the origin, a, b and c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Point3 Circumcentre(Point3 a, Point3 b, Point3 c)
    {
        // The solution of 2 x.a = a.a, 2 x.b = b.b and 2 x.c = c.c, by Cramer's rule.
        double determinant = a.Cross(b).Dot(c);
        var numerator = a.SquaredLength * b.Cross(c) + b.SquaredLength * c.Cross(a) + c.SquaredLength * a.Cross(b);
        return (0.5 / determinant) * numerator;
    }

    /// <summary>The nearest point of the segment ab.</summary>
    internal Point3 NearestOnSegment(Point3 a, Point3 b)
    {
        double share = (this - a).Dot(b - a) / (b - a).SquaredLength;
        return a + Math.Clamp(share, 0, 1) * (b - a);
    }

    internal Point3 NearerOf(Point3 first, Point3 second) =>
        (second - this).SquaredLength < (first - this).SquaredLength ? second : first;

    /// <summary>The distance to the nearest point of the triangle abc, inside it or on an edge.</summary>
    internal double DistanceToTriangle(Point3 a, Point3 b, Point3 c)
    {
        var toA = a - this;
        var toB = b - this;
        var toC = c - this;
        var normal = (b - a).Cross(c - a);

        bool projectsInside =
            toA.Cross(toB).Dot(normal) > 0 && toB.Cross(toC).Dot(normal) > 0 && toC.Cross(toA).Dot(normal) > 0;
        if (projectsInside)
            return Math.Abs(toA.Dot(normal)) / normal.Length;

        double squaredToAB = SquaredDistanceFromOrigin(toA, toB);
        double squaredToBC = SquaredDistanceFromOrigin(toB, toC);
        double squaredToCA = SquaredDistanceFromOrigin(toC, toA);
        return Math.Sqrt(Math.Min(squaredToAB, Math.Min(squaredToBC, squaredToCA)));
    }

    /// <summary>The angle between two vectors, from 0 to pi. Unlike an arc cosine, it is accurate near both.</summary>
    internal double AngleTo(Point3 other) => Math.Atan2(Cross(other).Length, Dot(other));

    /// <summary>The squared distance from the origin to the segment pq.</summary>
    private static double SquaredDistanceFromOrigin(Point3 p, Point3 q)
    {
        double share = Math.Clamp(p.Dot(p - q) / (q - p).SquaredLength, 0, 1);
        var nearest = p + share * (q - p);
        return nearest.SquaredLength;
    }
}
