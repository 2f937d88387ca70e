using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Curves that were drawn in one go: a loop, or a chain of inner curves up to where it ends or branches. Their corners
/// were meant as they are, while another stroke's may be rounded versions of points on them.
/// </summary>
internal sealed class Stroke
{
    public Box Bounds { get; private set; } = Box.Empty;

    /// <summary>Whether it has no end, and meets no other stroke at the ends of its curves.</summary>
    public bool IsRing { get; private set; } = true;

    /// <summary>The stroke of each of a domain's curves.</summary>
    /// <param name="domain">The domain.</param>
    /// <param name="ends">The points at which each curve starts and ends.</param>
    /// <param name="pointCount">The number of those points.</param>
    public static Stroke[] OfEachCurve(PlaneDomain domain, (int Start, int End)[] ends, int pointCount)
    {
        var together = new DisjointSets(ends.Length);
        int curvesInLoops = 0;
        foreach (var loop in domain.Loops)
        {
            for (int i = 1; i < loop.Curves.Length; i++)
                together.Join(curvesInLoops, curvesInLoops + i);
            curvesInLoops += loop.Curves.Length;
        }

        int[] pointsOfEnds = [.. ends.SelectMany(curve => new[] { curve.Start, curve.End })];
        var curvesAtPoint = Adjacency.Invert(pointsOfEnds, pointCount, 2);
        for (int point = 0; point < pointCount; point++)
        {
            if (curvesAtPoint[point] is [int first, int second] && Math.Min(first, second) >= curvesInLoops)
                together.Join(first, second);
        }

        int[] strokeOfCurve = together.Labels(out int strokeCount);
        Stroke[] strokes = [.. Enumerable.Range(0, strokeCount).Select(_ => new Stroke())];
        foreach (var (index, curve) in domain.Curves.Index())
        {
            var stroke = strokes[strokeOfCurve[index]];
            stroke.Bounds = stroke.Bounds.With(Box.Around(curve.Trace()));
            stroke.IsRing &= curvesAtPoint[ends[index].Start].Length == 2 && curvesAtPoint[ends[index].End].Length == 2;
        }

        return Array.ConvertAll(strokeOfCurve, stroke => strokes[stroke]);
    }
}
