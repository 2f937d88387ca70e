using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>A part of the line in which two planes meet, with the distances of its ends along that line.</summary>
internal readonly record struct Stretch(Point3 Start, double From, Point3 End, double To)
{
    /// <summary>
    /// Where a triangle meets a plane; null if it does not. A corner within the tolerance is in the plane.
    /// </summary>
    /// <param name="triangle">The triangle.</param>
    /// <param name="plane">The plane.</param>
    /// <param name="direction">The unit vector along the line.</param>
    /// <param name="tolerance">The distance within which things coincide.</param>
    public static Stretch? Across(Triangle3 triangle, PiecePlane plane, Point3 direction, double tolerance)
    {
        var corners = triangle.Corners;
        double[] heights = Array.ConvertAll(corners, plane.HeightOf);
        int SideOf(int corner) => Math.Abs(heights[corner]) <= tolerance ? 0 : Math.Sign(heights[corner]);

        Stretch? stretch = null;
        void Include(Point3 point)
        {
            double distance = direction.Dot(point);
            var single = new Stretch(point, distance, point, distance);
            stretch = stretch?.With(single) ?? single;
        }

        for (int corner = 0; corner < 3; corner++)
        {
            int next = (corner + 1) % 3;
            if (SideOf(corner) == 0)
                Include(corners[corner]);
            if (SideOf(corner) * SideOf(next) >= 0)
                continue;

            // From the lower end, so that both triangles at this side find the same point.
            var (low, high) = heights[corner] < 0 ? (corner, next) : (next, corner);
            double share = heights[low] / (heights[low] - heights[high]);
            Include(corners[low] + share * (corners[high] - corners[low]));
        }

        return stretch;
    }

    /// <summary>Joins the stretches that overlap or touch.</summary>
    public static List<Stretch> Merged(IEnumerable<Stretch> stretches, double tolerance)
    {
        var merged = new List<Stretch>();
        foreach (var stretch in stretches.OrderBy(stretch => stretch.From))
        {
            if (merged.Count > 0 && stretch.From <= merged[^1].To + tolerance)
                merged[^1] = merged[^1].With(stretch);
            else
                merged.Add(stretch);
        }

        return merged;
    }

    /// <summary>The part that two stretches share, which may be one point; null if they are apart.</summary>
    public Stretch? Within(Stretch other, double tolerance)
    {
        var startsLater = other.From > From ? other : this;
        var endsSooner = other.To < To ? other : this;
        if (endsSooner.To < startsLater.From - tolerance)
            return null;
        return new Stretch(startsLater.Start, startsLater.From, endsSooner.End, endsSooner.To);
    }

    /// <summary>The part between two shares of its length.</summary>
    public Stretch Part(double fromShare, double toShare) =>
        new(
            Start + fromShare * (End - Start),
            double.Lerp(From, To, fromShare),
            Start + toShare * (End - Start),
            double.Lerp(From, To, toShare)
        );

    private Stretch With(Stretch other)
    {
        var startsSooner = other.From < From ? other : this;
        var endsLater = other.To > To ? other : this;
        return new Stretch(startsSooner.Start, startsSooner.From, endsLater.End, endsLater.To);
    }
}
