using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Tells, before any work is done, about how many nodes a metric field asks for. The area, or the length of the curves,
/// is cut into equal shares, and the density of nodes is sampled once in each. The forecast errs low: the densest
/// samples are left out, since one that lands on a singularity would count for its whole share. What they miss is left
/// to the <see cref="Forecasting.CrowdingWatch"/>.
/// </summary>
internal static class NodeForecast
{
    private const int AreaSamples = 400;
    private const int DroppedAreaSamples = AreaSamples / 50;
    private const int CurveSamples = 199;
    private const int DroppedCurveSamples = CurveSamples / 20;

    /// <summary>A forecast is rough, so only one of more than this many times the limit is refused.</summary>
    private const double RefusalFactor = 1.5;

    /// <summary>Room is made for this many times the forecast, so that the arrays seldom have to grow.</summary>
    private const double RoomFactor = 1.08;

    /// <summary>The nodes in the area that a coarse triangulation covers.</summary>
    public static double InArea<TMetric>(Triangulation coarse, IMetricField<TMetric> field)
        where TMetric : struct, IMetric<TMetric>
    {
        var nodes = SamplesInArea(coarse, field, AreaSamples).Select(sample => sample.Nodes);
        return SumWithoutLargest([.. nodes], DroppedAreaSamples);
    }

    /// <summary>One sample for each of so many equal shares of that area.</summary>
    public static NodeSample[] SamplesInArea<TMetric>(Triangulation coarse, IMetricField<TMetric> field, int count)
        where TMetric : struct, IMetric<TMetric>
    {
        double[] areas = [.. Enumerable.Range(0, coarse.TriangleCount).Select(coarse.Area)];
        double share = areas.Sum() / count;

        int hint = 0;
        NodeSample SampleIn(int triangle, int seed)
        {
            var (u, v) = coarse.Sides(triangle);
            var point = EvenSamples.InTriangle(coarse.PositionOf(triangle, 0), u, v, seed).XY;
            double areaInMetric = AreaOfUnitSquare(field.At(point, ref hint)) * share;

            // In a lattice of equilateral triangles with sides of 1, each node has the area sqrt(3) / 2.
            return new NodeSample(point, areaInMetric * 2 / Math.Sqrt(3));
        }

        return [.. EvenSamples.Cells(areas, count).Select(SampleIn)];
    }

    /// <summary>The nodes on curves. Sampling the area misses sizes that are tiny only there.</summary>
    public static double OnCurves<TMetric>(List<NetworkEdge> edges, IMetricField<TMetric> field)
        where TMetric : struct, IMetric<TMetric>
    {
        double share = edges.Sum(edge => edge.Length) / CurveSamples;

        var densities = new List<double>();
        double lengthSoFar = 0;
        int hint = 0;
        foreach (var edge in edges)
        {
            lengthSoFar += edge.Length;
            while (MiddleOfShare(densities.Count, share) < lengthSoFar)
            {
                double lengthToEnd = lengthSoFar - MiddleOfShare(densities.Count, share);
                double t = 1 - lengthToEnd / edge.Length;
                var metric = field.At(edge.Curve.At(t), ref hint);
                densities.Add(metric.ToUnit(edge.Curve.Tangent(t)).Length / edge.Length);
            }
        }

        return SumWithoutLargest(densities, DroppedCurveSamples) * share;
    }

    /// <summary>Refuses a forecast far beyond the limit, and otherwise gives the nodes to make room for.</summary>
    /// <exception cref="NodeLimitException">The forecast is far beyond the limit.</exception>
    public static int Within(double forecast, int maxNodes)
    {
        if (!(forecast <= RefusalFactor * maxNodes))
            throw new NodeLimitException(forecast, maxNodes);
        return (int)Math.Min(RoomFactor * forecast, maxNodes);
    }

    private static double MiddleOfShare(int sample, double share) => (sample + 0.5) * share;

    private static double SumWithoutLargest(List<double> values, int dropped) => values.Order().SkipLast(dropped).Sum();

    private static double AreaOfUnitSquare<TMetric>(TMetric metric)
        where TMetric : struct, IMetric<TMetric>
    {
        var alongX = metric.ToUnit(new Point2(1, 0));
        var alongY = metric.ToUnit(new Point2(0, 1));
        return alongX.Cross(alongY);
    }
}
