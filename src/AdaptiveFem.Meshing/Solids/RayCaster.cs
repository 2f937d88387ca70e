using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// Finds the triangles of a surface that a ray meets, with exact predicates. A ray is given as a segment that is long
/// enough to leave the surface's bounding box.
/// </summary>
internal sealed class RayCaster(Mesh surface)
{
    /// <summary>A ray that grazes an edge tells nothing. So many are tried before the question is given up.</summary>
    private const int MostRays = 50;

    /// <summary>Rays stray from the x axis by up to this slope: enough to differ, yet their boxes stay thin.</summary>
    private const double MostRaySlope = 0.01;

    private readonly BoxTree _tree = new(surface.CellCount, surface.CellBounds);
    private readonly List<int> _near = [];

    public List<int> TrianglesMet(Point3 from, Point3 to)
    {
        var met = new List<int>();
        foreach (int triangle in _tree.Overlapping(Box.Around(from, to), _near))
        {
            var (a, b, c) = CornersOf(triangle);
            if (SpacePredicates.SegmentMeetsTriangle(from, to, a, b, c))
                met.Add(triangle);
        }

        return met;
    }

    /// <summary>
    /// Whether a ray from within the box crosses the surface an odd number of times; null if none tells.
    /// </summary>
    /// <param name="startOf">For the number of a try, the point to start from.</param>
    /// <param name="counts">Which triangles count; by default all.</param>
    public bool? Encloses(Func<int, Point3> startOf, Predicate<int>? counts = null)
    {
        for (int ray = 0; ray < MostRays; ray++)
        {
            var from = startOf(ray);
            var to = from + 2 * surface.Bounds.Diagonal * RayDirection(ray);

            var crossed = TrianglesMet(from, to).FindAll(counts ?? (_ => true));
            if (!crossed.Exists(triangle => Grazes(from, to, triangle)))
                return int.IsOddInteger(crossed.Count);
        }

        return null;
    }

    private static Point3 RayDirection(int ray)
    {
        double slopeY = MostRaySlope * Scramble.Fraction(2 * ray);
        double slopeZ = MostRaySlope * Scramble.Fraction(2 * ray + 1);
        return new Point3(1, slopeY, slopeZ);
    }

    /// <summary>Whether a ray is in one plane with a side of a triangle, and so may meet its neighbour too.</summary>
    private bool Grazes(Point3 from, Point3 to, int triangle)
    {
        var (a, b, c) = CornersOf(triangle);
        return SpacePredicates.Orient(from, to, a, b) == 0
            || SpacePredicates.Orient(from, to, b, c) == 0
            || SpacePredicates.Orient(from, to, c, a) == 0;
    }

    private (Point3 A, Point3 B, Point3 C) CornersOf(int triangle)
    {
        var nodes = surface.Cell(triangle);
        return (surface.Points[nodes[0]], surface.Points[nodes[1]], surface.Points[nodes[2]]);
    }
}
