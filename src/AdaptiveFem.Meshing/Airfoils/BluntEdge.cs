using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>
/// Finds the base of a blunt trailing edge: the flat end that joins the two sides across the chord.
/// </summary>
internal static class BluntEdge
{
    /// <summary>A base runs across the chord, and along it by at most this share of that.</summary>
    private const double MostBaseLean = 0.2;

    /// <summary>In degrees: a base ends where the outline turns by this much onto a side.</summary>
    private const double BaseCornerTurn = 50;

    /// <summary>An outline must keep more points than this when those on its base are dropped.</summary>
    private const int TooFewPoints = 4;

    /// <summary>In chords: a dropped point further than this from the base was a tab, and earns a warning.</summary>
    private const double LeastTabHeight = 0.002;

    /// <summary>
    /// In chords. A thinner base is two units in the fifth decimal at most, and so rounding in the coordinates.
    /// </summary>
    private const double ThinnestBase = 2.5e-5;

    /// <summary>In chords: a thicker base makes a flatback, whose wake is no thin layer.</summary>
    private const double FlatbackBase = 0.02;

    /// <summary>The power of x/c by which the sides are drawn together. It leaves the front nearly as it is.</summary>
    private const int ClosingPower = 4;

    /// <summary>Drops the points at either end that only draw the base.</summary>
    public static void DropBasePoints(AirfoilCoordinates points)
    {
        // Reversing brings the other end to the front, and after both ends restores the order.
        var droppedEnds = new List<(Point2 At, string Warning)>();
        for (int end = 0; end < 2; end++)
        {
            int count = CountFirstPointsOnBase(points);
            if (count > 0)
            {
                string text = $"the point {points[0]} sticks out across the trailing edge, and was left out.";
                droppedEnds.Add((points[0], points.About(0, text)));
                points.RemoveFirst(count);
            }

            points.Reverse();
        }

        foreach (var (at, warning) in droppedEnds)
        {
            if (at.DistanceToSegment(points[0], points[^1]) > LeastTabHeight * points.Chord.Length)
            {
                points.Warnings.Add(warning);
                return;
            }
        }
    }

    /// <summary>
    /// Leaves the gap between the ends as a base, unless it has no thickness or the sides have crossed.
    /// </summary>
    public static void KeepOrClose(AirfoilCoordinates points)
    {
        var chord = points.Chord;
        double thickness = chord.Cross(points.Gap) / chord.SquaredLength;
        if (thickness > FlatbackBase)
            points.Warn(0, FlatbackWarning(thickness));
        if (thickness >= ThinnestBase)
            return;

        double gap = points.Gap.Length / chord.Length;
        if (gap >= ThinnestBase)
            points.Note(0, Invariant($"the two sides miss each other by {gap:0.0e0} chords, and were drawn together."));
        points.MoveTo(Closed(points));
    }

    private static string FlatbackWarning(double thickness) =>
        Invariant($"the trailing edge is {100 * thickness:G2}% of the chord thick. ")
        + "The air behind it is modelled as a smooth, closed tail, but really sheds vortices. "
        + "Other models of that tail differ by 0.02 to 0.04 in Cl, which the error bar leaves out, "
        + "and none of them gives the drag of the base.";

    /// <summary>How many of the first points run across the chord up to a corner; none if no corner comes.</summary>
    private static int CountFirstPointsOnBase(AirfoilCoordinates points)
    {
        var chord = points.Chord;
        int firstThird = points.Count / 3;
        for (int i = 1; i < firstThird && points.Count - i > TooFewPoints; i++)
        {
            var fromEnd = points[i] - points[0];
            double along = Math.Abs(fromEnd.Dot(chord));
            double across = Math.Abs(fromEnd.Cross(chord));
            if (along > MostBaseLean * across)
                return 0;
            if (Math.Abs(points.Turn(i)) >= BaseCornerTurn)
                return i;
        }

        return 0;
    }

    /// <summary>Moves each side toward the other by half the gap times a power of x/c.</summary>
    private static Point2[] Closed(AirfoilCoordinates points)
    {
        int nose = points.Nose;
        var chord = points.Chord;
        var gap = points.Gap;
        double Chordwise(Point2 point) => (point - points[nose]).Dot(chord);

        var closed = new Point2[points.Count];
        closed[0] = points.Tail;
        closed[^1] = points.Tail;
        foreach (int i in points.InnerIndices)
        {
            bool isUpper = i < nose;
            var endOfSide = isUpper ? points[0] : points[^1];
            double xOverC = Math.Clamp(Chordwise(points[i]) / Chordwise(endOfSide), 0, 1);
            double halfInward = isUpper ? -0.5 : 0.5;
            closed[i] = points[i] + halfInward * Math.Pow(xOverC, ClosingPower) * gap;
        }

        return closed;
    }
}
