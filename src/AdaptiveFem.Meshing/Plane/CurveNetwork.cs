using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// A domain's curves as a graph on its <see cref="NetworkVertices"/>. Each curve is split at the vertices that lie on
/// it, and a piece given twice is kept once. A curve that misses a vertex by a hair is bent to pass through it.
/// </summary>
internal sealed class CurveNetwork
{
    /// <summary>Edges with the same ends are one edge if they keep within this many tolerances of each other.</summary>
    private const double SameEdgeTolerances = 100;

    /// <summary>Edges are compared at these parameters. The middle alone would take an S for a line.</summary>
    private static readonly double[] s_comparedParameters = [0.25, 0.5, 0.75];

    /// <summary>The distance within which two points count as one.</summary>
    private readonly double _tolerance;

    private readonly WeldRule _rule;
    private readonly NetworkVertices _vertices;
    private readonly PointsNearCurves _vertexSearch;
    private readonly Dictionary<(int Low, int High), List<NetworkEdge>> _edgesByEnds = [];

    /// <param name="domain">The curves.</param>
    /// <param name="crossings">The places at which curves cross, which become vertices.</param>
    /// <param name="rule">What is welded.</param>
    /// <param name="watch">The watch over the work.</param>
    /// <exception cref="InvalidInputException">There are no curves, or the coordinates are out of range.</exception>
    public CurveNetwork(PlaneDomain domain, List<Point2> crossings, WeldRule rule, StageWatch watch)
    {
        if (!domain.Curves.Any())
            throw new InvalidInputException("The domain has no curves. Give at least one closed loop.");
        RequireFinite(domain);

        Domain = domain;
        Bounds = domain.Bounds;
        Bounds.RequireWorkableScale();
        _tolerance = Bounds.Resolution;
        _rule = rule;

        _vertices = new NetworkVertices(domain, crossings, _tolerance, rule, watch);
        Vertices = [.. _vertices.Positions];
        Welds = [.. _vertices.Welds];
        _vertexSearch = new PointsNearCurves(Vertices, watch);

        foreach (var (index, (curve, loop, isOutline)) in CurvesWithRoles(domain).Index())
        {
            watch.CheckAt(index);
            var (start, end) = _vertices.CurveEnds[index];
            AddCurve(new GivenCurve(curve, start, end, loop, isOutline, _vertices.CurveLeeways[index]));
        }
    }

    public PlaneDomain Domain { get; }

    public Box Bounds { get; private set; }

    public Point2[] Vertices { get; private set; }

    public List<NetworkEdge> Edges { get; } = [];

    /// <summary>The hairline gaps and overlaps that were closed.</summary>
    public List<NearMiss> Welds { get; }

    /// <summary>Takes edges out, and with them the vertices that only they had.</summary>
    public void Remove(HashSet<NetworkEdge> edges)
    {
        Edges.RemoveAll(edges.Contains);
        var lost = edges.SelectMany(edge => edge.Ends).Except(Edges.SelectMany(edge => edge.Ends)).ToHashSet();
        lost.RemoveWhere(vertex => Domain.Points.Contains(Vertices[vertex]));

        int[] kept = [.. Enumerable.Range(0, Vertices.Length).Where(vertex => !lost.Contains(vertex))];
        Vertices = Array.ConvertAll(kept, vertex => Vertices[vertex]);
        foreach (var edge in Edges)
        {
            edge.A = Array.BinarySearch(kept, edge.A);
            edge.B = Array.BinarySearch(kept, edge.B);
        }

        Bounds = Box.Around(Curve.Trace(Edges.Select(edge => edge.Curve)));
    }

    private static void RequireFinite(PlaneDomain domain)
    {
        foreach (var point in Curve.Trace(domain.Curves).Concat(domain.Points).Concat(domain.Marks))
        {
            if (!double.IsFinite(point.X) || !double.IsFinite(point.Y))
                throw new InvalidInputException($"The geometry has the point {point}. Coordinates must be finite.");
        }
    }

    /// <summary>The domain's curves in their order, each with the number of its loop if it has one.</summary>
    private static List<(Curve Curve, int? Loop, bool IsOutline)> CurvesWithRoles(PlaneDomain domain)
    {
        var curves = new List<(Curve, int?, bool)>();
        for (int loop = 0; loop < domain.Loops.Count; loop++)
        {
            foreach (var curve in domain.Loops[loop].Curves)
                curves.Add((curve, loop, false));
        }

        foreach (var curve in domain.Outlines)
            curves.Add((curve, null, true));
        foreach (var curve in domain.InnerCurves)
            curves.Add((curve, null, false));
        return curves;
    }

    /// <summary>Adds the pieces of a curve from each vertex on it to the next.</summary>
    private void AddCurve(GivenCurve given)
    {
        VertexOnCurve[] vertices = [new(0, given.Start), .. VerticesOnTheWay(given), new(1, given.End)];
        for (int i = 1; i < vertices.Length; i++)
        {
            var edge = EdgeBetween(given.Curve, vertices[i - 1], vertices[i]);
            if (edge.Length <= _tolerance)
                continue;

            var kept = FindOrAdd(edge, given.Leeway);
            if (kept.Name == Curve.DefaultName)
                kept.Name = edge.Name;
            kept.IsNamed |= given.Curve.IsNamed;
            kept.Leeway = kept.Leeway.With(given.Leeway);
            if (given.Loop is { } loop)
                kept.Loops.Add(loop);
            else if (given.IsOutline)
                kept.IsOnOutline = true;
            else
                kept.IsInnerCurve = true;
        }
    }

    /// <summary>The vertices that lie on a curve between its ends, or are welded to it there, in order.</summary>
    private List<VertexOnCurve> VerticesOnTheWay(GivenCurve given)
    {
        var found = new List<VertexOnCurve>();
        foreach (var (vertex, t, gap) in _vertexSearch.Within(Math.Max(_tolerance, given.Leeway.Reach), given.Curve))
        {
            bool isAtAnEnd = vertex == given.Start || vertex == given.End || t is 0 or 1;
            double widestGap = Math.Max(_tolerance, given.Leeway.WeldsWithin(_vertices.Leeways[vertex], _rule));
            if (isAtAnEnd || gap > widestGap)
                continue;

            found.Add(new VertexOnCurve(t, vertex));
            if (gap > _tolerance)
                Welds.Add(new NearMiss(Vertices[vertex], gap));
        }

        return found;
    }

    private NetworkEdge EdgeBetween(Curve curve, VertexOnCurve from, VertexOnCurve to)
    {
        if (curve is Line)
            return StraightEdge(from.Vertex, to.Vertex, curve.Name);

        var piece = new TrimmedCurve(curve, from.T, to.T, Vertices[from.Vertex], Vertices[to.Vertex])
        {
            Name = curve.Name,
            StartShift = ShiftByWelding(curve, from),
            EndShift = ShiftByWelding(curve, to),
        };
        return new NetworkEdge(piece, from.Vertex, to.Vertex);
    }

    /// <summary>The way from a curve to a vertex that was welded to it; zero for one that lies on it.</summary>
    private Point2 ShiftByWelding(Curve curve, VertexOnCurve onCurve)
    {
        var shift = Vertices[onCurve.Vertex] - curve.At(onCurve.T);
        return shift.Length > _tolerance ? shift : default;
    }

    private NetworkEdge StraightEdge(int a, int b, string name)
    {
        // Parameters are finest near 0 and coordinates near the origin, so a line starts at the end nearer to it.
        if (Vertices[a].Length > Vertices[b].Length)
            (a, b) = (b, a);

        var line = new Line(Vertices[a], Vertices[b]) { Name = name };
        return new NetworkEdge(line, a, b);
    }

    /// <summary>The edge of the network that runs the same course. If there is none, the given one is added.</summary>
    private NetworkEdge FindOrAdd(NetworkEdge edge, Leeway leeway)
    {
        var ends = (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B));
        if (!_edgesByEnds.TryGetValue(ends, out var withSameEnds))
        {
            withSameEnds = [];
            _edgesByEnds[ends] = withSameEnds;
        }

        foreach (var other in withSameEnds)
        {
            var widest = WidestGap(edge.Curve, other.Curve);
            if (widest.Gap <= SameEdgeTolerances * _tolerance)
                return other;

            if (widest.Gap <= leeway.WeldsWithin(other.Leeway, _rule))
            {
                Welds.Add(widest);
                return other;
            }
        }

        withSameEnds.Add(edge);
        Edges.Add(edge);
        return edge;
    }

    private static NearMiss WidestGap(Curve curve, Curve other)
    {
        NearMiss GapAt(double t)
        {
            var point = curve.At(t);
            var nearest = other.At(other.NearestParameter(point));
            return new NearMiss(point, (nearest - point).Length);
        }

        return s_comparedParameters.Select(GapAt).MaxBy(miss => miss.Gap);
    }

    /// <summary>A curve of the domain, with the vertices at its ends and the number of its loop, if any.</summary>
    private readonly record struct GivenCurve(
        Curve Curve,
        int Start,
        int End,
        int? Loop,
        bool IsOutline,
        Leeway Leeway
    );

    /// <summary>A vertex, and the parameter at which a curve passes it.</summary>
    private readonly record struct VertexOnCurve(double T, int Vertex);
}
