using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>Improves a complete triangulation, and leaves its points in spatial order.</summary>
internal static class Improver
{
    public static void Improve<TMetric>(MetricMesh<TMetric> work, MeshOptions options, CancellationToken cancellation) where TMetric : struct, IMetric<TMetric>
    {
        var mesh = work.Mesh;
        Tune.Lap("front");
        work.Renumber(SpatialOrder.Of(mesh.PointCount, i => mesh.Points[i]));
        Tune.Lap("renumber");
        var (smoother, flips) = (new Smoother<TMetric>(work), new Flips<TMetric>(work));
        if (options.Improvement == Improvement.Laplace) smoother.Sweep(4, laplace: true);
        if (options.Improvement != Improvement.Optimise) return;

        for (int round = 0; round < Tune.Get("RO", 2); round++)
        {
            cancellation.ThrowIfCancellationRequested();
            flips.TowardValence();
            Tune.Lap("valence");
            smoother.Sweep((int)Tune.Get("S1", 2), laplace: false);
            Tune.Lap("smooth");
        }

        flips.TowardQuality();
        Tune.Lap("quality");
        smoother.Sweep((int)Tune.Get("S2", 2), laplace: false);
        Tune.Lap("smooth");
        new Surgery<TMetric>(work, options.MaxNodes).Mend((int)Tune.Get("BU", 300) + mesh.TriangleCount / 500);
        Tune.Lap("surgery");
        smoother.Sweep((int)Tune.Get("S3", 2), laplace: false);
        Tune.Lap("smooth");
    }
}
