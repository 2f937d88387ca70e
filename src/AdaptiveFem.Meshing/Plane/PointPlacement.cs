using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Inserts a point over an edge of the front. It tries the ideal point, at the wanted distances from both ends of the
/// edge, and then the circumcentre of the edge's triangle. A point fits if no segment hides it from the edge, and it
/// keeps clear of other points and of segments.
/// </summary>
internal sealed class PointPlacement<TMetric>(MetricMesh<TMetric> metricMesh, MeshOptions options, SizeSources? limits)
    where TMetric : struct, IMetric<TMetric>
{
    /// <summary>The least distance from a new point to any other, in sizes: no edge is made much too short.</summary>
    private const double PointClearance = 0.7;

    /// <summary>The least distance from a new point to a segment, in sizes: no flat triangle is made on it.</summary>
    private const double SegmentClearance = 0.35;

    /// <summary>A circumcentre that is this many sizes away is too far from the front to be tried.</summary>
    private const double FarthestCircumcentre = 2;

    /// <summary>The ideal point is held between these shares of its edge, so that the triangle is not thin.</summary>
    private const double LeastShareAlong = 0.2;

    private const double MostShareAlong = 0.8;

    /// <summary>The ideal point is held at least this share of its edge's length away from the edge.</summary>
    private const double LeastHeight = 0.5;

    /// <summary>Ends a walk that goes in circles, as one can in a triangulation that is not Delaunay.</summary>
    private const int LongestWalk = 100_000;

    private readonly Triangulation _mesh = metricMesh.Mesh;
    private readonly double _gradation = options.Gradation;

    /// <summary>After an insertion, the rim and the triangles around the new point.</summary>
    public Cavity Cavity { get; } = new(metricMesh.Mesh, isExact: false);

    /// <summary>Inserts a point to the left of a half-edge. False, with nothing changed, if none fits.</summary>
    /// <exception cref="NodeLimitException">A point fits, but the mesh has all the nodes that it may have.</exception>
    public bool TryInsertOver(int edge)
    {
        int a = _mesh.Origin[edge];
        int b = _mesh.Target(edge);
        var metric = metricMesh.MeanMetric(a, b);
        var side = metric.ToUnit(_mesh.Points[b] - _mesh.Points[a]);
        var baseEdge = new BaseEdge(edge, a, b, metric, side);

        int hint = metricMesh.Hints[a];
        return TryIdealPoint(baseEdge, ref hint) || TryCircumcentre(baseEdge, ref hint);
    }

    /// <summary>
    /// A first guess lies one size from both ends (Kucwaj 1997, eq. 4.3, with the mean of their sizes). The size at
    /// the guess then corrects each distance to the mean of the sizes at its two ends (eq. 4.4).
    /// </summary>
    private bool TryIdealPoint(in BaseEdge edge, ref int hint)
    {
        var guess = PointOver(edge, fromA: 1, fromB: 1);
        int triangle = _mesh.Locate(guess, TriangleOf(edge.HalfEdge), LongestWalk);
        if (triangle == NoTriangle)
            return false;

        var metric = GradedMetricAt(guess, edge, ref hint);
        double fromA = WantedDistance(edge, edge.A, guess, metric);
        double fromB = WantedDistance(edge, edge.B, guess, metric);
        var point = PointOver(edge, fromA, fromB);
        if (point != guess)
            triangle = _mesh.Locate(point, triangle, LongestWalk);

        return triangle != NoTriangle && TryInsert(point, triangle, metric, hint);
    }

    private bool TryCircumcentre(in BaseEdge edge, ref int hint)
    {
        var start = _mesh.Points[edge.A];
        var toApex = edge.Metric.ToUnit(_mesh.Points[_mesh.Apex(edge.HalfEdge)] - start);
        var toCentre = Point2.Circumcentre(edge.Side, toApex);
        if (!(toCentre.SquaredLength < FarthestCircumcentre * FarthestCircumcentre))
            return false;

        var centre = start + edge.Metric.FromUnit(toCentre);
        int triangle = _mesh.Locate(centre, TriangleOf(edge.HalfEdge), LongestWalk);
        if (triangle == NoTriangle)
            return false;

        var metric = GradedMetricAt(centre, edge, ref hint);
        return TryInsert(centre, triangle, metric, hint);
    }

    /// <summary>
    /// The point left of an edge at given distances from its ends, in the edge's metric. Where those distances make a
    /// thin triangle or none, the point is moved to make a sound one.
    /// </summary>
    private Point2 PointOver(in BaseEdge edge, double fromA, double fromB)
    {
        // The two circles meet at these shares of the edge's length, along it and across it.
        double squaredLength = edge.Side.SquaredLength;
        double along = 0.5 + (fromA * fromA - fromB * fromB) / (2 * squaredLength);
        along = double.MaxNative(LeastShareAlong, double.MinNative(MostShareAlong, along));
        double squaredHeight = fromA * fromA / squaredLength - along * along;
        double height = Math.Sqrt(double.MaxNative(LeastHeight * LeastHeight, squaredHeight));

        var offset = along * edge.Side + height * edge.Side.Left;
        return _mesh.Points[edge.A] + edge.Metric.FromUnit(offset);
    }

    /// <summary>The length that a new edge from one end toward the guess should have, in the edge's metric.</summary>
    private double WantedDistance(in BaseEdge edge, int end, Point2 guess, in TMetric atGuess)
    {
        var offset = guess - _mesh.Points[end];
        var alongOffset = TMetric.Mean(atGuess, metricMesh.Metrics[end]);
        return edge.Metric.ToUnit(offset).Length / alongOffset.ToUnit(offset).Length;
    }

    /// <summary>The field's metric, held down to what the zone and the gradation from the edge's ends allow.</summary>
    private TMetric GradedMetricAt(Point2 point, in BaseEdge edge, ref int hint)
    {
        var metric = metricMesh.Field.At(point, ref hint);
        double largest = double.MinNative(GradedSize(edge.A, point), GradedSize(edge.B, point));
        if (metricMesh.LargestSizes is { } largestInZone)
            largest = double.MinNative(largest, largestInZone[_mesh.Region[TriangleOf(edge.HalfEdge)]]);
        if (limits is not null)
            largest = limits.Limit(point, Math.Min(largest, metric.Size));
        return metric.Capped(largest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double GradedSize(int from, Point2 point)
    {
        ref var metric = ref metricMesh.Metrics[from];
        return metric.Size + _gradation * metric.Distance(point - _mesh.Points[from]);
    }

    private bool TryInsert(Point2 point, int triangle, in TMetric metric, int hint)
    {
        bool fits = Cavity.Dig(triangle, point, metric) && IsClearOfRim(point, metric);
        if (!fits)
            return false;
        if (_mesh.PointCount >= options.MaxNodes)
            throw new NodeLimitException(needed: 0, options.MaxNodes);

        Cavity.Fill(metricMesh.AddPoint(point, metric, hint));
        return true;
    }

    /// <summary>Whether a point keeps its clearances. What is nearest to it lies on the rim of its cavity.</summary>
    private bool IsClearOfRim(Point2 point, in TMetric metric)
    {
        var rim = Cavity.Rim;
        for (int i = 0; i < rim.Length; i++)
        {
            int neighbour = rim[i].From;
            var toNeighbour = _mesh.Points[neighbour] - point;
            var mean = TMetric.Mean(metric, metricMesh.Metrics[neighbour]);
            if (mean.ToUnit(toNeighbour).SquaredLength < PointClearance * PointClearance)
                return false;
            if (!rim[i].IsOnSegment)
                continue;

            int next = rim[(i + 1) % rim.Length].From;
            var toNext = _mesh.Points[next] - point;
            double toSegment = new Point2(0, 0).DistanceToSegment(metric.ToUnit(toNeighbour), metric.ToUnit(toNext));
            if (toSegment < SegmentClearance)
                return false;
        }

        return true;
    }

    /// <summary>The edge over which a point is placed.</summary>
    /// <param name="HalfEdge">Its half-edge in the open triangle.</param>
    /// <param name="A">The point at which that starts.</param>
    /// <param name="B">The point at which that ends.</param>
    /// <param name="Metric">The mean of the metrics at A and B.</param>
    /// <param name="Side">The vector from A to B, in that metric.</param>
    private readonly record struct BaseEdge(int HalfEdge, int A, int B, TMetric Metric, Point2 Side);
}
