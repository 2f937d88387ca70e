namespace AdaptiveFem.Meshing.Geometry;

/// <summary>A triangle in space, by its corners.</summary>
internal readonly record struct Triangle3(Point3 A, Point3 B, Point3 C)
{
    public Box Bounds => Box.Around(A, B, C);

    public Point3 Centre => (A + B + C) / 3;

    /// <summary>It is twice as long as the triangle is large.</summary>
    public Point3 Normal => (B - A).Cross(C - A);

    public double Area => Normal.Length / 2;

    public Point3[] Corners => [A, B, C];

    /// <summary>The sine of the smallest angle, which lies between the two longest sides.</summary>
    public double LeastSine
    {
        get
        {
            double ab = (B - A).SquaredLength;
            double bc = (C - B).SquaredLength;
            double ca = (A - C).SquaredLength;
            double longestPair = double.MaxNative(ab * bc, double.MaxNative(bc * ca, ca * ab));
            return Math.Sqrt(Normal.SquaredLength / longestPair);
        }
    }

    public double DistanceTo(Point3 point) => point.DistanceToTriangle(A, B, C);

    /// <summary>Whether the foot of a point on the triangle's plane is inside it.</summary>
    public bool IsUnder(Point3 point)
    {
        var normal = Normal;
        bool IsInsideOf(Point3 from, Point3 to) => (to - from).Cross(point - from).Dot(normal) > 0;

        return IsInsideOf(A, B) && IsInsideOf(B, C) && IsInsideOf(C, A);
    }

    /// <summary>The point of the triangle that is nearest to another.</summary>
    public Point3 NearestTo(Point3 point)
    {
        var normal = Normal;
        if (IsUnder(point))
            return point - (point - A).Dot(normal) / normal.SquaredLength * normal;

        var onTwoSides = point.NearerOf(point.NearestOnSegment(A, B), point.NearestOnSegment(B, C));
        return point.NearerOf(onTwoSides, point.NearestOnSegment(C, A));
    }

    /// <summary>The same triangle, with AB as its longest side.</summary>
    public Triangle3 LongestSideFirst()
    {
        double ab = (B - A).SquaredLength;
        double bc = (C - B).SquaredLength;
        double ca = (A - C).SquaredLength;
        if (ab >= bc && ab >= ca)
            return this;
        return bc >= ca ? new(B, C, A) : new(C, A, B);
    }
}
