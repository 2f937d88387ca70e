using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// Gives a solid a new surface within a deviation. If that crosses itself, strays between its samples or changes a
/// volume too much, it is made anew with less leeway.
/// </summary>
internal sealed class Resurfacer(
    Polyhedron solid,
    ReferenceSurface given,
    List<WallPart> walls,
    MeshOptions options,
    StageTracker tracker
)
{
    /// <summary>The sides of a wall move by at most this share of its thickness, which keeps them apart.</summary>
    public const double ShareOfThickness = 0.15;

    /// <summary>No cells lie in a gap, so its sides may move by this larger share of its width.</summary>
    private const double ShareOfGap = 0.4;

    /// <summary>
    /// Distances are measured at samples, which may miss the greatest, so they get this share of the deviation.
    /// </summary>
    private const double SampledShare = 0.8;

    /// <summary>A tolerance that is held down at some place grows by this much per unit of distance from it.</summary>
    private const double ToleranceGrowth = 0.1;

    /// <summary>Where the new surface strays or crosses itself, the tolerance is cut to this share.</summary>
    private const double ShareAtFault = 0.25;

    /// <summary>
    /// Chords cut into a thin rod from all sides. A region's volume should change by less than this share.
    /// </summary>
    private const double MostVolumeChange = 0.03;

    /// <summary>The change goes with the tolerance, and a new attempt aims at this one.</summary>
    private const double AimedVolumeChange = 0.02;

    private const int MostAttempts = 4;

    /// <summary>Null, with a warning, if every attempt strays or crosses itself.</summary>
    public Polyhedron? Within(double deviation, SizeField field, List<string> warnings)
    {
        var start = PolyhedronRemesher.Subdivide(solid, field, options, tracker);
        var byWalls = new WallLimit(walls, thickness => ShareOfThickness * thickness, ToleranceGrowth);
        var gaps = new ThinWalls(solid, given, _ => deviation / ShareOfGap, tracker, looksOut: true).Parts;
        var byGaps = new WallLimit(gaps, width => ShareOfGap * width, ToleranceGrowth);
        var faults = new List<(Point3 At, double Size)>();
        double share = 1;
        Polyhedron? best = null;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            tracker.Begin("remeshing the surface", start.Points.Count);
            var byFaults = new SizeSources(faults, ToleranceGrowth);
            double ToleranceAt(Point3 point)
            {
                double betweenSides = byGaps.Limit(point, byWalls.Limit(point, SampledShare * deviation));
                return share * byFaults.Limit(point, betweenSides);
            }

            var task = new ResurfacingTask(
                solid,
                given,
                field.CheckedAt,
                ToleranceAt,
                share * deviation,
                options.MaxNodes,
                tracker
            )
            {
                HasFailedBefore = faults.Count > 0,
            };
            var surface = new SurfaceRemeshing(task, start).Run();
            var shape = new Polyhedron(surface, solid.RegionNames, solid.Flatness, tracker.Cancellation);
            if (FaultsOf(shape, deviation) is [_, ..] places)
            {
                faults.AddRange(places.Select(place => (place, ShareAtFault * ToleranceAt(place) / share)));
                continue;
            }

            best = shape;
            double change = VolumesOf(best)
                .Zip(VolumesOf(solid), (after, before) => Math.Abs(after / before - 1))
                .Max();
            if (change <= MostVolumeChange)
                break;
            share *= AimedVolumeChange / change;
        }

        if (best is null)
        {
            warnings.Add(
                "The surface keeps its own triangles, since a new one would stray or cross itself "
                    + $"near {faults[^1].At}. Try another deviation."
            );
        }

        return best;
    }

    /// <summary>The places at which a new surface crosses itself, or it and the given one are too far apart.</summary>
    private List<Point3> FaultsOf(Polyhedron shape, double deviation)
    {
        var triangles = new Mesh(MeshKind.Surface, shape.Points, shape.Corners);
        if (SurfaceDefects.FindCrossing(triangles, tracker.Cancellation) is { Triangles: var crossing })
        {
            var centres = Enumerable.Range(0, crossing.CellCount).Select(cell => crossing.Centre(crossing.Cell(cell)));
            return [.. centres, .. crossing.Points];
        }

        var fresh = new ReferenceSurface(shape);
        var strays = new DistanceAudit(given, deviation).PlacesTooFar(fresh, tracker);
        var cutOff = new DistanceAudit(fresh, deviation).PlacesTooFar(given, tracker);
        return [.. strays, .. cutOff];
    }

    /// <summary>The volume of each region, by the divergence theorem.</summary>
    private static double[] VolumesOf(Polyhedron shape)
    {
        var volumes = new double[shape.RegionNames.Count];
        for (int triangle = 0; triangle < shape.TriangleCount; triangle++)
        {
            var side = shape.ShapeOf(triangle);
            double cone = side.Normal.Dot(side.A - shape.Points[0]) / 6;
            var patch = shape.PatchOf(triangle);
            volumes[patch.Behind] += cone;
            if (patch.IsInner)
                volumes[patch.InFront] -= cone;
        }

        return volumes;
    }
}
