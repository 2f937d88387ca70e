using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// The surface of a polyhedron, meshed to size. Its shape stays exact unless the options allow it to deviate.
/// </summary>
internal sealed class SolidSkin
{
    /// <summary>A deviation within so many times the flatness of the pieces leaves the shape exact.</summary>
    private const double LeastDeviation = 10;

    public SolidSkin(Polyhedron solid, SizeField field, MeshOptions options, StageTracker tracker)
    {
        Solid = solid;

        double? allowed = options.Deviation > LeastDeviation * solid.Flatness ? options.Deviation : null;
        bool followsWalls = options.FollowGaps ?? options.Deviation is not null;
        if (!followsWalls && allowed is null)
        {
            Surface = PolyhedronRemesher.Remesh(solid, field, options, tracker);
            return;
        }

        tracker.Begin("measuring walls", solid.Points.Length);
        var given = new ReferenceSurface(solid);
        double leastReach = (allowed ?? 0) / Resurfacer.ShareOfThickness;
        double ReachAt(Point3 point) => Math.Max(leastReach, field.CheckedAt(point) / WallSizes.SizePerThickness);

        var walls = new ThinWalls(solid, given, ReachAt, tracker).Parts;
        var sizes = new WallSizes(followsWalls ? walls : [], field, options);
        if (sizes.Warning is { } warning)
            Warnings.Add(warning);

        var resurfacer = new Resurfacer(solid, given, walls, options, tracker);
        if (allowed is { } deviation && resurfacer.Within(deviation, sizes.Field, Warnings) is { } rough)
        {
            Solid = rough;
            Surface = new BoundarySurface(rough.Points, rough.Corners, rough.Pieces.OfTriangle);
            Surface.RestoreDelaunay(Enumerable.Range(0, Surface.EdgeCount), tracker: tracker);
            return;
        }

        Surface = PolyhedronRemesher.Remesh(solid, sizes.Field, options, tracker);
    }

    /// <summary>The polyhedron whose pieces the surface has.</summary>
    public Polyhedron Solid { get; }

    public BoundarySurface Surface { get; }

    public List<string> Warnings { get; } = [];
}
