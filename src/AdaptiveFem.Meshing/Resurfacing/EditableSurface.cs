using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// Triangles that can be taken out and put in at will. Each point lists those around it, so any number of them may
/// share an edge. A removed triangle's number goes to the next new one.
/// </summary>
internal sealed class EditableSurface
{
    private static readonly MeshTriangle s_removed = new(-1, -1, -1, Patch: -1);

    private readonly List<MeshTriangle> _triangles = [];
    private readonly List<List<int>> _trianglesAt = [];
    private readonly Stack<int> _freeNumbers = [];

    /// <summary>For each point, the last sweep in which a triangle at it changed.</summary>
    private readonly List<int> _lastChange = [];

    public EditableSurface(BoundarySurface start, Func<int, int> patchOfPiece)
    {
        foreach (var point in start.Points)
            AddPoint(point);
        for (int triangle = 0; triangle < start.TriangleCount; triangle++)
        {
            var corners = start.CornersOf(triangle);
            Add(new MeshTriangle(corners[0], corners[1], corners[2], patchOfPiece(start.PieceOf(triangle))));
        }
    }

    public List<Point3> Points { get; } = [];

    /// <summary>The numbers of the triangles that are there.</summary>
    public IEnumerable<int> Triangles => Enumerable.Range(0, _triangles.Count).Where(IsLive);

    /// <summary>The number of points, less those of removed triangles, as Euler's formula gives it.</summary>
    public int NodeCount => (_triangles.Count - _freeNumbers.Count) / 2;

    /// <summary>Counts the passes over the surface.</summary>
    public int Sweep { get; set; }

    public MeshTriangle this[int triangle] => _triangles[triangle];

    public bool IsLive(int triangle) => _triangles[triangle].Patch != s_removed.Patch;

    public List<int> TrianglesAt(int point) => _trianglesAt[point];

    public List<int> TrianglesAt(Link edge) =>
        _trianglesAt[edge.Low].FindAll(triangle => _triangles[triangle].Has(edge.High));

    public bool HasEdge(Link edge)
    {
        foreach (int triangle in _trianglesAt[edge.Low])
        {
            if (_triangles[triangle].Has(edge.High))
                return true;
        }

        return false;
    }

    /// <summary>Clears a list, and fills it with the points that edges join to one.</summary>
    public List<int> NeighboursOf(int point, List<int> neighbours)
    {
        neighbours.Clear();
        foreach (int triangle in _trianglesAt[point])
        {
            var (_, b, c, _) = _triangles[triangle].From(point);
            if (!neighbours.Contains(b))
                neighbours.Add(b);
            if (!neighbours.Contains(c))
                neighbours.Add(c);
        }

        return neighbours;
    }

    /// <summary>The points in use at which anything has changed in this sweep or the one before.</summary>
    public List<int> RecentPoints() => [.. Enumerable.Range(0, Points.Count).Where(IsRecent)];

    /// <summary>The edges between such points.</summary>
    public List<Link> RecentEdges()
    {
        var edges = new List<Link>();
        var neighbours = new List<int>();
        foreach (int point in RecentPoints())
        {
            foreach (int neighbour in NeighboursOf(point, neighbours))
            {
                if (neighbour > point || !IsRecent(neighbour))
                    edges.Add(Link.Between(point, neighbour));
            }
        }

        return edges;
    }

    public Triangle3 ShapeOf(MeshTriangle triangle) => new(Points[triangle.A], Points[triangle.B], Points[triangle.C]);

    public double LengthOf(Link edge) => (Points[edge.High] - Points[edge.Low]).Length;

    public void Touch(int point) => _lastChange[point] = Sweep;

    public int AddPoint(Point3 position)
    {
        Points.Add(position);
        _trianglesAt.Add([]);
        _lastChange.Add(Sweep);
        return Points.Count - 1;
    }

    public int Add(MeshTriangle triangle)
    {
        if (!_freeNumbers.TryPop(out int number))
        {
            number = _triangles.Count;
            _triangles.Add(s_removed);
        }

        _triangles[number] = triangle;
        foreach (int corner in (ReadOnlySpan<int>)[triangle.A, triangle.B, triangle.C])
        {
            _trianglesAt[corner].Add(number);
            Touch(corner);
        }

        return number;
    }

    public void Remove(int triangle)
    {
        var (a, b, c, _) = _triangles[triangle];
        _trianglesAt[a].Remove(triangle);
        _trianglesAt[b].Remove(triangle);
        _trianglesAt[c].Remove(triangle);
        _triangles[triangle] = s_removed;
        _freeNumbers.Push(triangle);
    }

    private bool IsRecent(int point) => _lastChange[point] >= Sweep - 1 && _trianglesAt[point].Count > 0;
}
