using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// A triangulation with a metric at every point. It measures lengths and shapes in that metric, in which the ideal
/// triangle is equilateral with sides of 1.
/// </summary>
internal sealed class MetricMesh<TMetric>
    where TMetric : struct, IMetric<TMetric>
{
    /// <summary>A segment shorter than this, in the metric, lowers the size at its ends until it is not.</summary>
    private const double ShortSegment = 0.7;

    /// <summary>Sizes may grow this many times as fast as the gradation before the mesh is worth redoing.</summary>
    private const double GradationSlack = 1.6;

    public TMetric[] Metrics;

    /// <summary>For each point, the hint with which the field last found it.</summary>
    public int[] Hints;

    /// <param name="mesh">The constrained Delaunay triangulation of the boundary.</param>
    /// <param name="field">The field for new points.</param>
    /// <param name="onBoundary">The field for the points that are there, if it is another.</param>
    /// <param name="watch">The watch over the sampling.</param>
    public MetricMesh(
        Triangulation mesh,
        IMetricField<TMetric> field,
        IMetricField<TMetric>? onBoundary = null,
        StageWatch watch = default
    )
    {
        Mesh = mesh;
        Field = field;
        Metrics = new TMetric[mesh.Points.Length];
        Hints = new int[mesh.Points.Length];

        SampleAtPoints(onBoundary ?? field, watch);
        LowerSizesAtShortSegments();
    }

    public Triangulation Mesh { get; }

    public IMetricField<TMetric> Field { get; }

    /// <summary>The largest size in each zone; null where no zone has a limit.</summary>
    public double[]? LargestSizes { get; private set; }

    /// <summary>Whether the points are numbered so that neighbours in space are mostly so in memory.</summary>
    public bool IsInSpatialOrder { get; set; }

    /// <summary>A mesh of the same sizes, without points.</summary>
    public MetricMesh<TMetric> EmptyLike() => new(new Triangulation(0), Field) { LargestSizes = LargestSizes };

    /// <summary>Makes room for this many points in all, and for their triangles.</summary>
    public void Reserve(int points)
    {
        Mesh.Reserve(points);
        Array.Resize(ref Metrics, Mesh.Points.Length);
        Array.Resize(ref Hints, Mesh.Points.Length);
    }

    /// <summary>Drops all points and triangles for so many blank ones, which the caller fills in.</summary>
    public void Clear(int points, int triangles)
    {
        Mesh.ClearPoints(points);
        Mesh.ClearTriangles(triangles);
        Metrics = new TMetric[Mesh.Points.Length];
        Hints = new int[Mesh.Points.Length];
    }

    /// <summary>Puts the points in spatial order, and gives their old numbers.</summary>
    public int[] SortPoints(StageWatch watch = default)
    {
        int[] order = SpatialOrder.Of(Mesh.PointCount, point => Mesh.Points[point]);
        Renumber(order, watch);
        IsInSpatialOrder = true;
        return order;
    }

    /// <summary>Holds the sizes in each zone down, at the points that are there and at those to come.</summary>
    public void LimitSizes(double[] largestSizes)
    {
        LargestSizes = largestSizes;
        for (int edge = 0; edge < Mesh.EdgeCount; edge++)
        {
            ref var metric = ref Metrics[Mesh.Origin[edge]];
            metric = metric.Capped(largestSizes[Mesh.Region[Triangulation.TriangleOf(edge)]]);
        }
    }

    public int AddPoint(Point2 point, in TMetric metric, int hint)
    {
        int index = Mesh.AddPoint(point);
        if (index >= Metrics.Length)
        {
            Array.Resize(ref Metrics, Mesh.Points.Length);
            Array.Resize(ref Hints, Mesh.Points.Length);
        }

        Metrics[index] = metric;
        Hints[index] = hint;
        return index;
    }

    /// <summary>Drops the triangles that were removed, and numbers the points as they are listed.</summary>
    public void Renumber(int[] oldPoints, StageWatch watch = default)
    {
        TriangulationCompaction.Compact(Mesh, oldPoints, watch);

        var metrics = new TMetric[Mesh.Points.Length];
        var hints = new int[Mesh.Points.Length];
        for (int point = 0; point < oldPoints.Length; point++)
        {
            metrics[point] = Metrics[oldPoints[point]];
            hints[point] = Hints[oldPoints[point]];
        }

        Metrics = metrics;
        Hints = hints;
    }

    /// <summary>The points from which the size grows, to some neighbour, much faster than the gradation.</summary>
    public List<(Point2 At, double Size)> Dips(double gradation, StageWatch watch = default)
    {
        var dips = new SortedSet<int>();
        for (int edge = 0; edge < Mesh.EdgeCount; edge++)
        {
            watch.CheckAt(edge);
            int point = Mesh.Origin[edge];
            int neighbour = Mesh.Target(edge);
            double distance = Metrics[point].Distance(Mesh.Points[neighbour] - Mesh.Points[point]);
            double largestAllowed = Metrics[point].Size + GradationSlack * gradation * distance;
            if (Metrics[neighbour].Size > largestAllowed)
                dips.Add(point);
        }

        return [.. dips.Select(point => (Mesh.Points[point], Metrics[point].Size))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TMetric MeanMetric(int a, int b) => TMetric.Mean(Metrics[a], Metrics[b]);

    /// <summary>The distance between two points in the metric: 1 is as asked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Length(int a, int b) => MeanMetric(a, b).ToUnit(Mesh.Points[b] - Mesh.Points[a]).Length;

    public double EdgeLength(int edge) => Length(Mesh.Origin[edge], Mesh.Target(edge));

    /// <summary>The sides from a to b and from a to c, in the triangle's mean metric.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Point2 U, Point2 V) Sides(int a, int b, int c)
    {
        var metric = TMetric.Mean(Metrics[a], Metrics[b], Metrics[c]);
        var points = Mesh.Points;
        return (metric.ToUnit(points[b] - points[a]), metric.ToUnit(points[c] - points[a]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Point2 U, Point2 V) Sides(int triangle) =>
        Sides(Mesh.PointOf(triangle, 0), Mesh.PointOf(triangle, 1), Mesh.PointOf(triangle, 2));

    /// <summary>The quality alpha of abc in the metric: 1 if equilateral, 0 if flat, negative if clockwise.</summary>
    public double Alpha(int a, int b, int c)
    {
        var (u, v) = Sides(a, b, c);
        return Quality.Alpha(u, v);
    }

    /// <summary>The quality of the triangle to which a half-edge belongs.</summary>
    public double AlphaLeftOf(int edge) => Alpha(Mesh.Origin[edge], Mesh.Target(edge), Mesh.Apex(edge));

    /// <summary>Whether an inner edge can be flipped, to two triangles that are better than a given alpha.</summary>
    public bool CanFlip(int edge, double leastAlpha)
    {
        int left = Mesh.Apex(edge);
        int right = Mesh.ApexBeyond(edge);
        return Alpha(Mesh.Origin[edge], right, left) > leastAlpha
            && Alpha(Mesh.Target(edge), left, right) > leastAlpha
            && Mesh.CanFlip(edge);
    }

    /// <summary>
    /// Whether the origin of an edge can merge into its target, with every triangle that changes left better than a
    /// given alpha.
    /// </summary>
    public bool CanCollapse(int edge, double leastAlpha)
    {
        if (Mesh.Pinned[Mesh.Origin[edge]])
            return false;

        // The first and the last triangle around the origin lie at the edge, and vanish.
        int kept = Mesh.Target(edge);
        for (int spoke = Mesh.Around(edge); Mesh.Around(spoke) != edge; spoke = Mesh.Around(spoke))
        {
            if (!(Alpha(kept, Mesh.Target(spoke), Mesh.Apex(spoke)) > leastAlpha))
                return false;
        }

        return true;
    }

    private void SampleAtPoints(IMetricField<TMetric> field, StageWatch watch)
    {
        int hint = 0;
        for (int point = 0; point < Mesh.PointCount; point++)
        {
            watch.CheckAt(point);
            Metrics[point] = field.At(Mesh.Points[point], ref hint);
            Hints[point] = hint;
        }
    }

    private void LowerSizesAtShortSegments()
    {
        for (int edge = 0; edge < Mesh.EdgeCount; edge++)
        {
            if (!Mesh.IsOnSegment(edge))
                continue;

            int a = Mesh.Origin[edge];
            int b = Mesh.Target(edge);
            var segment = Mesh.Points[b] - Mesh.Points[a];
            LowerSizeIfShort(a, segment);
            LowerSizeIfShort(b, segment);
        }
    }

    private void LowerSizeIfShort(int end, Point2 segment)
    {
        var metric = Metrics[end];
        if (metric.ToUnit(segment).Length < ShortSegment)
            Metrics[end] = metric.Capped(metric.Distance(segment) / ShortSegment);
    }
}
