using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>
/// Runs the <see cref="TetFront"/> of a large mesh on several threads. It first advances along the cuts of a
/// <see cref="SpacePartition"/> alone, which leaves a seam of finished tetrahedra on each. The parts between the seams
/// are then filled as solids of their own, and joined.
/// </summary>
/// <param name="whole">Tetrahedra that fill the solid, with sizes at their points.</param>
/// <param name="field">The sizes asked for.</param>
/// <param name="dips">Further places with a small size, from which sizes are graded.</param>
/// <param name="options">Gives the gradation, the order of the front and the limit on nodes.</param>
internal sealed class PartedTetFront(
    Tetrahedralisation whole,
    SizeField field,
    List<(Point3 At, double Size)> dips,
    MeshOptions options
)
{
    /// <summary>The room to reserve. A mesh has six to seven tetrahedra for each inner point.</summary>
    private const int TetsPerPoint = 7;

    /// <summary>The points that are there keep their numbers.</summary>
    /// <param name="expectedNodes">The forecast, which decides on the parts.</param>
    /// <param name="limits">The sizes that the dips allow, if there are any.</param>
    /// <param name="tracker">Takes the progress.</param>
    public void Advance(int expectedNodes, SizeSources? limits, StageTracker tracker)
    {
        if (expectedNodes < SpacePartition.LeastNodes)
        {
            FrontWithRoom(whole, expectedNodes, limits).Advance(tracker, inSpatialOrder: false);
            return;
        }

        // The front would have come from the small sizes on the surface, and a seam that goes first must allow for
        // them.
        var onSurface = whole.UsedPoints().Select(point => (whole.Points[point], whole.Sizes[point]));
        var seamLimits = new SizeSources(onSurface.Concat(dips), options.Gradation);
        var partition = new SpacePartition(Samples(seamLimits), expectedNodes, dimension: 3);
        new TetFront(whole, field, seamLimits, options, partition).Advance(tracker, inSpatialOrder: true);

        var parts = SolidPart.Split(whole, partition);
        var tally = new NodeTally(options, whole.PointCount);
        Workers.Each(parts.Length, index =>
        {
            var part = parts[index].Mesh;
            var ownTracker = new StageTracker(tally.OfPart(part.PointCount), tracker.Cancellation);
            FrontWithRoom(part, expectedNodes / parts.Length, limits).Advance(ownTracker, inSpatialOrder: true);
        });

        tracker.Checkpoint();
        var atJoints = SolidPart.Join(parts, whole);

        // Where a seam had a gap, the parts have met in large faces.
        new TetFront(whole, field, limits, options).Reopen(atJoints, tracker);
    }

    private TetFront FrontWithRoom(Tetrahedralisation mesh, int newNodes, SizeSources? limits)
    {
        mesh.Reserve(mesh.PointCount + newNodes, mesh.TetCount + TetsPerPoint * newNodes);
        return new TetFront(mesh, field, limits, options);
    }

    /// <summary>One for each equal share of the volume.</summary>
    private NodeSample[] Samples(SizeSources limits)
    {
        double[] volumes = Workers.Map(whole.TetCount, tet => whole.IsRemoved(tet) ? 0 : whole.VolumeOf(tet));
        double share = volumes.Sum() / SpacePartition.SampleCount;
        var points = whole.Points;
        int hint = 0;
        NodeSample SampleIn(int tet, int seed)
        {
            var (a, b, c, d) = TetCorners.Of(whole.CornersOf(tet));
            var point = EvenSamples.InTetrahedron(points[a], points[b], points[c], points[d], seed);
            double size = limits.Limit(point, field.CheckedAt(point, dimension: 3, ref hint));
            return new NodeSample(point, share / (size * size * size));
        }

        return [.. EvenSamples.Cells(volumes, SpacePartition.SampleCount).Select(SampleIn)];
    }
}
