namespace AdaptiveFem.Formats.Drawings;

/// <summary>
/// Where the coordinates of an entity or a block lie in the drawing: the images of its axes and origin.
/// </summary>
internal readonly record struct DxfFrame(Point3 X, Point3 Y, Point3 Z, Point3 Origin)
{
    /// <summary>The reference's bound on the x and y of a normal that counts as near the z axis.</summary>
    private const double NearZAxis = 1.0 / 64;

    private static readonly Point3 s_up = new(0, 0, 1);

    public static DxfFrame Identity => new(new(1, 0, 0), new(0, 1, 0), s_up, Origin: default);

    /// <summary>The unit normal of a flat entity's plane. One that points down mirrors the entity.</summary>
    public static Point3 NormalOf(DxfRecord entity)
    {
        var normal = entity.Point(DxfCodes.Extrusion, fallback: s_up);
        return normal.Length > 0 ? normal.Unit : s_up;
    }

    public Point3 OfVector(Point3 vector) => vector.X * X + vector.Y * Y + vector.Z * Z;

    public Point3 OfPoint(Point3 point) => Origin + OfVector(point);

    /// <summary>The frame of a flat entity within this one, by the reference's arbitrary axis algorithm.</summary>
    public DxfFrame InPlaneOf(DxfRecord entity)
    {
        var normal = NormalOf(entity);
        bool isNearZ = Math.Abs(normal.X) < NearZAxis && Math.Abs(normal.Y) < NearZAxis;
        var xAxis = (isNearZ ? new Point3(0, 1, 0) : s_up).Cross(normal).Unit;
        return new DxfFrame(OfVector(xAxis), OfVector(normal.Cross(xAxis)), OfVector(normal), Origin);
    }

    public DxfFrame MovedTo(Point3 point) => this with { Origin = OfPoint(point) };

    /// <summary>Turned about its z axis. Quarter turns are exact.</summary>
    public DxfFrame Turned(double degrees)
    {
        var (sine, cosine) = double.SinCosPi(degrees / 180);
        return this with { X = cosine * X + sine * Y, Y = cosine * Y - sine * X };
    }

    public DxfFrame Scaled(Point3 factors) => new(factors.X * X, factors.Y * Y, factors.Z * Z, Origin);
}
