using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// The edges that a new surface keeps. A border, between names or where sheets meet, always stays. A sharp edge may
/// give way where it forces a poor triangle, since a scan has many that mean nothing.
/// </summary>
internal sealed class FeatureLines
{
    /// <summary>The surface bends by more than 40 degrees at a sharp edge, and so does a line at a corner.</summary>
    private const double SharpCosine = 0.766;

    private readonly Dictionary<int, List<int>> _neighbours = [];
    private readonly HashSet<Link> _borders = [];
    private readonly HashSet<int> _corners = [];

    /// <summary>The points at which borders of different kinds meet in line, or sheets touch.</summary>
    private readonly HashSet<int> _anchors = [];
    private readonly List<(Point3 Start, Point3 End)> _given = [];
    private readonly BoxTree _givenTree;

    public FeatureLines(BoundarySurface surface, Func<int, int> patchOfPiece)
    {
        var patchesAtBorder = new Dictionary<int, int[]>();
        foreach (int edge in surface.Creases())
        {
            var link = Link.Between(surface.Edges.Origin[edge], surface.Edges.Target(edge));
            var along = surface.AllAlong(edge);
            int[] patches = [.. along.Select(halfEdge => patchOfPiece(surface.PieceOf(TriangleOf(halfEdge)))).Order()];
            bool isBorder = surface.IsJunction(edge) || patches[0] != patches[^1];
            if (!isBorder && !(surface.NormalAt(along[0]).Unit.Dot(surface.NormalAt(along[1]).Unit) < SharpCosine))
                continue;

            Add(link, isBorder);
            _given.Add((surface.StartOf(edge), surface.EndOf(edge)));
            foreach (int end in isBorder ? [link.Low, link.High] : Array.Empty<int>())
            {
                if (!patchesAtBorder.TryAdd(end, patches) && !patchesAtBorder[end].SequenceEqual(patches))
                    _anchors.Add(end);
            }
        }

        _corners.UnionWith(_neighbours.Keys.Where(point => TurnsSharply(surface.Points, point)));
        _givenTree = new BoxTree(_given.Count, line => Box.Around(_given[line].Start, _given[line].End));
    }

    /// <summary>The points that lines join to one.</summary>
    public IReadOnlyList<int> NeighboursOf(int point) =>
        _neighbours.TryGetValue(point, out var neighbours) ? neighbours : Array.Empty<int>();

    public bool Has(Link edge) =>
        _neighbours.TryGetValue(edge.Low, out var neighbours) && neighbours.Contains(edge.High);

    public bool IsBorder(Link edge) => _borders.Contains(edge);

    /// <summary>Whether a line runs smoothly through a point, which may then slide along it.</summary>
    public bool RunsThrough(int point) =>
        NeighboursOf(point).Count == 2
        && !_corners.Contains(point)
        && !_anchors.Contains(point)
        && BorderCountAt(point) != 1;

    /// <summary>Whether a point may be merged into a neighbour, and leave the lines as they run.</summary>
    public bool AllowMerging(int point, int into) =>
        NeighboursOf(point).Count == 0 || (RunsThrough(point) && Has(Link.Between(point, into)));

    /// <summary>The same where sharp edges and corners give way.</summary>
    public bool BordersAllowMerging(int point, int into) =>
        BorderCountAt(point) switch
        {
            0 => true,
            2 => !_anchors.Contains(point) && IsBorder(Link.Between(point, into)),
            _ => false,
        };

    /// <summary>The nearest point of a given line within a distance; null if there is none.</summary>
    public Point3? FootOf(Point3 point, double distance)
    {
        Point3 FootOn(int line) => point.NearestOnSegment(_given[line].Start, _given[line].End);

        var (nearest, _) = _givenTree.Nearest(point, line => (FootOn(line) - point).Length, distance);
        return nearest == BoxTree.NoItem ? null : FootOn(nearest);
    }

    public void Remove(Link edge)
    {
        _borders.Remove(edge);
        _neighbours.GetValueOrDefault(edge.Low)?.Remove(edge.High);
        _neighbours.GetValueOrDefault(edge.High)?.Remove(edge.Low);
    }

    /// <summary>Follows the split of an edge.</summary>
    public void Split(Link edge, int middle)
    {
        if (!Has(edge))
            return;

        Add(Link.Between(edge.Low, middle), IsBorder(edge));
        Add(Link.Between(middle, edge.High), IsBorder(edge));
        Remove(edge);
    }

    /// <summary>Hands a point's lines over to the one that it has been merged into.</summary>
    public void Merge(int point, int into)
    {
        foreach (int neighbour in NeighboursOf(point).ToArray())
        {
            var edge = Link.Between(point, neighbour);
            if (neighbour != into)
                Add(Link.Between(into, neighbour), IsBorder(edge));
            Remove(edge);
        }

        if (_corners.Remove(point))
            _corners.Add(into);
    }

    private int BorderCountAt(int point) =>
        _borders.Count == 0 ? 0 : NeighboursOf(point).Count(neighbour => IsBorder(Link.Between(point, neighbour)));

    private void Add(Link edge, bool isBorder)
    {
        if (isBorder)
            _borders.Add(edge);
        if (Has(edge))
            return;

        _neighbours.TryAdd(edge.Low, []);
        _neighbours.TryAdd(edge.High, []);
        _neighbours[edge.Low].Add(edge.High);
        _neighbours[edge.High].Add(edge.Low);
    }

    private bool TurnsSharply(List<Point3> points, int point) =>
        _neighbours[point] is [int behind, int ahead]
        && (points[point] - points[behind]).Unit.Dot((points[ahead] - points[point]).Unit) < SharpCosine;
}
