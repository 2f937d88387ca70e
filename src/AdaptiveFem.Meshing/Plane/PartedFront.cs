using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Runs the <see cref="Front{TMetric}"/> of a large mesh on several threads. It first advances along the cuts of a
/// <see cref="SpacePartition"/> alone, which leaves a seam of finished triangles on each. The parts between the seams
/// are then filled as meshes of their own, and joined.
/// </summary>
internal static class PartedFront
{
    public static void Advance<TMetric>(
        MetricMesh<TMetric> whole,
        int expectedNodes,
        MeshOptions options,
        CancellationToken cancellation
    )
        where TMetric : struct, IMetric<TMetric>
    {
        // A seam is graded by plain distances, which mean nothing under a stretched metric.
        if (expectedNodes < SpacePartition.LeastNodes || !TMetric.IsIsotropic)
        {
            whole.Reserve(whole.Mesh.PointCount + expectedNodes);
            new Front<TMetric>(whole, options).Advance(cancellation);
            return;
        }

        // The front would have come from the small sizes on the curves, and a seam that goes first must allow for them.
        var onCurves = Enumerable.Range(0, whole.Mesh.PointCount).Select(point => SourceAt(whole, point));
        var limits = new SizeSources(onCurves, options.Gradation);
        var samples = NodeForecast.SamplesInArea(
            whole.Mesh,
            new LimitedField<TMetric>(whole.Field, limits),
            SpacePartition.SampleCount
        );
        var partition = new SpacePartition(samples, expectedNodes, dimension: 2);
        new Front<TMetric>(whole, options, partition, limits).Advance(cancellation);

        var parts = PlanePart<TMetric>.Split(whole, partition);
        var tally = new NodeTally(options, whole.Mesh.PointCount);
        Workers.Each(parts.Length, index =>
        {
            var part = parts[index].Mesh;
            var ownOptions = options with { Progress = tally.OfPart(part.Mesh.PointCount) };
            part.Reserve(part.Mesh.PointCount + expectedNodes / parts.Length);
            new Front<TMetric>(part, ownOptions).Advance(cancellation);
            parts[index].SortPoints();
        });

        cancellation.ThrowIfCancellationRequested();
        var atJoints = PlanePart<TMetric>.Join(parts, whole);

        // Where a seam had a gap, the parts have met in long edges.
        new Front<TMetric>(whole, options).Reopen(atJoints, cancellation);
    }

    private static (Point3 At, double Size) SourceAt<TMetric>(MetricMesh<TMetric> mesh, int point)
        where TMetric : struct, IMetric<TMetric> => (mesh.Mesh.Points[point], mesh.Metrics[point].Size);
}
