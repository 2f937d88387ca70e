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

    /// <summary>In sizes. A front leaves no sphere so large unless it was shut out.</summary>
    private const double RadiusAtGap = 1.5;

    /// <summary>The points that are there keep their numbers.</summary>
    public void Advance(int expectedNodes, StageTracker tracker)
    {
        var limits = dips.Count == 0 ? null : new SizeSources(dips, options.Gradation);
        if (expectedNodes < SpacePartition.LeastNodes)
        {
            Fill(whole, expectedNodes, limits, tracker);
            return;
        }

        // The front would have come from the small sizes on the surface, and a seam that goes first must allow for
        // them.
        var onSurface = whole.UsedPoints().Select(point => (whole.Points[point], whole.Sizes[point]));
        var seamLimits = new SizeSources(onSurface.Concat(dips), options.Gradation);
        var partition = new SpacePartition(Samples(seamLimits), expectedNodes, dimension: 3);
        new TetFront(whole, field, seamLimits, options, partition).Advance(tracker);

        var parts = SolidPart.Split(whole, partition);
        var tally = new NodeTally(options, whole.PointCount);
        Workers.Each(parts.Length, index =>
        {
            var part = parts[index].Mesh;
            var ownTracker = new StageTracker(tally.OfPart(part.PointCount), tracker.Cancellation);
            Fill(part, expectedNodes / parts.Length, limits, ownTracker);
        });

        tracker.Checkpoint();
        var atJoints = SolidPart.Join(parts, whole);

        // Where a seam had a gap, the parts have met in large faces.
        if (atJoints.Exists(IsFarTooLarge))
            new TetFront(whole, field, limits, options).Reopen(atJoints, tracker);
    }

    private bool IsFarTooLarge(int tet) =>
        Math.Sqrt(Circumsphere.Of(whole, tet).SquaredRadius) > RadiusAtGap * whole.Sizes[whole.CornersOf(tet)[0]];

    private void Fill(Tetrahedralisation mesh, int newNodes, SizeSources? limits, StageTracker tracker)
    {
        mesh.Reserve(mesh.PointCount + newNodes, mesh.TetCount + TetsPerPoint * newNodes);
        new TetFront(mesh, field, limits, options).Advance(tracker);
    }

    /// <summary>One for each equal share of the volume, in the tetrahedron that has that share's middle.</summary>
    private NodeSample[] Samples(SizeSources limits)
    {
        double[] volumes = Workers.Map(whole.TetCount, tet => whole.IsRemoved(tet) ? 0 : whole.VolumeOf(tet));
        double share = volumes.Sum() / SpacePartition.SampleCount;
        var samples = new List<NodeSample>();
        double volumeSoFar = 0;
        int hint = 0;
        for (int tet = 0; tet < volumes.Length; tet++)
        {
            volumeSoFar += volumes[tet];
            while ((samples.Count + 0.5) * share < volumeSoFar)
            {
                var point = ScatteredPoint(tet, seed: samples.Count);
                double size = limits.Limit(point, field.CheckedAt(point, dimension: 3, ref hint));
                samples.Add(new NodeSample(point, share / (size * size * size)));
            }
        }

        return [.. samples];
    }

    /// <summary>
    /// The roots make up for the tetrahedron's widening away from its first corner and its first edge.
    /// </summary>
    private Point3 ScatteredPoint(int tet, int seed)
    {
        var corners = whole.CornersOf(tet);
        Point3 Toward(int corner, Point3 target, double share) =>
            whole.Points[corner] + share * (target - whole.Points[corner]);

        var onEdge = Toward(corners[2], whole.Points[corners[3]], Scramble.Fraction(3 * seed));
        var onFace = Toward(corners[1], onEdge, Math.Sqrt(Scramble.Fraction(3 * seed + 1)));
        return Toward(corners[0], onFace, Math.Cbrt(Scramble.Fraction(3 * seed + 2)));
    }
}
