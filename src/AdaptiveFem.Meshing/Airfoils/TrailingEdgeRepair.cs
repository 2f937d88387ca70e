using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>
/// Makes coordinates run counter-clockwise from the trailing edge back to it. A gap between their ends that runs
/// along the chord is a side that stops short, and is filled. One that runs across it is a <see cref="BluntEdge"/>.
/// </summary>
internal static class TrailingEdgeRepair
{
    /// <summary>In chords: if more than this is missing of one side, the file is taken to be cut off.</summary>
    private const double LongestMissing = 0.2;

    /// <summary>In chords: a wider gap across the chord is no blunt edge, but an open outline.</summary>
    private const double ThickestBase = 0.25;

    /// <summary>In chords: a shorter gap along the chord is no missing piece, and is taken for a base.</summary>
    private const double ShortestMissing = 1e-3;

    /// <summary>A gap is a missing piece if it is this many times as long along the chord as across it.</summary>
    private const double MissingSlenderness = 2;

    /// <summary>The outline goes all the way round if its gap is below this multiple of the steps beside it.</summary>
    private const double ClosingSteps = 1.5;

    /// <summary>
    /// An outline that goes all the way round starts at its tail if it starts behind this share of x.
    /// </summary>
    private const double ClosedTailShare = 0.9;

    /// <summary>The same for an outline with a gap, whose ends are its tail unless they are near the front.</summary>
    private const double OpenTailShare = 0.2;

    /// <summary>A side lacks only its last point if the gap is below this multiple of its last step.</summary>
    private const double OnePointSteps = 1.01;

    /// <summary>In chords: a longer missing piece earns a warning, even if it is only one point.</summary>
    private const double QuietMissing = 0.06;

    public static void Apply(AirfoilCoordinates points)
    {
        StartAtTail(points);
        bool isClockwise = Polygon.SignedArea(points.ToArray()) < 0;
        if (isClockwise)
            points.Reverse();
        BluntEdge.DropBasePoints(points);

        // The parts of the gap, in chords.
        var chord = points.Chord;
        double signedAlong = points.Gap.Dot(chord) / chord.SquaredLength;
        double along = Math.Abs(signedAlong);
        double across = Math.Abs(chord.Cross(points.Gap) / chord.SquaredLength);
        if (along > LongestMissing || across > ThickestBase)
            throw OpenOutline(points);

        if (along > Math.Max(ShortestMissing, MissingSlenderness * across))
            CompleteSide(points, missing: along, isLowerShort: signedAlong > 0);
        else if (points.Gap != default)
            BluntEdge.KeepOrClose(points);
    }

    /// <summary>
    /// An outline that was given from the nose, or all the way round from some other point, is turned to start at its
    /// rearmost point.
    /// </summary>
    private static void StartAtTail(AirfoilCoordinates points)
    {
        var bounds = Box.Around(points.ToArray());
        if (points.Gap.Length > (LongestMissing + ThickestBase) * bounds.Diagonal)
            throw OpenOutline(points);

        // Of an outline that is higher than long, x does not tell which end is the rear.
        bool isUpright = bounds.Extent.X < bounds.Extent.Y;
        if (isUpright || StartsAtRear(points, bounds))
            return;

        if (points[0] == points[^1])
            points.RemoveLast();
        int rearmost = Enumerable.Range(0, points.Count).MaxBy(i => points[i].X);
        points.StartAndEndAt(rearmost);
    }

    private static bool StartsAtRear(AirfoilCoordinates points, Box bounds)
    {
        double shorterEndStep = Math.Min(points.Step(0), points.Step(points.Count - 2));
        bool goesAllRound = points.Gap.Length < ClosingSteps * shorterEndStep;
        double tailShare = goesAllRound ? ClosedTailShare : OpenTailShare;
        return points.Tail.X > bounds.Min.X + tailShare * bounds.Extent.X;
    }

    /// <summary>Continues the side that is some chords short to the end of the other.</summary>
    private static void CompleteSide(AirfoilCoordinates points, double missing, bool isLowerShort)
    {
        Index shortEnd = isLowerShort ? ^1 : 0;
        double lastStep = isLowerShort ? points.Step(points.Count - 2) : points.Step(0);
        bool lacksOnlyLastPoint = missing * points.Chord.Length < OnePointSteps * lastStep && missing < QuietMissing;
        string text =
            Invariant($"this side ends {100 * missing:G2}% of the chord short of the trailing edge, ")
            + "and was continued to it.";
        if (lacksOnlyLastPoint)
            points.Note(shortEnd, text);
        else
            points.Warn(shortEnd, text);

        if (isLowerShort)
            points.RepeatFirstAtEnd();
        else
            points.RepeatLastAtStart();
    }

    private static InvalidInputException OpenOutline(AirfoilCoordinates points) =>
        points.Error(
            ^1,
            $"the outline is open: its ends are {points[0]} and {points[^1]}. "
                + "An airfoil runs from the trailing edge around the nose and back; is the file cut off?"
        );
}
