using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// The parts of a solid's surface that have another close behind them. A ray from the middle of each part, into the
/// solid, measures the wall's thickness there. A ray out of it measures a gap in the same way.
/// </summary>
internal sealed class ThinWalls
{
    /// <summary>
    /// The two sides of a wall are within 25 degrees of parallel. A blunter wedge needs no small cells.
    /// </summary>
    private const double LeastParallelCosine = 0.9;

    /// <summary>A triangle is measured in parts that are no longer than this share of the diagonal.</summary>
    private const double LongestPart = 0.02;

    /// <summary>
    /// A ray starts this share of the diagonal from its triangle, clear of rounding and of coplanar neighbours.
    /// </summary>
    private const double RayOffset = 1e-9;

    private readonly Polyhedron _solid;
    private readonly ReferenceSurface _surface;
    private readonly double _diagonal;
    private readonly Func<Point3, double> _reachAt;
    private readonly bool _looksOut;

    /// <param name="solid">The solid.</param>
    /// <param name="surface">Its triangles.</param>
    /// <param name="reachAt">The thickness from which a wall at a point is not thin.</param>
    /// <param name="tracker">Follows the work.</param>
    /// <param name="looksOut">Whether the gaps outside the solid are measured, and not its walls.</param>
    public ThinWalls(
        Polyhedron solid,
        ReferenceSurface surface,
        Func<Point3, double> reachAt,
        StageTracker tracker,
        bool looksOut = false
    )
    {
        _looksOut = looksOut;
        _solid = solid;
        _surface = surface;
        _diagonal = Box.Around(solid.Points).Diagonal;
        _reachAt = reachAt;
        Parts = tracker.Collect<WallPart>(surface.Triangles.Length, (triangle, parts) =>
        {
            tracker.Cancellation.ThrowIfCancellationRequested();
            Measure(surface.Triangles[triangle], triangle, parts);
        });
    }

    public List<WallPart> Parts { get; }

    private void Measure(Triangle3 part, int triangle, List<WallPart> parts)
    {
        var turned = part.LongestSideFirst();
        if ((turned.B - turned.A).Length > LongestPart * _diagonal)
        {
            var middle = (turned.A + turned.B) / 2;
            Measure(turned with { A = middle }, triangle, parts);
            Measure(turned with { B = middle }, triangle, parts);
            return;
        }

        var normal = _surface.Normals[triangle];
        double thickness = ThicknessAlong(_looksOut ? normal : -normal, part.Centre);
        if (_solid.PatchOf(triangle).IsInner && !_looksOut)
            thickness = Math.Min(thickness, ThicknessAlong(normal, part.Centre));
        if (double.IsFinite(thickness))
            parts.Add(new WallPart(part, thickness));
    }

    /// <summary>Infinite where the ray meets no parallel side within reach.</summary>
    private double ThicknessAlong(Point3 direction, Point3 start)
    {
        double offset = RayOffset * _diagonal + _solid.Flatness;
        var (triangle, distance) = _surface.FirstHit(start + offset * direction, direction, _reachAt(start));
        bool isWall =
            triangle != BoxTree.NoItem && Math.Abs(_surface.Normals[triangle].Dot(direction)) > LeastParallelCosine;
        return isWall ? offset + distance : double.PositiveInfinity;
    }
}
