using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>Improves a complete triangulation as the options ask, and leaves its points in spatial order.</summary>
internal static class Improver
{
    private const int LaplacePasses = 4;

    /// <summary>The passes of smoothing that let the points settle after each change of the edges.</summary>
    private const int NewtonPasses = 2;

    /// <summary>Smoothing makes room for flips that were refused, so the two take turns.</summary>
    private const int ValenceRounds = 2;

    /// <summary>The repairs that any mesh may get: in a small one single triangles matter, and time does not.</summary>
    private const int BaseRepairBudget = 300;

    /// <summary>A mesh gets one more repair for this many triangles, since repairs are slow.</summary>
    private const int TrianglesPerRepair = 500;

    public static void Improve<TMetric>(
        MetricMesh<TMetric> metricMesh,
        MeshOptions options,
        CancellationToken cancellation
    )
        where TMetric : struct, IMetric<TMetric>
    {
        var mesh = metricMesh.Mesh;
        var watch = new StageWatch(options.Progress, cancellation).Begin("improving triangles", mesh.PointCount);

        // In spatial order, neighbours mostly share the cache and the block of a parallel sweep.
        if (!metricMesh.IsInSpatialOrder)
            metricMesh.SortPoints(watch);

        if (options.Improvement == Improvement.Laplace)
            new Smoother<TMetric>(metricMesh, watch).Sweep(LaplacePasses, SmoothingRule.Laplace);
        else if (options.Improvement == Improvement.Optimise)
            Optimise(metricMesh, options.MaxNodes, watch);
    }

    private static void Optimise<TMetric>(MetricMesh<TMetric> metricMesh, int maxNodes, StageWatch watch)
        where TMetric : struct, IMetric<TMetric>
    {
        var smoother = new Smoother<TMetric>(metricMesh, watch);
        var flips = new Flips<TMetric>(metricMesh, smoother, watch);
        for (int round = 0; round < ValenceRounds; round++)
        {
            flips.TowardValence();
            smoother.Sweep(NewtonPasses, SmoothingRule.Newton);
        }

        flips.TowardQuality();
        smoother.Sweep(NewtonPasses, SmoothingRule.Newton);

        int budget = BaseRepairBudget + metricMesh.Mesh.TriangleCount / TrianglesPerRepair;
        new PoorTriangleRepair<TMetric>(metricMesh, smoother, maxNodes).RepairWorst(budget, watch);
        smoother.Sweep(NewtonPasses, SmoothingRule.Newton);
    }
}
