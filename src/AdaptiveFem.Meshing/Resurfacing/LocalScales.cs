using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>The size and the tolerance at each point of a surface that is being edited.</summary>
/// <param name="surface">The surface.</param>
/// <param name="askedSize">The size asked for at a place.</param>
/// <param name="allowedDistance">How far the surface may move at a place.</param>
internal sealed class LocalScales(
    EditableSurface surface,
    Func<Point3, double> askedSize,
    Func<Point3, double> allowedDistance
)
{
    /// <summary>
    /// Sizes grow this fast away from a place that needs small ones, so that it refines only what is near.
    /// </summary>
    private const double Gradation = 0.45;

    /// <summary>No size is lowered below this share of the one asked for, however small the tolerance is.</summary>
    private const double LeastShare = 0.03;

    /// <summary>Any size may be lowered to this share, however large the tolerance is.</summary>
    private const double AssuredShare = 0.4;

    private readonly List<double> _asked =
    [
        .. Workers.Map(surface.Points.Count, point => askedSize(surface.Points[point])),
    ];
    private readonly List<double> _tolerances =
    [
        .. Workers.Map(surface.Points.Count, point => allowedDistance(surface.Points[point])),
    ];

    /// <summary>The bound on each point's size that poor triangles nearby have set.</summary>
    private readonly List<double> _limits = [.. Enumerable.Repeat(double.PositiveInfinity, surface.Points.Count)];

    public double SizeAt(int point) => Math.Min(_asked[point], _limits[point]);

    public double ToleranceAt(int point) => _tolerances[point];

    /// <summary>The length of an edge in units of the size there.</summary>
    public double RelativeLength(Link edge) => 2 * surface.LengthOf(edge) / (SizeAt(edge.Low) + SizeAt(edge.High));

    /// <summary>Follows the split of an edge, whose middle is the surface's latest point.</summary>
    public void AddMiddleOf(Link edge)
    {
        _asked.Add(askedSize(surface.Points[^1]));
        _tolerances.Add(allowedDistance(surface.Points[^1]));
        _limits.Add((SizeAt(edge.Low) + SizeAt(edge.High)) / 2);
    }

    /// <summary>
    /// Lowers the sizes at some points, and around them. A detail below the deviation is removed and not resolved, so
    /// no size goes far below that.
    /// </summary>
    /// <returns>Whether any size has changed.</returns>
    public bool Lower(IEnumerable<(int Point, double Size)> wishes, double deviation)
    {
        var smallestFirst = new PriorityQueue<int, double>();
        foreach (var (point, size) in wishes)
        {
            double floor = Math.Clamp(deviation, LeastShare * _asked[point], AssuredShare * _asked[point]);
            smallestFirst.Enqueue(point, Math.Max(size, floor));
        }

        bool changed = false;
        var neighbours = new List<int>();
        while (smallestFirst.TryDequeue(out int point, out double size))
        {
            if (size >= SizeAt(point))
                continue;

            changed = true;
            _limits[point] = size;
            surface.Touch(point);
            foreach (int neighbour in surface.NeighboursOf(point, neighbours))
                smallestFirst.Enqueue(neighbour, size + Gradation * surface.LengthOf(Link.Between(point, neighbour)));
        }

        return changed;
    }
}
