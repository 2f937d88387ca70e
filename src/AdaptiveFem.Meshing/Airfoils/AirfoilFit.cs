using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>
/// Makes an airfoil of coordinates. It closes them at the trailing edge, and fits cubic splines that keep real
/// corners and keep the two sides apart. What it changes or doubts becomes a note or a warning.
/// </summary>
internal static class AirfoilFit
{
    /// <summary>A note lists no more corners than this, so that it stays one line.</summary>
    private const int MostListedCorners = 4;

    public static Airfoil Fit(string name, AirfoilCoordinates points)
    {
        Plausibility.RefuseSpikes(points);
        TrailingEdgeRepair.Apply(points);

        var breaks = new SplineBreaks(points);
        var curves = ThinEdge.FitWithSidesApart(points, breaks);
        RefuseSelfCrossing(points);

        WarnOfStraightSteps(points, breaks.StraightSteps);
        NoteCorners(points, breaks.Corners);
        Plausibility.Warn(points, curves);

        bool isBlunt = points.Gap != default;
        Curve[] outline = isBlunt ? [.. curves, new Line(points[^1], points[0])] : curves;
        return new Airfoil(name, outline, points.Warnings, points.Notes, isBlunt);
    }

    private static void RefuseSelfCrossing(AirfoilCoordinates points)
    {
        if (SelfCrossing.FirstSide(points.ToArray()) is not { } side)
            return;
        throw points.Error(
            side,
            $"the outline crosses itself after {points[side]}. Check the order and the signs of the points there."
        );
    }

    private static void WarnOfStraightSteps(AirfoilCoordinates points, int[] straightSteps)
    {
        if (straightSteps.Length == 0)
            return;
        int i = straightSteps[0];
        points.Warn(i, $"there is no point from {points[i]} to {points[i + 1]}, so the outline is straight there.");
    }

    private static void NoteCorners(AirfoilCoordinates points, int[] corners)
    {
        if (corners.Length == 0)
            return;
        string listed = string.Join(", ", corners.Take(MostListedCorners).Select(i => points[i]));
        string unlisted = corners.Length > MostListedCorners ? " and elsewhere" : "";
        points.Note(corners[0], $"the outline keeps a corner at {listed}{unlisted}.");
    }
}
