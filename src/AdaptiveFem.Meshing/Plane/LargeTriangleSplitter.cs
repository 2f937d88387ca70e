using AdaptiveFem.Meshing.Sizing;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>Splits the triangles of a finished mesh that exceed their zone's limit on area, until none does.</summary>
internal sealed class LargeTriangleSplitter<TMetric>(MetricMesh<TMetric> metricMesh, Zone[] zones, MeshOptions options)
    where TMetric : struct, IMetric<TMetric>
{
    /// <summary>Smoothing may enlarge triangles again, so it follows only the first rounds of splits.</summary>
    private const int SmoothedRounds = 3;

    private const int SmoothingPasses = 2;

    /// <summary>Each later round halves the large triangles, so this many would meet any limit.</summary>
    private const int MostRounds = 64;

    private readonly Triangulation _mesh = metricMesh.Mesh;
    private readonly Cavity _cavity = new(metricMesh.Mesh, isExact: false);

    /// <exception cref="NodeLimitException">The splits need too many nodes.</exception>
    public void SplitAll(StageWatch watch)
    {
        var large = _mesh.TrianglesWhere(IsTooLarge, watch);
        for (int round = 0; large.Count > 0; round++)
        {
            if (round == MostRounds)
                throw new ComputationException($"The area limit cannot be kept at {_mesh.Centroid(large[0])}.");

            foreach (var (step, triangle) in large.Index())
            {
                watch.CheckAt(step);

                // The split of a neighbour may have halved it already.
                if (IsTooLarge(triangle))
                    Split(triangle);
            }

            if (round < SmoothedRounds && options.Improvement != Improvement.None)
            {
                var smoother = new Smoother<TMetric>(metricMesh, watch);
                new Flips<TMetric>(metricMesh, smoother, watch).TowardQuality();
                smoother.Sweep(SmoothingPasses, SmoothingRule.Newton);
            }

            large = _mesh.TrianglesWhere(IsTooLarge, watch);
        }
    }

    private bool IsTooLarge(int triangle) => _mesh.Area(triangle) > zones[_mesh.Region[triangle]].MostArea;

    /// <summary>Adds a point on the longest side that is no segment, or at the centroid if all are.</summary>
    private void Split(int triangle)
    {
        if (_mesh.PointCount >= options.MaxNodes)
            throw new NodeLimitException(needed: 0, options.MaxNodes);

        int corner = _mesh.PointOf(triangle, 0);
        var metric = metricMesh.Metrics[corner];
        int edge = LongestInnerSide(triangle);
        var point = edge == NoEdge ? _mesh.Centroid(triangle) : _mesh.MiddleOf(edge);
        bool fits = edge == NoEdge ? _cavity.Dig(triangle, point, metric) : _cavity.TryTakeEdge(edge, point);
        if (fits)
            _cavity.Fill(metricMesh.AddPoint(point, metric, metricMesh.Hints[corner]));
    }

    private int LongestInnerSide(int triangle)
    {
        int longest = NoEdge;
        for (int corner = 0; corner < 3; corner++)
        {
            int edge = EdgeOf(triangle, corner);
            if (_mesh.IsOnSegment(edge))
                continue;

            if (longest == NoEdge || metricMesh.EdgeLength(edge) > metricMesh.EdgeLength(longest))
                longest = edge;
        }

        return longest;
    }
}
