using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// The surface of a polyhedron, meshed to size. Its shape stays exact unless the options allow it to deviate.
/// </summary>
internal sealed class SolidSkin
{
    /// <summary>Distances are measured at samples, which may miss the greatest, so they get this share of the deviation.</summary>
    private const double SampledShare = 0.8;

    /// <summary>The sides of a wall move by at most this share of its thickness, which keeps them apart.</summary>
    private const double ShareOfThickness = 0.15;

    /// <summary>A tolerance that is held down at some place grows by this much per unit of distance from it.</summary>
    private const double ToleranceGrowth = 0.1;

    /// <summary>Where the new surface crosses itself, as across a narrow gap, the tolerance is cut to this share.</summary>
    private const double ShareAtCrossing = 0.25;

    private const int MostAttempts = 4;

    private readonly MeshOptions _options;
    private readonly StageTracker _tracker;

    public SolidSkin(Polyhedron solid, SizeField field, MeshOptions options, StageTracker tracker)
    {
        _options = options;
        _tracker = tracker;
        Solid = solid;

        bool followsWalls = options.FollowGaps ?? options.Deviation is not null;
        if (!followsWalls && options.Deviation is null)
        {
            Surface = PolyhedronRemesher.Remesh(solid, field, options, tracker);
            return;
        }

        tracker.Begin("measuring walls", solid.Points.Length);
        var given = new ReferenceSurface(solid);
        double leastReach = (options.Deviation ?? 0) / ShareOfThickness;
        double ReachAt(Point3 point) => Math.Max(leastReach, SizeAt(field, point) / WallSizes.SizePerThickness);

        var walls = new ThinWalls(solid, given, ReachAt, tracker).Parts;
        var sizes = new WallSizes(followsWalls ? walls : [], field, options);
        if (sizes.Warning is { } warning)
            Warnings.Add(warning);

        if (options.Deviation is { } deviation && Resurfaced(given, walls, sizes.Field, deviation) is { } rough)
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

    private static double SizeAt(SizeField field, Point3 point)
    {
        int hint = 0;
        return field.CheckedAt(point, dimension: 3, ref hint);
    }

    /// <summary>Null, with a warning, if every attempt crosses itself.</summary>
    private Polyhedron? Resurfaced(ReferenceSurface given, List<WallPart> walls, SizeField field, double deviation)
    {
        var start = PolyhedronRemesher.Subdivide(Solid, field, _options, _tracker);
        var byWalls = new WallLimit(walls, thickness => ShareOfThickness * thickness, ToleranceGrowth);
        var crossings = new List<(Point3 At, double Size)>();
        for (int attempt = 1; attempt <= MostAttempts; attempt++)
        {
            _tracker.Begin("remeshing the surface", start.Points.Count);
            var byCrossings = new SizeSources(crossings, ToleranceGrowth);
            double ToleranceAt(Point3 point) => byCrossings.Limit(point, byWalls.Limit(point, SampledShare * deviation));

            var task = new ResurfacingTask(Solid, given, point => SizeAt(field, point), ToleranceAt, deviation, _options.MaxNodes, _tracker);
            var surface = new SurfaceRemeshing(task, start).Run();
            if (SurfaceDefects.FindCrossing(surface.ToMesh(), _tracker.Cancellation) is not { } defect)
                return new Polyhedron(surface, Solid.RegionNames, Solid.Flatness, _tracker.Cancellation);

            var places = defect.Triangles.Points.Concat(Enumerable.Range(0, defect.Triangles.CellCount).Select(cell => defect.Triangles.Centre(defect.Triangles.Cell(cell))));
            crossings.AddRange(places.Select(place => (place, ShareAtCrossing * ToleranceAt(place))));
        }

        Warnings.Add($"The surface keeps its own triangles, since a new one would cross itself near {crossings[^1].At}. Try a smaller deviation.");
        return null;
    }
}
