using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Sizing;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Places the interior points by an advancing front that moves through a live constrained Delaunay triangulation.
/// Each triangle is open or finished, and the front is the set of edges that have an open triangle on one side and a
/// finished one, or a segment, on the other. At each turn an edge is taken from the front, and a point is inserted
/// over it. If the open triangle is small enough, or no point fits, it is finished as it is, so the front always
/// closes.
/// </summary>
/// <param name="metricMesh">The triangulation of the segments.</param>
/// <param name="options">Gives the gradation, the order of the front and the limit on nodes.</param>
/// <param name="cuts">If given, only edges that cross its cuts are on the front, which then just makes seams.</param>
/// <param name="limits">Further bounds on the sizes, if any.</param>
internal sealed class Front<TMetric>(
    MetricMesh<TMetric> metricMesh,
    MeshOptions options,
    SpacePartition? cuts = null,
    SizeSources? limits = null
)
    where TMetric : struct, IMetric<TMetric>
{
    /// <summary>A triangle with a smaller circumradius, in sizes, needs no point; the ideal one has 0.577.</summary>
    private const double FinishedRadius = 0.74;

    /// <summary>
    /// A larger triangle reaches into the empty space beside a seam, where the front must not follow.
    /// </summary>
    private const double LargestRadiusInSeam = 2;

    /// <summary>Bounds the work of making the triangle on one edge of the front the Delaunay one.</summary>
    private const int MostLegalisingFlips = 32;

    private const int TurnsPerCheck = 1024;

    private const string Stage = "placing nodes";

    private readonly Triangulation _mesh = metricMesh.Mesh;
    private readonly PointPlacement<TMetric> _placement = new(metricMesh, options, limits);
    private readonly FrontQueue<QueuedEdge> _queue = new(options.Order);

    /// <summary>For each triangle, whether it is finished.</summary>
    private bool[] _finished = new bool[metricMesh.Mesh.Region.Length];

    /// <summary>For each rim edge of the latest cavity, whether the triangle that it lost was finished.</summary>
    private bool[] _wasFinished = [];

    /// <summary>
    /// Advances from the segments until every triangle is finished. Only a new point opens triangles again, so the
    /// node limit bounds the turns.
    /// </summary>
    public void Advance(CancellationToken cancellation)
    {
        var watch = new StageWatch(options.Progress, cancellation).Begin(Stage, _mesh.PointCount);

        // Long triangles that lie across a stretched metric have no room for a point, and would be finished as they
        // are. Flips turn them along the metric first.
        if (!TMetric.IsIsotropic)
            MetricDelaunay.FlipToward(metricMesh, watch);

        for (int edge = 0; edge < _mesh.EdgeCount; edge++)
        {
            if (_mesh.IsOnSegment(edge))
                Enqueue(edge);
        }

        TakeTurns(watch);
    }

    /// <summary>Takes all triangles as finished but the large ones among some, and advances into those.</summary>
    public void Reopen(IEnumerable<int> triangles, CancellationToken cancellation)
    {
        Array.Fill(_finished, true);
        List<int> large = [.. triangles.Where(triangle => !IsSmall(triangle)).Distinct()];
        large.ForEach(triangle => _finished[triangle] = false);
        foreach (int edge in large.SelectMany(triangle => Enumerable.Range(EdgeOf(triangle), 3)))
        {
            if (!IsOpen(_mesh.Twin[edge]))
                Enqueue(edge);
        }

        TakeTurns(new StageWatch(options.Progress, cancellation));
    }

    private void TakeTurns(StageWatch watch)
    {
        for (int turn = 0; _queue.TryPop(out var queued); turn++)
        {
            if (turn % TurnsPerCheck == 0)
                watch.Begin(Stage, _mesh.PointCount);
            AdvanceFrom(queued);
        }

        // The parts of a mesh share the limit on nodes by their reports, so the last count must be told too.
        watch.Begin(Stage, _mesh.PointCount);
    }

    private void AdvanceFrom(QueuedEdge queued)
    {
        int edge = OpenSide(queued);
        if (edge == NoEdge)
            return;
        if (!TMetric.IsIsotropic)
            edge = Legalise(edge);

        int triangle = TriangleOf(edge);
        int baseStart = _mesh.Origin[edge];
        bool inserted = !IsSmall(triangle) && _placement.TryInsertOver(edge);
        if (!inserted)
        {
            if (cuts is null || HasRadiusWithin(triangle, LargestRadiusInSeam))
                Finish(triangle);
            return;
        }

        OpenNewTriangles();
        AdvanceOverNewTriangles(baseStart);

        // The cavity need not have reached back to the edge, which then takes another turn.
        int stillOpen = OpenSide(queued);
        if (stillOpen != NoEdge)
            Enqueue(stillOpen);
    }

    /// <summary>Queues the half-edge of an open triangle, by its length.</summary>
    private void Enqueue(int edge)
    {
        int a = _mesh.Origin[edge];
        int b = _mesh.Target(edge);
        if (cuts is not null && cuts.PartOf(_mesh.Points[a]) == cuts.PartOf(_mesh.Points[b]))
            return;

        double length = metricMesh.Metrics[a].Distance(_mesh.Points[b] - _mesh.Points[a]);

        int stored = _mesh.IsOnSegment(edge) ? edge : _mesh.Twin[edge];
        _queue.Push(length, new QueuedEdge(stored, _mesh.Origin[stored]));
    }

    /// <summary>The half-edge of the open triangle at a queued edge; none if the front has moved on.</summary>
    private int OpenSide(QueuedEdge queued)
    {
        int edge = queued.Edge;
        if (_mesh.Origin[edge] != queued.Origin)
            return NoEdge;

        int twin = _mesh.Twin[edge];
        if (!IsHalfEdge(twin))
            return _finished[TriangleOf(edge)] ? NoEdge : edge;
        return _finished[TriangleOf(edge)] && !_finished[TriangleOf(twin)] ? twin : NoEdge;
    }

    /// <summary>Whether a twin belongs to an open triangle, and not to a finished one or a segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOpen(int twin) => IsHalfEdge(twin) && !_finished[TriangleOf(twin)];

    private bool IsSmall(int triangle) => HasRadiusWithin(triangle, FinishedRadius);

    /// <summary>The circumradius is abc / 4A.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRadiusWithin(int triangle, double radius)
    {
        var (u, v) = metricMesh.Sides(triangle);
        double twiceArea = u.Cross(v);
        double squaredProductOfSides = u.SquaredLength * v.SquaredLength * (u - v).SquaredLength;
        return squaredProductOfSides <= 4 * radius * radius * twiceArea * twiceArea;
    }

    /// <summary>Finishes a triangle, whose sides toward open triangles thereby join the front.</summary>
    private void Finish(int triangle)
    {
        _finished[triangle] = true;
        for (int corner = 0; corner < 3; corner++)
        {
            int twin = _mesh.Twin[EdgeOf(triangle, corner)];
            if (IsOpen(twin))
                Enqueue(twin);
        }
    }

    /// <summary>Marks the fan around a new point as open, after noting the state of what it replaced.</summary>
    private void OpenNewTriangles()
    {
        var rim = _placement.Cavity.Rim;
        if (_wasFinished.Length < rim.Length)
            _wasFinished = new bool[2 * rim.Length];
        for (int i = 0; i < rim.Length; i++)
            _wasFinished[i] = _finished[rim[i].OldTriangle];

        if (_finished.Length < _mesh.TriangleCount)
            Array.Resize(ref _finished, _mesh.Region.Length);
        foreach (int triangle in _placement.Cavity.Triangles)
            _finished[triangle] = false;
    }

    /// <summary>
    /// Of the new triangles that touch the front, finishes those that are small, and the one on the base edge, over
    /// which the point was placed.
    /// </summary>
    private void AdvanceOverNewTriangles(int baseStart)
    {
        var rim = _placement.Cavity.Rim;
        var triangles = _placement.Cavity.Triangles;
        for (int i = 0; i < rim.Length; i++)
        {
            if (IsOpen(rim[i].Outside))
                continue;

            // An edge that was on the front already is still queued by its finished side, unless it has none.
            if (rim[i].From == baseStart || IsSmall(triangles[i]))
                Finish(triangles[i]);
            else if (rim[i].IsOnSegment || _wasFinished[i])
                Enqueue(EdgeOf(triangles[i]));
        }
    }

    /// <summary>
    /// Flips until the triangle on a front edge is the Delaunay one in that edge's metric, and gives the edge's new
    /// half-edge. Where the metric varies, no one triangulation is Delaunay for all edges.
    /// </summary>
    private int Legalise(int edge)
    {
        int a = _mesh.Origin[edge];
        int b = _mesh.Target(edge);
        var metric = metricMesh.MeanMetric(a, b);
        for (int flips = 0; flips < MostLegalisingFlips && !IsSmall(TriangleOf(edge)); flips++)
        {
            int illegal = IllegalSide(edge, metric);
            if (illegal == NoEdge)
                break;

            // A flip renumbers the sides of its quadrilateral. So the front edge is found again, and those on
            // segments, which are queued by their own number, are queued again.
            _mesh.Flip(illegal);
            foreach (int side in _mesh.QuadrilateralSides(illegal))
            {
                if (_mesh.Origin[side] == a && _mesh.Target(side) == b)
                    edge = side;
                if (_mesh.IsOnSegment(side))
                    Enqueue(side);
            }
        }

        return edge;
    }

    /// <summary>One of the other two sides of a front edge's triangle that should be flipped, if any.</summary>
    private int IllegalSide(int edge, in TMetric metric)
    {
        if (IsIllegal(Next(edge), edge, metric))
            return Next(edge);
        if (IsIllegal(Previous(edge), edge, metric))
            return Previous(edge);
        return NoEdge;
    }

    /// <summary>Whether an open triangle beyond a side has its apex in the circle of the edge's triangle.</summary>
    private bool IsIllegal(int side, int edge, in TMetric metric)
    {
        if (!IsOpen(_mesh.Twin[side]))
            return false;

        var a = _mesh.Points[_mesh.Origin[edge]];
        var b = _mesh.Points[_mesh.Target(edge)];
        var apex = _mesh.Points[_mesh.Apex(edge)];
        var beyond = _mesh.Points[_mesh.ApexBeyond(side)];
        return MetricDelaunay.InCircle(a, b, apex, beyond, metric) && _mesh.CanFlip(side);
    }

    /// <summary>An edge of the front, as it waits in the queue.</summary>
    /// <param name="Edge">
    /// The half-edge on the finished side, which most insertions leave alone. Along a segment, the only half-edge.
    /// </param>
    /// <param name="Origin">Where that half-edge started. If it starts elsewhere, its number was reused.</param>
    private readonly record struct QueuedEdge(int Edge, int Origin);
}
