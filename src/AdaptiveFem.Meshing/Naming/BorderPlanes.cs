using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Naming;

/// <summary>
/// Finds the planes at which rules change. A level function that is linear in pieces, as x + y - 1 and |x - 2| - 1 are,
/// has only a few tangent planes wherever it is sampled. A curved one has a new plane at each sample, and is left out.
/// </summary>
internal static class BorderPlanes
{
    private const int Samples = 256;
    private const int MostPlanesPerLevel = 16;

    /// <summary>Planes whose normals and offsets agree to this share are one.</summary>
    private const double SamePlaneShare = 1e-9;

    /// <summary>The planes, each moved onto a corner of the solid if one is within a distance.</summary>
    public static List<PiecePlane> Of(IEnumerable<BoundaryRule> rules, Point3[] corners, double snapDistance)
    {
        var bounds = Box.Around(corners);
        var planes = new List<PiecePlane>();
        foreach (var level in rules.SelectMany(rule => rule.Levels))
        {
            foreach (var plane in PlanesOf(level, bounds))
            {
                var nearest = corners.MinBy(corner => Math.Abs(plane.HeightOf(corner)));
                bool snaps = Math.Abs(plane.HeightOf(nearest)) <= snapDistance;
                AddIfNew(planes, snaps ? plane with { Origin = nearest } : plane, bounds);
            }
        }

        return planes;
    }

    private static List<PiecePlane> PlanesOf(Func<Point3, (double Value, Point3 Gradient)> level, Box bounds)
    {
        var planes = new List<PiecePlane>();
        for (int seed = 0; seed < Samples && planes.Count <= MostPlanesPerLevel; seed++)
        {
            var point = bounds.Scatter(seed);
            var (value, gradient) = level(point);
            var foot = point - value / gradient.SquaredLength * gradient;
            if (double.IsFinite(foot.SquaredLength))
                AddIfNew(planes, new PiecePlane(foot, gradient.Unit, Patch: 0), bounds);
        }

        return planes.Count <= MostPlanesPerLevel ? planes : [];
    }

    private static void AddIfNew(List<PiecePlane> planes, PiecePlane plane, Box bounds)
    {
        bool IsSame(PiecePlane other) =>
            other.Normal.Cross(plane.Normal).Length <= SamePlaneShare
            && Math.Abs(other.HeightOf(plane.Origin)) <= SamePlaneShare * bounds.Diagonal + bounds.Resolution;

        if (!planes.Exists(IsSame))
            planes.Add(plane);
    }
}
