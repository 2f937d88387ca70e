using System.Numerics;
using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// Moves all points that are not fixed toward regular tetrahedra. Each takes one damped Newton step on its
/// <see cref="StarCost"/>, so no move inverts any.
/// </summary>
internal sealed class TetSmoother(Tetrahedralisation mesh, SlidingConstraints constraints, StageTracker tracker)
{
    /// <summary>A shorter move, in sizes, is not made.</summary>
    private const double NegligibleMove = 0.01;

    /// <summary>A step that does not lower the cost is cut to this share.</summary>
    private const double StepShrink = 0.4;

    /// <summary>A point stays where it is if so many steps fail.</summary>
    private const int MostAttempts = 3;

    /// <summary>
    /// A large mesh is cut into so many ranges of points, whatever the thread count. More would allow more threads,
    /// but leave more points on the seams, which go in series.
    /// </summary>
    private const int MostRanges = 4;

    /// <summary>A smaller range is mostly seam.</summary>
    private const int LeastPointsInRange = 1000;

    /// <summary>So many points take a few milliseconds.</summary>
    private const int PointsPerCheckpoint = 1024;

    /// <summary>
    /// Smooths every point so many times. Points whose neighbours are all in their own range go in parallel, and
    /// those on the seams between ranges follow.
    /// </summary>
    public void Sweep(int passes)
    {
        var oppositeFaces = mesh.FacesOppositeEachPoint(tracker);
        int rangeCount = RangeCountFor(mesh.PointCount);
        int rangeLength = mesh.PointCount / rangeCount + 1;
        var seams = new List<int>[rangeCount];
        for (int pass = 0; pass < passes; pass++)
        {
            Workers.Each(rangeCount, i =>
                seams[i] = SmoothWithin(new PointRange(i * rangeLength, rangeLength), oppositeFaces)
            );
            SmoothSeams(seams, oppositeFaces);
        }
    }

    /// <summary>A power of two, which shares out evenly.</summary>
    private static int RangeCountFor(int points) =>
        1 << BitOperations.Log2((uint)Math.Clamp(points / LeastPointsInRange, 1, MostRanges));

    /// <summary>Smooths the points of a range, and gives those that must wait for having a neighbour outside.</summary>
    private List<int> SmoothWithin(PointRange range, Adjacency oppositeFaces)
    {
        var triangles = new List<OrientedTriangle>();
        var star = new PackedStar();
        var seam = new List<int>();
        int end = Math.Min(mesh.PointCount, range.First + range.Length);
        for (int point = range.First; point < end; point++)
        {
            if (point % PointsPerCheckpoint == 0)
                tracker.Checkpoint();

            bool isWithin = GatherTriangles(point, oppositeFaces, range, triangles);
            if (isWithin)
                Smooth(point, triangles, star);
            else
                seam.Add(point);
        }

        return seam;
    }

    private void SmoothSeams(List<int>[] seams, Adjacency oppositeFaces)
    {
        var triangles = new List<OrientedTriangle>();
        var star = new PackedStar();
        var allPoints = new PointRange(0, mesh.PointCount);
        foreach (int point in seams.SelectMany(seam => seam))
        {
            tracker.Step();
            GatherTriangles(point, oppositeFaces, allPoints, triangles);
            Smooth(point, triangles, star);
        }
    }

    /// <summary>Lists the triangles opposite a point, or none if it is fixed. False if they leave the range.</summary>
    private bool GatherTriangles(int point, Adjacency oppositeFaces, PointRange range, List<OrientedTriangle> triangles)
    {
        triangles.Clear();
        if (constraints.IsFixed(point))
            return true;

        foreach (int faceIndex in oppositeFaces[point])
        {
            var triangle = mesh.TriangleAt(new HalfFace(faceIndex));
            if (!range.Holds(triangle))
                return false;
            triangles.Add(triangle);
        }

        return true;
    }

    private void Smooth(int point, List<OrientedTriangle> triangles, PackedStar star)
    {
        if (triangles.Count == 0)
            return;

        var place = mesh.Points[point];
        star.Pack(mesh.Points, triangles);
        if (!StarCost.TryNewtonStep(place, star, constraints.ProjectionFor(point), out var step, out double cost))
            return;

        double negligible = NegligibleMove * mesh.Sizes[point];
        for (int attempt = 0; attempt < MostAttempts && step.Length > negligible; attempt++)
        {
            var trial = place + step;
            if (StarCost.At(trial, star) < cost)
            {
                mesh.Points[point] = trial;
                return;
            }

            step = StepShrink * step;
        }
    }

    /// <summary>Points with consecutive numbers, which after renumbering are close together in space.</summary>
    private readonly record struct PointRange(int First, int Length)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(OrientedTriangle triangle) => Holds(triangle.A) & Holds(triangle.B) & Holds(triangle.C);

        /// <summary>A point before the range wraps to a large unsigned offset, so one comparison is enough.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool Holds(int point) => (uint)(point - First) < (uint)Length;
    }
}
