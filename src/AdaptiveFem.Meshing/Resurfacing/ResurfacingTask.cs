using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>What a <see cref="SurfaceRemeshing"/> is asked for.</summary>
/// <param name="Solid">The solid as it was given.</param>
/// <param name="Given">Its triangles.</param>
/// <param name="SizeAt">The size at a place.</param>
/// <param name="ToleranceAt">How far the surface may move at a place, as measured at samples.</param>
/// <param name="Deviation">The most that the user allows anywhere.</param>
/// <param name="MaxNodes">The limit on nodes.</param>
/// <param name="Tracker">Follows the work, and may end it.</param>
internal sealed record ResurfacingTask(
    Polyhedron Solid,
    ReferenceSurface Given,
    Func<Point3, double> SizeAt,
    Func<Point3, double> ToleranceAt,
    double Deviation,
    int MaxNodes,
    StageTracker Tracker
)
{
    /// <summary>Whether an earlier surface has strayed or crossed itself.</summary>
    public bool HasFailedBefore { get; init; }
}
