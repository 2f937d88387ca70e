using AdaptiveFem.Meshing.Sizing;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Sweeps that change which points are joined, and move none. A point's valence is the number of triangles at it.
/// The ideal is one for every 60 degrees, and its excess is how many more it has.
/// </summary>
internal sealed class Flips<TMetric>(MetricMesh<TMetric> metricMesh, Smoother<TMetric> smoother, StageWatch watch)
    where TMetric : struct, IMetric<TMetric>
{
    private const int IdealInnerValence = 6;

    /// <summary>A change for the sake of valence may leave triangles this poor, since smoothing follows.</summary>
    private const double RecoverableAlpha = 0.5;

    /// <summary>
    /// A flip lowers the sum of squared excesses if those of the edge's ends top those of its apexes by more than 2.
    /// The further half leaves out slight gains at the boundary, where excesses are not whole.
    /// </summary>
    private const float LeastFlipImbalance = 2.5f;

    /// <summary>A free point with a lower excess has only three or four triangles.</summary>
    private const float LowValenceExcess = -1.5f;

    /// <summary>A collapse takes a triangle from two points, which together must not be short of them.</summary>
    private const float LeastApexExcess = -0.5f;

    /// <summary>Triangles with a higher alpha are not worth the test of their three edges.</summary>
    private const double PoorAlpha = 0.87;

    /// <summary>A flip must raise the worse alpha by this much, so that ties and rounding cause none.</summary>
    private const double LeastAlphaGain = 0.01;

    private readonly Triangulation _mesh = metricMesh.Mesh;

    private float[]? _excess;

    /// <summary>Evens out the valences by flips, and then removes the points whose valence is still low.</summary>
    public void TowardValence()
    {
        // Flips and collapses keep the excesses up to date, and smoothing does not change them.
        float[] excess = _excess ??= ValenceExcess();
        watch.Check();
        FlipUnbalancedEdges(excess);
        watch.Check();

        for (int point = 0; point < _mesh.PointCount; point++)
        {
            if (excess[point] < LowValenceExcess && _mesh.IsFree(point))
                MergeIntoNeighbour(point, excess);
        }
    }

    /// <summary>Flips each edge of a poor triangle where the worse of the two triangles gets better.</summary>
    public void TowardQuality()
    {
        foreach (int triangle in _mesh.TrianglesWhere(IsPoor, watch))
        {
            for (int edge = EdgeOf(triangle); edge < EdgeOf(triangle + 1); edge++)
            {
                if (_mesh.IsOnSegment(edge))
                    continue;

                double worse = Math.Min(metricMesh.AlphaLeftOf(edge), metricMesh.AlphaLeftOf(_mesh.Twin[edge]));
                if (metricMesh.CanFlip(edge, worse + LeastAlphaGain))
                    Flip(edge);
            }
        }
    }

    private void Flip(int edge)
    {
        _mesh.Flip(edge);
        smoother.WakeCornersOf(TriangleOf(edge));
        smoother.WakeCornersOf(TriangleOf(_mesh.Twin[edge]));
    }

    private bool IsPoor(int triangle) => metricMesh.AlphaLeftOf(EdgeOf(triangle)) < PoorAlpha;

    private float[] ValenceExcess()
    {
        // A pinned point may have less than a full turn of triangles, so its ideal is summed from their angles.
        var excess = new float[_mesh.PointCount];
        for (int point = 0; point < excess.Length; point++)
            excess[point] = _mesh.Pinned[point] ? 0 : -IdealInnerValence;

        for (int edge = 0; edge < _mesh.EdgeCount; edge++)
        {
            if (_mesh.IsRemoved(TriangleOf(edge)))
                continue;

            int point = _mesh.Origin[edge];
            excess[point]++;
            if (_mesh.Pinned[point])
                excess[point] -= IdealTrianglesInAngle(edge);
        }

        return excess;
    }

    /// <summary>The angle of a triangle at the origin of one of its half-edges, in units of 60 degrees.</summary>
    private float IdealTrianglesInAngle(int edge)
    {
        var (u, v) = metricMesh.Sides(_mesh.Origin[edge], _mesh.Target(edge), _mesh.Apex(edge));
        return (float)(u.AngleTo(v) * 3 / Math.PI);
    }

    /// <summary>A flip takes a triangle from each end of the edge, and gives one to each apex.</summary>
    private void FlipUnbalancedEdges(float[] excess)
    {
        // Most triangles have three regular corners, and no flip of their sides can gain enough.
        bool IsIrregular(int triangle) =>
            excess[_mesh.PointOf(triangle, 0)] != 0
            | excess[_mesh.PointOf(triangle, 1)] != 0
            | excess[_mesh.PointOf(triangle, 2)] != 0;

        foreach (int triangle in _mesh.TrianglesWhere(IsIrregular, watch))
        {
            for (int edge = EdgeOf(triangle); edge < EdgeOf(triangle + 1); edge++)
            {
                if (_mesh.IsFirstOfTwins(edge))
                    FlipIfUnbalanced(edge, excess);
            }
        }
    }

    private void FlipIfUnbalanced(int edge, float[] excess)
    {
        int twin = _mesh.Twin[edge];
        int a = _mesh.Origin[edge];
        int b = _mesh.Origin[twin];
        int left = _mesh.Apex(edge);
        int right = _mesh.Apex(twin);
        float imbalance = excess[a] + excess[b] - excess[left] - excess[right];
        if (imbalance < LeastFlipImbalance || !metricMesh.CanFlip(edge, RecoverableAlpha))
            return;

        Flip(edge);
        excess[a]--;
        excess[b]--;
        excess[left]++;
        excess[right]++;
    }

    /// <summary>Collapses an edge of a point, unless none can go without harm.</summary>
    private void MergeIntoNeighbour(int point, float[] excess)
    {
        int edge = BestEdgeToCollapse(point, excess);
        if (edge == NoEdge || ApexExcess(edge, excess) < LeastApexExcess)
            return;

        // The neighbour gains the point's 6 + excess triangles, less the two at the edge, which it also loses.
        excess[_mesh.Target(edge)] += excess[point] + 2;
        excess[_mesh.Apex(edge)]--;
        excess[_mesh.ApexBeyond(edge)]--;
        for (int spoke = _mesh.Around(edge); spoke != edge; spoke = _mesh.Around(spoke))
            smoother.WakeCornersOf(TriangleOf(spoke));
        _mesh.Collapse(edge);
    }

    /// <summary>Of a point's edges that can collapse, the one whose apexes can best spare a triangle.</summary>
    private int BestEdgeToCollapse(int point, float[] excess)
    {
        int best = NoEdge;
        int first = _mesh.Leaving[point];
        int edge = first;
        do
        {
            bool isBetter = best == NoEdge || ApexExcess(edge, excess) > ApexExcess(best, excess);
            if (isBetter && metricMesh.CanCollapse(edge, RecoverableAlpha))
                best = edge;
            edge = _mesh.Around(edge);
        } while (edge != first);

        return best;
    }

    private float ApexExcess(int edge, float[] excess) => excess[_mesh.Apex(edge)] + excess[_mesh.ApexBeyond(edge)];
}
