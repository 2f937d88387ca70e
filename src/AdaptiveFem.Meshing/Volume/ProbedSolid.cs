using AdaptiveFem.Meshing.Forecasting;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>A solid for a census. One thread may use it at a time.</summary>
/// <param name="outline">Its closed surface, facing outward.</param>
/// <param name="isCurved">Whether the triangles only stand in for patches, on which their corners lie.</param>
internal sealed class ProbedSolid(Mesh outline, bool isCurved) : IProbedDomain
{
    /// <summary>
    /// A patch is within this share of a triangle's extent from it. At the default turn of 15 degrees to an edge, a
    /// sphere is 0.044 of a side from the centre of a triangle.
    /// </summary>
    private const double MostBulge = 0.1;

    /// <summary>Rays run nearly along x, for thin boxes, but askew, to pass no edge of a regular part.</summary>
    private static readonly Point3 s_rayDirection = new(1, 1.37e-4, 0.59e-4);

    private readonly BoxTree _tree = new(outline.CellCount, outline.CellBounds);
    private readonly Box[] _boxes = [.. Enumerable.Range(0, outline.CellCount).Select(outline.CellBounds)];
    private readonly RayCaster _rays = new(outline);

    /// <summary>A ball that is known to be inside. Most points lie in that of the point before.</summary>
    private Point3 _clearCentre;

    private double _clearRadius;
    private int _lastTriangle;

    public int Dimension => 3;

    public Box Bounds { get; } = outline.Bounds;

    public Point3? PointNear(Point3 point, double reach)
    {
        bool isClear = (point - _clearCentre).SquaredLength < _clearRadius * _clearRadius;
        return isClear ? point : Search(point, reach);
    }

    private Point3? Search(Point3 point, double reach)
    {
        // Most points are near the triangle of the point before, which then rules out most of the tree.
        double bound = DistanceTo(point, _lastTriangle);
        var (nearer, distance) = _tree.Nearest(point, other => DistanceTo(point, other, bound), bound);
        int triangle = nearer == BoxTree.NoItem ? _lastTriangle : nearer;
        _lastTriangle = triangle;

        double bulge = isCurved ? MostBulge * _boxes[triangle].Diagonal : 0;
        double clearance = distance - bulge;
        if (clearance > 0 && IsInOutline(point, triangle))
        {
            _clearCentre = point;
            _clearRadius = clearance;
            return point;
        }

        if (clearance > reach)
            return null;

        var (a, b, c) = CornersOf(triangle);
        if (!isCurved)
            return new Triangle3(a, b, c).NearestTo(point);

        // Only the corners are known to be on the patch. One that is far away says nothing of this place.
        var corner = point.NearerOf(point.NearerOf(a, b), c);
        return (corner - point).Length <= reach ? corner : null;
    }

    /// <summary>The side of the nearest triangle tells, unless the point is nearest to one of its edges.</summary>
    private bool IsInOutline(Point3 point, int nearestTriangle)
    {
        var (a, b, c) = CornersOf(nearestTriangle);
        if (new Triangle3(a, b, c).IsUnder(point))
            return (b - a).Cross(c - a).Dot(point - a) < 0;

        var beyond = point + (Bounds.Diagonal + (point - Bounds.Centre).Length) * s_rayDirection;
        return int.IsOddInteger(_rays.TrianglesMet(point, beyond).Count);
    }

    /// <summary>The distance to a triangle, or the bound if even its box is further away.</summary>
    private double DistanceTo(Point3 point, int triangle, double bound = double.PositiveInfinity)
    {
        if (_boxes[triangle].SquaredDistanceTo(point) >= bound * bound)
            return bound;

        var (a, b, c) = CornersOf(triangle);
        return point.DistanceToTriangle(a, b, c);
    }

    private (Point3 A, Point3 B, Point3 C) CornersOf(int triangle)
    {
        var nodes = outline.Cell(triangle);
        return (outline.Points[nodes[0]], outline.Points[nodes[1]], outline.Points[nodes[2]]);
    }
}
