using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>
/// Looks at a sheet along the axis that is nearest to its normal, from the side that the normal points to. That drops
/// one coordinate and rounds nothing, so the plane predicates stay exact.
/// </summary>
internal readonly struct SheetView
{
    private readonly int _xAxis;
    private readonly int _yAxis;

    public SheetView(Point3 normal)
    {
        int axis = SpacePredicates.LongestAxis(normal);
        _xAxis = (axis + 1) % 3;
        _yAxis = (axis + 2) % 3;
        if (normal[axis] < 0)
            (_xAxis, _yAxis) = (_yAxis, _xAxis);
    }

    public Point2 Project(Point3 point) => new(point[_xAxis], point[_yAxis]);

    /// <summary>Whether a point is seen in a triangle, or on its border.</summary>
    public bool Holds(Triangle3 triangle, Point3 point)
    {
        var seen = Project(point);
        var a = Project(triangle.A);
        var b = Project(triangle.B);
        var c = Project(triangle.C);
        return SpacePredicates.SignsAgree(
            Predicates.Orient(a, b, seen),
            Predicates.Orient(b, c, seen),
            Predicates.Orient(c, a, seen)
        );
    }
}
