using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// Makes a surface's triangles well shaped and of the sizes asked for, by splits, collapses, flips and moves (Botsch
/// and Kobbelt 2004) that each keep it near the given one. Where poor triangles resist, the shape is too fine for the
/// size, so the size is lowered there for another round.
/// </summary>
internal sealed class SurfaceRemeshing
{
    /// <summary>An edge that is shorter, in sizes, is collapsed if it can be.</summary>
    private const double ShortestEdge = 0.7;

    /// <summary>A triangle with a smaller sine of an angle is poor: 25 degrees.</summary>
    private const double PoorSine = 0.42;

    /// <summary>Each sweep changes less than the last, and so many leave little.</summary>
    private const int SweepsPerRound = 4;

    private const int MostRounds = 8;

    /// <summary>The size at a poor triangle is lowered to this share of its longest side.</summary>
    private const double LoweredShare = 0.55;

    /// <summary>
    /// Sharp edges give way at a side that is shorter, or a triangle that is lower, than so many tolerances.
    /// </summary>
    private const double BluntingReach = 2;

    /// <summary>
    /// Samples along a crease are so many tolerances apart, but an edge of the size gets no more than 8.
    /// </summary>
    private const double SampleSpacing = 2.5;

    private const int MostSamplesPerEdge = 8;

    private readonly EditableSurface _surface;
    private readonly LocalScales _scales;
    private readonly EdgeEdits _edges;
    private readonly PointMoves _points;
    private readonly ResurfacingTask _task;

    /// <param name="task">What is asked for.</param>
    /// <param name="start">The given shape, with no edges far longer than the size.</param>
    public SurfaceRemeshing(ResurfacingTask task, BoundarySurface start)
    {
        int PatchOfPiece(int piece) => task.Solid.Pieces.Planes[piece].Patch;

        _task = task;
        _surface = new EditableSurface(start, PatchOfPiece);
        _scales = new LocalScales(_surface, task.SizeAt, task.ToleranceAt);

        var lines = new FeatureLines(start, PatchOfPiece);
        var guard = new ShapeGuard(_surface, task.Given, SamplesOf(start), _scales.ToleranceAt)
        {
            IsThorough = task.HasFailedBefore,
        };
        _edges = new EdgeEdits(_surface, lines, _scales, guard);
        _points = new PointMoves(_surface, task.Given, lines, _scales, guard);
    }

    public PatchedSurface Run()
    {
        for (int round = 1; round <= MostRounds; round++)
        {
            for (int sweep = 0; sweep < SweepsPerRound; sweep++)
                Sweep();
            if (round < MostRounds && !_scales.Lower(SizesAtPoorTriangles(), _task.Deviation))
                break;
        }

        var result = new PatchedSurface(_surface.Points);
        foreach (var (a, b, c, patch) in _surface.Triangles.Select(triangle => _surface[triangle]))
            result.Add([a, b, c], _task.Solid.Patches[patch]);
        return result;
    }

    /// <summary>
    /// Two surfaces of flat triangles are furthest apart at a corner of one, or where their edges pass.
    /// </summary>
    private ShapeSamples SamplesOf(BoundarySurface start)
    {
        var samples = new ShapeSamples(_surface);
        foreach (int point in _surface.RecentPoints())
            samples.Add(_surface.Points[point], _scales.ToleranceAt(point), _surface.TrianglesAt(point)[0]);

        foreach (int crease in start.Creases())
        {
            double tolerance = Math.Min(
                _scales.ToleranceAt(start.Edges.Origin[crease]),
                _scales.ToleranceAt(start.Edges.Target(crease))
            );
            double steps = Math.Min(
                MostSamplesPerEdge,
                Math.Ceiling(start.LengthOf(crease) / (SampleSpacing * tolerance))
            );
            for (int step = 1; step < steps; step++)
                samples.Add(start.PointOn(crease, step / steps), tolerance, Plane.Triangulation.TriangleOf(crease));
        }

        return samples;
    }

    private void Sweep()
    {
        _surface.Sweep++;
        SplitLongEdges();
        CollapseShortEdges();
        foreach (var edge in _surface.RecentEdges())
        {
            Step();
            _edges.TryFlip(edge);
        }

        foreach (int point in _surface.RecentPoints())
        {
            Step();
            _points.TryRelax(point);
        }

        foreach (int triangle in PoorTrianglesAt(_surface.RecentPoints()))
        {
            Step();
            if (_surface.IsLive(triangle) && IsPoor(triangle))
                Repair(_surface[triangle]);
        }
    }

    private void Step() => _task.Tracker.Step(_surface.NodeCount);

    private void SplitLongEdges()
    {
        var longEdges = _surface.RecentEdges().Where(edge => _scales.RelativeLength(edge) > EdgeEdits.LongestEdge);
        foreach (var edge in longEdges.OrderByDescending(_surface.LengthOf))
        {
            Step();
            _points.Project(_edges.Split(edge));
            if (_surface.NodeCount > _task.MaxNodes)
                throw new NodeLimitException(0, _task.MaxNodes);
        }
    }

    /// <summary>
    /// The shortest go first, so that a scan thins out evenly. Each collapse removes a point, so this ends.
    /// </summary>
    private void CollapseShortEdges()
    {
        var shortestFirst = new PriorityQueue<Link, double>();
        void QueueIfShort(Link edge)
        {
            double length = _scales.RelativeLength(edge);
            if (length < ShortestEdge)
                shortestFirst.Enqueue(edge, length);
        }

        _surface.RecentEdges().ForEach(QueueIfShort);
        var neighbours = new List<int>();
        while (shortestFirst.TryDequeue(out var edge, out _))
        {
            Step();
            if (
                !_surface.HasEdge(edge)
                || !(_edges.TryCoarsen(edge.High, edge.Low) || _edges.TryCoarsen(edge.Low, edge.High))
            )
                continue;

            int kept = _surface.TrianglesAt(edge.Low).Count > 0 ? edge.Low : edge.High;
            foreach (int neighbour in _surface.NeighboursOf(kept, neighbours))
                QueueIfShort(Link.Between(kept, neighbour));
        }
    }

    private bool IsPoor(int triangle) => _surface.ShapeOf(_surface[triangle]).LeastSine < PoorSine;

    private List<int> PoorTrianglesAt(List<int> points) =>
        [.. points.SelectMany(_surface.TrianglesAt).Where(IsPoor).Distinct()];

    /// <summary>Tries to remove the shortest side or the longest, and then to move a corner.</summary>
    private bool Repair(MeshTriangle triangle)
    {
        Link[] sides =
        [
            Link.Between(triangle.A, triangle.B),
            Link.Between(triangle.B, triangle.C),
            Link.Between(triangle.C, triangle.A),
        ];
        var shortest = sides.MinBy(_surface.LengthOf);
        var longest = sides.MaxBy(_surface.LengthOf);
        double reach = BluntingReach * _scales.ToleranceAt(triangle.A);
        bool isLow = 2 * _surface.ShapeOf(triangle).Area < reach * _surface.LengthOf(longest);

        bool TryCollapse(Link side, bool mayBlunt) =>
            _edges.TryCollapse(side.High, side.Low, mayBlunt) || _edges.TryCollapse(side.Low, side.High, mayBlunt);

        var along = (_surface.Points[shortest.High] - _surface.Points[shortest.Low]) / 3;
        return Array.Exists(sides, side => TryCollapse(side, mayBlunt: false))
            || _points.TryShift(shortest.High, along)
            || _points.TryShift(shortest.Low, -along)
            || (_surface.LengthOf(shortest) < reach && TryCollapse(shortest, mayBlunt: true))
            || (isLow && _edges.TryFlip(longest, mayBlunt: true));
    }

    private IEnumerable<(int Point, double Size)> SizesAtPoorTriangles()
    {
        foreach (var triangle in _surface.Triangles.Where(IsPoor).Select(poor => _surface[poor]))
        {
            var shape = _surface.ShapeOf(triangle).LongestSideFirst();
            double size = LoweredShare * (shape.B - shape.A).Length;
            yield return (triangle.A, size);
            yield return (triangle.B, size);
            yield return (triangle.C, size);
        }
    }
}
