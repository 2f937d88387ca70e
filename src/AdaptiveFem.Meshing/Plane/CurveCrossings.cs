using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;
using static AdaptiveFem.Meshing.Plane.NetworkChords;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Finds where the edges of a network meet other than at their ends. Inner curves, regions and cuts may cross anything
/// but themselves. Outlines and holes may not cross each other, since it would be unclear which is which.
/// </summary>
internal static class CurveCrossings
{
    /// <summary>
    /// Beside a cusp the two curves lie closer than rounding can tell. So a meeting does not count within this share
    /// of the shorter chord from an end that they have in common.
    /// </summary>
    private const double CuspAllowance = 0.01;

    /// <summary>The places, on the true curves. Of those between one pair of chords, it finds the first.</summary>
    /// <exception cref="InvalidInputException">
    /// Curves cross that may not, or any at all if none are allowed.
    /// </exception>
    public static List<Point2> Find(NetworkChords chords, PlaneDomain domain, bool areAllowed, StageWatch watch)
    {
        var places = new List<Point2>();
        var nearby = new List<int>();
        for (int i = 0; i < chords.All.Count; i++)
        {
            watch.Cancellation.ThrowIfCancellationRequested();
            var first = chords.All[i];
            foreach (int j in chords.Tree.Overlapping(first.Bounds, nearby))
            {
                var second = chords.All[j];
                if (j <= i || FindCrossing(first, second) is not { } place)
                    continue;

                string? objection = ObjectionTo(first.Edge, second.Edge, domain);
                if (objection is not null || !areAllowed)
                    throw CrossingError(
                        first.Edge.Name,
                        second.Edge.Name,
                        place,
                        objection ?? "Let them share a point."
                    );
                places.Add(place);
            }
        }

        return places;
    }

    /// <summary>The advice for two edges that may not cross; null for those that may.</summary>
    private static string? ObjectionTo(NetworkEdge first, NetworkEdge second, PlaneDomain domain)
    {
        bool IsPlain(NetworkEdge edge) => edge.IsOnOutline || edge.Loops.Exists(loop => domain.Loops[loop].IsPlain);

        // Without loops, a ring of curves stands for one.
        bool shareRing = first.Leeway.Strokes.Any(stroke => stroke.IsRing && second.Leeway.Strokes.Contains(stroke));
        if (shareRing || first.Loops.Exists(second.Loops.Contains))
            return "A loop may not cross itself.";
        if (first == second)
            return "Divide it into curves that do not.";
        return IsPlain(first) && IsPlain(second) ? domain.AdviceOnCrossing : null;
    }

    private static Point2? FindCrossing(EdgeChord a, EdgeChord b)
    {
        var first = a.Chord;
        var second = b.Chord;
        bool sharesStart = second.EndsAt(first.Start);
        bool sharesEnd = second.EndsAt(first.End);
        if (!sharesStart && !sharesEnd)
            return first.FindMeeting(second, isAllowed: _ => false);

        // Pieces that leave a joint at an obtuse angle, or are both straight, do not meet again.
        var joint = sharesStart ? first.Start : first.End;
        bool isObtuse = AwayFrom(joint, first).Dot(AwayFrom(joint, second)) < 0;
        if (isObtuse || (a.Edge.IsStraight && b.Edge.IsStraight))
            return null;

        double allowance = CuspAllowance * Math.Min(first.Length, second.Length);
        bool IsBesideSharedEnd(Point2 place) =>
            (place - joint).Length <= allowance || (sharesEnd && (place - first.End).Length <= allowance);

        return first.FindMeeting(second, IsBesideSharedEnd);
    }

    /// <summary>The vector from one end of a chord to the other, whichever of them the joint is.</summary>
    private static Point2 AwayFrom(Point2 joint, CurveChord chord) => chord.Start + chord.End - 2 * joint;

    private static InvalidInputException CrossingError(
        string firstName,
        string secondName,
        Point2 place,
        string advice
    ) => new($"{WhichCross(firstName, secondName)} at {place}. {advice}");

    private static string WhichCross(string firstName, string secondName)
    {
        if (firstName != secondName)
            return $"The curves '{firstName}' and '{secondName}' cross";
        if (firstName == Curve.DefaultName)
            return "Two curves cross";
        return $"The curve '{firstName}' crosses itself";
    }
}
