using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>Finds where a polygon crosses or touches itself.</summary>
internal static class SelfCrossing
{
    /// <summary>The first side that meets another which is not its neighbour. Side i starts at point i.</summary>
    /// <param name="points">The polygon's points. If the last is not the first again, a side joins them.</param>
    public static int? FirstSide(Point2[] points)
    {
        Point2[] closed = points[0] == points[^1] ? points : [.. points, points[0]];
        Box BoundsOf(int side) => Box.Around(closed[side], closed[side + 1]);

        int sideCount = closed.Length - 1;
        var tree = new BoxTree(sideCount, BoundsOf);
        var near = new List<int>();
        for (int side = 0; side < sideCount; side++)
        {
            foreach (int other in tree.Overlapping(BoundsOf(side), near))
            {
                bool areFirstAndLast = side == 0 && other == sideCount - 1;
                if (other <= side + 1 || areFirstAndLast)
                    continue;
                if (Predicates.SegmentsMeet(closed[side], closed[side + 1], closed[other], closed[other + 1]))
                    return side;
            }
        }

        return null;
    }
}
