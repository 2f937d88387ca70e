using System.Runtime.CompilerServices;

namespace AdaptiveFem.Meshing.Geometry;

/// <summary>A point or vector in the plane.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
public readonly record struct Point2(double X, double Y)
{
    /// <summary>The distance from the origin.</summary>
    public double Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Sqrt(X * X + Y * Y);
    }

    internal double SquaredLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => X * X + Y * Y;
    }

    /// <summary>The direction in radians, counter-clockwise from the x axis.</summary>
    internal double Angle => Math.Atan2(Y, X);

    internal Point2 Unit => this / Length;

    /// <summary>The vector turned a quarter counter-clockwise.</summary>
    internal Point2 Left => new(-Y, X);

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point2 operator +(Point2 a, Point2 b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point2 operator -(Point2 a, Point2 b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>The opposite vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point2 operator -(Point2 a) => new(-a.X, -a.Y);

    /// <summary>The scaled vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point2 operator *(double factor, Point2 a) => new(factor * a.X, factor * a.Y);

    /// <summary>The scaled vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point2 operator /(Point2 a, double divisor) => new(a.X / divisor, a.Y / divisor);

    /// <summary>The same point in space, at z = 0.</summary>
    public static implicit operator Point3(Point2 a) => new(a.X, a.Y, 0);

    /// <summary>The point as (x, y).</summary>
    public override string ToString() => $"({Print(X)}, {Print(Y)})";

    /// <summary>A coordinate as messages show it. Adding zero turns -0 into 0.</summary>
    internal static string Print(double coordinate) => Invariant($"{coordinate + 0.0:G10}");

    internal static Point2 Polar(double radius, double angle) =>
        new(radius * Math.Cos(angle), radius * Math.Sin(angle));

    /// <summary>The point at t from a to b. It is measured from the nearer end, so both ends are exact.</summary>
    internal static Point2 Lerp(Point2 a, Point2 b, double t) => t < 0.5 ? a + t * (b - a) : b + (1 - t) * (a - b);

    /// <summary>The centre of the circle through the origin, a and b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Point2 Circumcentre(Point2 a, Point2 b)
    {
        // The solution of 2 x.a = a.a and 2 x.b = b.b, by Cramer's rule.
        var numerator = (b.SquaredLength * a - a.SquaredLength * b).Left;
        return (0.5 / a.Cross(b)) * numerator;
    }

    /// <summary>The square of the longest side of the triangle that has the origin, a and b as its corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double SquaredLongestSide(Point2 a, Point2 b) =>
        double.MaxNative(double.MaxNative(a.SquaredLength, b.SquaredLength), (a - b).SquaredLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Dot(Point2 other) => X * other.X + Y * other.Y;

    /// <summary>Twice the area of the triangle on the two vectors; positive if the other points left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Cross(Point2 other) => X * other.Y - Y * other.X;

    /// <summary>The turn from this direction to the other, in (-pi, pi].</summary>
    internal double AngleTo(Point2 other) => Math.Atan2(Cross(other), Dot(other));

    /// <summary>The vector turned counter-clockwise by an angle in radians.</summary>
    internal Point2 Rotated(double angle) => Math.Cos(angle) * this + Math.Sin(angle) * Left;

    /// <summary>Where, from 0 to 1, the segment ab is nearest to this point.</summary>
    internal double ShareAlong(Point2 a, Point2 b)
    {
        if (a == b)
            return 0;

        var segment = b - a;
        return Math.Clamp((this - a).Dot(segment) / segment.SquaredLength, 0, 1);
    }

    internal double DistanceToSegment(Point2 a, Point2 b)
    {
        var toNearest = ShareAlong(a, b) * (b - a);
        return (this - a - toNearest).Length;
    }
}
