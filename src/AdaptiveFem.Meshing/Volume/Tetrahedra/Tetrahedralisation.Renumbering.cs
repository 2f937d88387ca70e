using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

internal sealed partial class Tetrahedralisation
{
    /// <summary>Renumbering leaves room for one more tetrahedron in so many, since flips add a few.</summary>
    private const int TetsPerSpareTet = 32;

    /// <summary>The room that it leaves besides, which counts in a small mesh.</summary>
    private const int LeastSpareTets = 64;

    /// <summary>
    /// Drops what was removed, and numbers the points along a space-filling curve and the tetrahedra by their lowest
    /// corners. What is near in space is then near in memory.
    /// </summary>
    public void Renumber(StageTracker tracker)
    {
        int[] oldPoints = UsedPointsAlongCurve();
        int[] newPointOf = InverseOrder(oldPoints, PointCount);
        int[] oldTets = TetsByLowestCorner(newPointOf, oldPoints.Length, tracker);
        tracker.Checkpoint();
        int[] newTetOf = InverseOrder(oldTets, TetCount);

        ReorderTets(oldTets.Length, newTetOf, newPointOf, tracker);

        Points = Array.ConvertAll(oldPoints, point => Points[point]);
        Sizes = Array.ConvertAll(oldPoints, point => Sizes[point]);
        TetAtPoint = Array.ConvertAll(oldPoints, point => newTetOf[TetAtPoint[point]]);
        PointCount = oldPoints.Length;
        NoteInnerWallsAnew();
    }

    private static int WithSpareTets(int count) => count + count / TetsPerSpareTet + LeastSpareTets;

    /// <summary>The new number of each old one, given the old number of each new one.</summary>
    private static int[] InverseOrder(int[] oldNumbers, int oldCount)
    {
        var newNumbers = new int[oldCount];
        for (int i = 0; i < oldNumbers.Length; i++)
            newNumbers[oldNumbers[i]] = i;
        return newNumbers;
    }

    private int[] UsedPointsAlongCurve()
    {
        int[] used = UsedPoints();
        int[] order = SpatialOrder.Of(used.Length, i => Points[used[i]]);
        return Array.ConvertAll(order, i => used[i]);
    }

    /// <summary>The tetrahedra that were not removed, sorted by the lowest new number among their corners.</summary>
    private int[] TetsByLowestCorner(int[] newPointOf, int newPointCount, StageTracker tracker)
    {
        int[] lowestCorners = tracker.Map(TetCount, tet =>
        {
            if (IsRemoved(tet))
                return NoPoint;

            var corners = CornersOf(tet);
            int lowerOfFirstTwo = Math.Min(newPointOf[corners[0]], newPointOf[corners[1]]);
            int lowerOfLastTwo = Math.Min(newPointOf[corners[2]], newPointOf[corners[3]]);
            return Math.Min(lowerOfFirstTwo, lowerOfLastTwo);
        });
        return Adjacency.Invert(lowestCorners, newPointCount).Items;
    }

    /// <summary>Goes through the old order, since scattered writes wait less for memory than scattered reads.</summary>
    private void ReorderTets(int newCount, int[] newTetOf, int[] newPointOf, StageTracker tracker)
    {
        int capacity = WithSpareTets(newCount);
        var corners = new int[HalfFace.PerTet * capacity];
        var twins = new HalfFace[HalfFace.PerTet * capacity];
        tracker.Blocks(TetCount, (start, end) =>
        {
            for (int oldTet = start; oldTet < end; oldTet++)
            {
                if (IsRemoved(oldTet))
                    continue;

                foreach (var oldFace in HalfFace.AllOf(oldTet))
                {
                    var face = HalfFace.Of(newTetOf[oldTet], oldFace.OppositeCorner);
                    var twin = TwinOf(oldFace);
                    corners[face.Index] = newPointOf[PointOpposite(oldFace)];
                    twins[face.Index] = twin.IsWall ? twin : HalfFace.Of(newTetOf[twin.Tet], twin.OppositeCorner);
                }
            }
        });

        _corners = corners;
        _twins = twins;
        TetCount = newCount;
        Array.Resize(ref Marks, capacity);
        _removedTets.Clear();
    }
}
