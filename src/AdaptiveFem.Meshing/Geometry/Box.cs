using System.Runtime.CompilerServices;

namespace AdaptiveFem.Meshing.Geometry;

/// <summary>An axis-aligned box, with its faces. A box in the plane is flat, at z = 0.</summary>
/// <remarks>MinNative and MaxNative are single instructions, since they promise nothing about NaN.</remarks>
internal readonly record struct Box(Point3 Min, Point3 Max)
{
    /// <summary>Points closer than this share of the diagonal differ only by the rounding that made them.</summary>
    private const double ResolutionOfExtent = 1e-12;

    /// <summary>A few units in the last place of a coordinate. It decides for a box far from the origin.</summary>
    private const double ResolutionOfCoordinates = 1e-15;

    /// <summary>The predicates multiply five lengths. This keeps those products well clear of underflow.</summary>
    private const double SmallestDiagonal = 1e-30;

    /// <summary>This keeps them well clear of overflow.</summary>
    private const double LargestDiagonal = 1e30;

    /// <summary>The box around nothing. It is inside out, so that any box added to it replaces it.</summary>
    public static Box Empty =>
        new(
            Min: new(double.MaxValue, double.MaxValue, double.MaxValue),
            Max: new(double.MinValue, double.MinValue, double.MinValue)
        );

    public Point3 Centre => 0.5 * (Min + Max);

    public Point3 Extent => Max - Min;

    public double Diagonal => Extent.Length;

    /// <summary>The distance below which two points in this box count as one.</summary>
    public double Resolution =>
        ResolutionOfExtent * Diagonal + ResolutionOfCoordinates * Math.Max(Min.Magnitude, Max.Magnitude);

    /// <summary>The box that holds one point and no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Box OfPoint(Point3 point) => new(point, point);

    public static Box Around(params ReadOnlySpan<Point3> points)
    {
        var box = Empty;
        foreach (var point in points)
            box = box.With(OfPoint(point));
        return box;
    }

    public static Box Around(IEnumerable<Point2> points)
    {
        var box = Empty;
        foreach (var point in points)
            box = box.With(OfPoint(point));
        return box;
    }

    /// <summary>The smallest box around this one and the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box With(in Box other)
    {
        var min = new Point3(
            double.MinNative(Min.X, other.Min.X),
            double.MinNative(Min.Y, other.Min.Y),
            double.MinNative(Min.Z, other.Min.Z)
        );
        var max = new Point3(
            double.MaxNative(Max.X, other.Max.X),
            double.MaxNative(Max.Y, other.Max.Y),
            double.MaxNative(Max.Z, other.Max.Z)
        );
        return new(min, max);
    }

    /// <summary>This box with every face moved outward.</summary>
    public Box Grown(double margin)
    {
        var shift = new Point3(margin, margin, margin);
        return new(Min - shift, Max + shift);
    }

    /// <summary>A point in the box that looks random, but is always the same for one seed.</summary>
    public Point3 Scatter(int seed)
    {
        double x = Scramble.Fraction(3 * seed) * Extent.X;
        double y = Scramble.Fraction(3 * seed + 1) * Extent.Y;
        double z = Scramble.Fraction(3 * seed + 2) * Extent.Z;
        return Min + new Point3(x, y, z);
    }

    /// <summary>Whether the boxes share a point. Touching counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(in Box other) =>
        Min.X <= other.Max.X
        && other.Min.X <= Max.X
        && Min.Y <= other.Max.Y
        && other.Min.Y <= Max.Y
        && Min.Z <= other.Max.Z
        && other.Min.Z <= Max.Z;

    /// <summary>Zero for a point inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredDistanceTo(Point3 point)
    {
        double gapX = double.MaxNative(0, double.MaxNative(Min.X - point.X, point.X - Max.X));
        double gapY = double.MaxNative(0, double.MaxNative(Min.Y - point.Y, point.Y - Max.Y));
        double gapZ = double.MaxNative(0, double.MaxNative(Min.Z - point.Z, point.Z - Max.Z));
        return gapX * gapX + gapY * gapY + gapZ * gapZ;
    }

    /// <summary>Refuses geometry too large or too small for the predicates, or not finite.</summary>
    public void RequireWorkableScale()
    {
        if (Diagonal is >= SmallestDiagonal and <= LargestDiagonal)
            return;

        throw new InvalidInputException(
            Invariant($"The geometry measures {Diagonal:G3} across. ")
                + "It must be finite and between 1e-30 and 1e30; change its units."
        );
    }
}
