using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// Looks for points of one surface that are too far from another. The distance to a triangle is convex, so a part
/// whose corners are all near one triangle is near it throughout. Any other part is halved.
/// </summary>
internal sealed class DistanceAudit(ReferenceSurface target, double deviation)
{
    /// <summary>
    /// A part is not halved below this share of the deviation, since the distance then changes little in it.
    /// </summary>
    private const double FinestOfDeviation = 0.25;

    /// <summary>Nor below this share of its triangle, which bounds the work where the deviation is tiny.</summary>
    private const double FinestOfTriangle = 1.0 / 24;

    /// <summary>A point of each triangle that has any beyond the deviation.</summary>
    public List<Point3> PlacesTooFar(ReferenceSurface source, StageTracker tracker)
    {
        var places = new Point3?[source.Triangles.Length];
        Workers.Batches(places.Length, (start, end) =>
        {
            tracker.Checkpoint();
            for (int triangle = start; triangle < end; triangle++)
                places[triangle] = PlaceTooFar(source.Triangles[triangle]);
        });
        return [.. places.OfType<Point3>()];
    }

    /// <summary>A point of a triangle that is beyond the deviation; null if there is none.</summary>
    public Point3? PlaceTooFar(Triangle3 triangle) =>
        PlaceTooFar(triangle, Math.Max(FinestOfDeviation * deviation, FinestOfTriangle * triangle.Bounds.Diagonal));

    private Point3? PlaceTooFar(Triangle3 part, double finest)
    {
        var (nearest, distance) = target.Nearest(part.Centre, deviation);
        if (nearest == BoxTree.NoItem)
            return part.Centre;

        var turned = part.LongestSideFirst();
        double length = (turned.B - turned.A).Length;
        bool IsNear(Point3 corner) => target.Triangles[nearest].DistanceTo(corner) <= deviation;

        // No point of a triangle is further from its centre than two thirds of its longest side.
        bool isCovered = distance + 2 * length / 3 <= deviation || (IsNear(part.A) && IsNear(part.B) && IsNear(part.C));
        if (isCovered || length <= finest)
            return null;

        var middle = (turned.A + turned.B) / 2;
        return PlaceTooFar(turned with { A = middle }, finest) ?? PlaceTooFar(turned with { B = middle }, finest);
    }
}
