using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdaptiveFem.Meshing.Geometry;

/// <summary>
/// Four points or vectors, one in each lane of three vector registers, so that a formula runs for all four at once.
/// The width is fixed and no product is fused, so every processor gets the same bits.
/// </summary>
internal readonly struct PointPack(Vector256<double> x, Vector256<double> y, Vector256<double> z)
{
    public const int Lanes = 4;

    public readonly Vector256<double> X = x;
    public readonly Vector256<double> Y = y;
    public readonly Vector256<double> Z = z;

    public Vector256<double> SquaredLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => X * X + Y * Y + Z * Z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PointPack operator +(in PointPack a, in PointPack b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PointPack operator -(in PointPack a, in PointPack b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PointPack operator *(Vector256<double> factor, in PointPack a) =>
        new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PointPack Of(in Point3 a, in Point3 b, in Point3 c, in Point3 d) =>
        new(
            Vector256.Create(a.X, b.X, c.X, d.X),
            Vector256.Create(a.Y, b.Y, c.Y, d.Y),
            Vector256.Create(a.Z, b.Z, c.Z, d.Z)
        );

    /// <summary>The same point in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PointPack Repeating(in Point3 point) =>
        new(Vector256.Create(point.X), Vector256.Create(point.Y), Vector256.Create(point.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Dot(in PointPack other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PointPack Cross(in PointPack other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>The sum of the four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point3 Sum() => new(SumOf(X), SumOf(Y), SumOf(Z));

    /// <summary>The sum of the lanes, in an order that does not depend on the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SumOf(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LeastOf(Vector256<double> lanes)
    {
        var pair = Vector128.MinNative(lanes.GetLower(), lanes.GetUpper());
        return double.MinNative(pair[0], pair[1]);
    }
}
