using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// A bound on some length, which depends on the thickness at thin walls, and grows with the distance from them.
/// </summary>
internal sealed class WallLimit
{
    private readonly List<WallPart> _parts;
    private readonly double _growth;
    private readonly BoxTree _tree;

    /// <summary>
    /// Each part's bound over the growth. Added to the distance, it makes the strictest part the nearest.
    /// </summary>
    private readonly double[] _handicaps;
    private readonly double[] _leastHandicaps;

    public WallLimit(List<WallPart> parts, Func<double, double> boundForThickness, double growth)
    {
        _parts = parts;
        _growth = growth;
        _tree = new BoxTree(parts.Count, part => parts[part].Side.Bounds);
        _handicaps = [.. parts.Select(part => boundForThickness(part.Thickness) / growth)];
        _leastHandicaps = _tree.LeastBySubtree(part => _handicaps[part]);
    }

    /// <summary>The largest length up to a given one that the walls allow at a point.</summary>
    public double Limit(Point3 point, double length)
    {
        double Cost(int part) => _parts[part].Side.DistanceTo(point) + _handicaps[part];

        var (strictest, cost) = _tree.Nearest(point, Cost, bound: length / _growth, _leastHandicaps);
        return strictest == BoxTree.NoItem ? length : cost * _growth;
    }
}
