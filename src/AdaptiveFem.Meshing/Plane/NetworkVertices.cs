using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// The vertices of a <see cref="CurveNetwork"/>: the ends of curves, the domain's points and the places where curves
/// touch or cross. Those that coincide are merged, and so are those that miss each other by a hair, as rounded input
/// does.
/// </summary>
internal sealed class NetworkVertices
{
    /// <summary>A hair is this share of a stroke's extent, which covers seven digits near the origin.</summary>
    private const double HairOfStroke = 1e-6;

    /// <summary>It is wider by this share of the coordinates, which covers nine digits far from the origin.</summary>
    private const double HairOfCoordinates = 1e-8;

    /// <summary>Where curves overshoot, the other choice is a refusal, so it is this many times wider still.</summary>
    private const double OvershootFactor = 10;

    /// <summary>It is at most this share of a curve's length, so a thin layer with short ends is kept.</summary>
    private const double HairOfCurve = 1e-4;

    /// <summary>It is at most this share of the way to a mark, so a marked layer is kept, however thin.</summary>
    private const double HairOfMarkDistance = 0.5;

    private const int NotMerged = -1;

    private readonly double _tolerance;
    private readonly WeldRule _rule;
    private readonly StageWatch _watch;

    public NetworkVertices(
        PlaneDomain domain,
        List<Point2> crossings,
        double tolerance,
        WeldRule rule,
        StageWatch watch
    )
    {
        _tolerance = tolerance;
        _rule = rule;
        _watch = watch;

        Curve[] curves = [.. domain.Curves];
        var (distinct, pointOfCandidate) = Welding.Weld(Candidates(domain, crossings), tolerance);
        List<Point3> points = [.. distinct];
        watch.Check();

        // The candidates begin with the start and the end of each curve in turn.
        (int Start, int End)[] ends =
        [
            .. pointOfCandidate.Chunk(2).Take(curves.Length).Select(pair => (pair[0], pair[1])),
        ];
        CurveLeeways = LeewayOfEachCurve(domain, Stroke.OfEachCurve(domain, ends, points.Count));
        if (rule == WeldRule.Everywhere)
            Tangencies.AddTo(points, curves, tolerance, curve => CurveLeeways[curve].Reach, watch);

        int[] vertexOfPoint = MergeNearPoints(points, LeewayOfEachPoint(curves, ends, points.Count));
        CurveEnds = Array.ConvertAll(ends, pair => (vertexOfPoint[pair.Start], vertexOfPoint[pair.End]));
    }

    public List<Point2> Positions { get; } = [];

    public List<Leeway> Leeways { get; } = [];

    /// <summary>The vertices at which each of the domain's curves starts and ends.</summary>
    public (int Start, int End)[] CurveEnds { get; }

    public Leeway[] CurveLeeways { get; }

    /// <summary>The gaps that were closed by merging.</summary>
    public List<NearMiss> Welds { get; } = [];

    /// <summary>The places that need a vertex, with repeats.</summary>
    private List<Point3> Candidates(PlaneDomain domain, List<Point2> crossings)
    {
        var candidates = new List<Point3>();
        foreach (var curve in domain.Curves)
        {
            candidates.Add(curve.Start);
            candidates.Add(curve.End);
        }

        foreach (var point in domain.Points.Concat(crossings))
            candidates.Add(point);
        Tangencies.AddTo(candidates, [.. domain.Curves], _tolerance, reachOf: _ => 0, _watch);
        return candidates;
    }

    private Leeway[] LeewayOfEachCurve(PlaneDomain domain, Stroke[] strokes)
    {
        var marks = domain.Marks.Any() ? new PointsNearCurves([.. domain.Marks], _watch) : null;
        var leeways = new Leeway[strokes.Length];
        foreach (var (index, curve) in domain.Curves.Index())
        {
            _watch.CheckAt(index);
            double reach = _rule == WeldRule.None ? 0 : ReachOf(curve, strokes[index], marks);
            leeways[index] = new Leeway(reach, [strokes[index]]);
        }

        return leeways;
    }

    private double ReachOf(Curve curve, Stroke stroke, PointsNearCurves? marks)
    {
        double magnitude = Math.Max(stroke.Bounds.Min.Magnitude, stroke.Bounds.Max.Magnitude);
        double rounding = HairOfStroke * stroke.Bounds.Diagonal + HairOfCoordinates * magnitude;
        if (_rule == WeldRule.Everywhere)
            rounding *= OvershootFactor;

        double reach = Math.Min(rounding, HairOfCurve * curve.TracedLength());
        foreach (var mark in marks?.Within(reach / HairOfMarkDistance, curve) ?? [])
            reach = Math.Min(reach, HairOfMarkDistance * mark.Gap);
        return reach;
    }

    private Leeway[] LeewayOfEachPoint(Curve[] curves, (int Start, int End)[] ends, int pointCount)
    {
        var leeways = new Leeway[pointCount];
        Array.Fill(leeways, Leeway.OfNoCurve);
        for (int curve = 0; curve < curves.Length; curve++)
        {
            _watch.CheckAt(curve);
            var (start, end) = ends[curve];
            bool isRepeatedCorner = start == end && curves[curve] is Line;
            if (isRepeatedCorner)
                continue;

            var atEnd = CurveLeeways[curve] with { IsLooseEnd = true };
            leeways[start] = leeways[start].With(atEnd);
            leeways[end] = leeways[end].With(atEnd);
        }

        return leeways;
    }

    /// <summary>In turn, each point that is not yet merged becomes a vertex, and takes in those it welds.</summary>
    /// <returns>The vertex of each point.</returns>
    private int[] MergeNearPoints(List<Point3> points, Leeway[] leeways)
    {
        var tree = new BoxTree(points.Count, i => Box.OfPoint(points[i]));
        var vertexOf = new int[points.Count];
        Array.Fill(vertexOf, NotMerged);

        var nearby = new List<int>();
        for (int point = 0; point < points.Count; point++)
        {
            _watch.CheckAt(point);
            if (vertexOf[point] != NotMerged)
                continue;

            vertexOf[point] = Positions.Count;
            var leeway = leeways[point];

            // Lone points come last, so any end of a curve that could take one in has had its turn.
            double reach = double.IsFinite(leeway.Reach) ? leeway.Reach : 0;
            foreach (int other in tree.Overlapping(Box.OfPoint(points[point]).Grown(reach), nearby))
            {
                double gap = (points[other] - points[point]).Length;
                if (vertexOf[other] != NotMerged || gap > leeways[point].WeldsWithin(leeways[other], _rule))
                    continue;

                vertexOf[other] = Positions.Count;
                leeway = leeway.With(leeways[other]);
                Welds.Add(new NearMiss(points[point].XY, gap));
            }

            Positions.Add(points[point].XY);
            Leeways.Add(leeway);
        }

        return vertexOf;
    }
}
