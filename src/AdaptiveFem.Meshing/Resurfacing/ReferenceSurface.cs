using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>A solid's triangles, in a search tree. Any thread may search it.</summary>
internal sealed class ReferenceSurface
{
    /// <summary>A new triangle must face within 60 degrees of some given one near it, or it has turned over.</summary>
    private const double LeastFacingCosine = 0.5;

    private readonly int[] _patches;
    private readonly Box[] _bounds;
    private readonly BoxTree _tree;

    public ReferenceSurface(Polyhedron solid)
    {
        Triangles = Workers.Map(solid.TriangleCount, solid.ShapeOf);
        Normals = Array.ConvertAll(Triangles, triangle => triangle.Normal.Unit);
        _patches = [.. Enumerable.Range(0, Triangles.Length).Select(solid.PatchNumberOf)];
        _bounds = Array.ConvertAll(Triangles, triangle => triangle.Bounds);
        _tree = new BoxTree(Triangles.Length, triangle => _bounds[triangle]);
    }

    public Triangle3[] Triangles { get; }

    /// <summary>The unit normal of each triangle.</summary>
    public Point3[] Normals { get; }

    /// <summary>Whether a point is within a distance of a triangle that has a patch and faces about one way.</summary>
    /// <param name="point">The point.</param>
    /// <param name="distance">The distance.</param>
    /// <param name="patch">The patch.</param>
    /// <param name="normal">A unit vector, or zero for any direction.</param>
    public bool IsNear(Point3 point, double distance, int patch, Point3 normal)
    {
        // No triangle can beat a cost of zero, so the first that is near ends the search.
        double Cost(int triangle) => DistanceTo(triangle, point, distance, patch, normal) < distance ? 0 : distance;

        return _tree.Nearest(point, Cost, distance).Item != BoxTree.NoItem;
    }

    /// <summary>The nearest point of such a triangle; null if there is none.</summary>
    public Point3? FootOf(Point3 point, double distance, int patch, Point3 normal)
    {
        var (nearest, _) = _tree.Nearest(
            point,
            triangle => DistanceTo(triangle, point, distance, patch, normal),
            distance
        );
        return nearest == BoxTree.NoItem ? null : Triangles[nearest].NearestTo(point);
    }

    /// <summary>The nearest of all triangles within a distance, or <see cref="BoxTree.NoItem"/>.</summary>
    public (int Triangle, double Distance) Nearest(Point3 point, double reach) =>
        _tree.Nearest(point, triangle => DistanceTo(triangle, point, reach), reach);

    /// <summary>The first triangle that a ray meets within a distance, or <see cref="BoxTree.NoItem"/>.</summary>
    public (int Triangle, double Distance) FirstHit(Point3 start, Point3 direction, double reach)
    {
        (int Triangle, double Distance) first = (BoxTree.NoItem, reach);
        foreach (int triangle in _tree.Overlapping(Box.Around(start, start + reach * direction), []))
        {
            var (a, b, c) = Triangles[triangle];
            double distance = (a - start).Dot(Normals[triangle]) / direction.Dot(Normals[triangle]);
            if (
                distance >= 0
                && distance < first.Distance
                && SpacePredicates.SegmentMeetsTriangle(start, start + reach * direction, a, b, c)
            )
                first = (triangle, distance);
        }

        return first;
    }

    private double DistanceTo(int triangle, Point3 point, double bound, int patch, Point3 normal)
    {
        bool isAlike =
            _patches[triangle] == patch && (normal == default || Normals[triangle].Dot(normal) > LeastFacingCosine);
        return isAlike ? DistanceTo(triangle, point, bound) : bound;
    }

    /// <summary>The distance to a triangle, or the bound if even its box is further away.</summary>
    private double DistanceTo(int triangle, Point3 point, double bound) =>
        _bounds[triangle].SquaredDistanceTo(point) < bound * bound ? Triangles[triangle].DistanceTo(point) : bound;
}
