using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>Fits cubic splines through airfoil coordinates, keeping real corners and keeping the two sides apart.</summary>
internal static class AirfoilFit
{
    /// <summary>The least angle between the two sides at the edge, in radians: a true cusp has no room for cells.</summary>
    private const double LeastWedge = 0.004;

    /// <summary>In chords: how far each side may be moved to part them, and how far before the user is warned.</summary>
    private const double MostParting = 0.003, QuietParting = 3e-4;

    public static Airfoil Fit(string name, Coordinates points)
    {
        RefuseSpikes(points);
        TrailingEdge.Sharpen(points);
        int[] corners = [0, .. Enumerable.Range(1, points.Count - 2).Where(IsCorner(points)), points.Count - 1];
        var curves = Parted(points, corners);

        if (Crossing(points.ToArray()) is { } crossing) throw points.Error(crossing, $"the outline crosses itself after {points[crossing]}. Check the order and the signs of the points there.");
        foreach (int bump in Enumerable.Range(2, Math.Max(0, points.Count - 4)).Where(i => IsBump(points, i)).Take(1))
            points.Warnings.Add(points.About(bump, $"the point {points[bump]} stands out from its neighbours. It is used as given; check it for a typing error."));
        if (curves[0].Tangent(0).Unit.Dot(curves[^1].Tangent(1).Unit) > 0.5)
            points.Warnings.Add(points.About(0, $"the trailing edge is round, so the lift depends on where the flow leaves it. It is made to leave at {points[0]}."));
        return new Airfoil(name, curves, points.Warnings, points.Notes);
    }

    /// <summary>The first side of a closed polygon that meets another which is not its neighbour.</summary>
    public static int? Crossing(Point2[] closed)
    {
        var (tree, near) = (new BoxTree(closed.Length - 1, i => Box.Around(closed[i], closed[i + 1])), new List<int>());
        return Enumerable.Range(0, closed.Length - 1).Cast<int?>().FirstOrDefault(side => side is { } i
            && tree.Overlapping(Box.Around(closed[i], closed[i + 1]), near)
                .Any(j => j > i + 1 && j - i < closed.Length - 2 && Predicates.SegmentsMeet(closed[i], closed[i + 1], closed[j], closed[j + 1])));
    }

    /// <summary>A mistyped digit sends the outline far out and straight back.</summary>
    private static void RefuseSpikes(Coordinates points)
    {
        double Step(int i) => (points[Math.Clamp(i + 1, 1, points.Count - 1)] - points[Math.Clamp(i, 0, points.Count - 2)]).Length;
        for (int i = 2; i < points.Count - 2; i++)
        {
            double detour = Math.Min(Step(i - 1), Step(i)), direct = (points[i + 1] - points[i - 1]).Length;
            bool goesOn = (points[i - 1] - points[i - 2]).Dot(points[i + 2] - points[i + 1]) > 0;
            if (goesOn && detour > 1.2 * direct && detour > 1.5 * Math.Max(Step(i - 2), Step(i + 1)) && detour > 0.02 * points.Chord.Length)
                throw points.Error(i, $"the point {points[i]} lies far off the outline, between {points[i - 1]} and {points[i + 1]}. Correct it or remove it.");
        }
    }

    private static bool IsBump(Coordinates points, int i) =>
        Math.Abs(points.Turn(i)) > 12 && points.Turn(i - 1) * Math.Sign(points.Turn(i)) < -3 && points.Turn(i + 1) * Math.Sign(points.Turn(i)) < -3
        && points[i].DistanceToSegment(points[i - 1], points[i + 1]) > 1e-3 * points.Chord.Length;

    /// <summary>A corner turns far more than its neighbours. A coarsely tabulated round nose does too, so there the bar is higher.</summary>
    private static Func<int, bool> IsCorner(Coordinates points)
    {
        var (nose, chord) = (points.Nose, points.Chord.Length);
        return i =>
        {
            double turn = Math.Abs(points.Turn(i)), beside = Math.Max(Math.Abs(points.Turn(i - 1)), Math.Abs(points.Turn(i + 1)));
            return (points[i] - points[nose]).Length < 0.06 * chord ? turn > 60 && turn > 30 * beside : turn > 60 || (turn > 12 && turn > 5 * beside);
        };
    }

    private static Curve[] Splines(Point2[] points, int[] corners) => [.. corners.Zip(corners.Skip(1), (from, to) => Spline(points[from..(to + 1)]))];

    private static Curve Spline(Point2[] points)
    {
        if (points.Length == 2) return new Line(points[0], points[1]);
        double[] parameters = BSpline.Parameters(points, 1);
        return BSpline.Hermite(points, parameters, BSpline.Slopes(points, parameters), Curve.DefaultName);
    }

    /// <summary>
    /// Near a thin edge, rounded coordinates or the splines through them can cross. The sides are then
    /// moved apart equally, which keeps the camber line, by the least amount that cures it.
    /// </summary>
    private static Curve[] Parted(Coordinates points, int[] corners)
    {
        var (given, nose, chord) = (points.ToArray(), points.Nose, points.Chord.Length);
        var curves = Splines(given, corners);
        if (TooThin(curves, chord) is not { } reach) return curves;

        reach = Math.Max(reach, Math.Max((given[1] - given[0]).Length, (given[^2] - given[0]).Length));
        var upward = -((given[1] - given[0]).Unit + (given[^2] - given[0]).Unit).Unit.Left;
        for (double amount = 0.1 * LeastWedge * reach; amount < MostParting * chord; amount *= 1.3)
        {
            double Swell(double share) => amount * share * Math.Exp(1 - share);
            points.Move([.. given.Select((point, i) => point + (i < nose ? 1 : -1) * Swell((point - given[0]).Length / reach) * upward)]);
            curves = Splines(points.ToArray(), corners);
            if (TooThin(curves, chord) is not null || Crossing(points.ToArray()) is not null) continue;
            (amount < QuietParting * chord ? points.Notes : points.Warnings)
                .Add(points.About(0, Invariant($"the two sides touch near the trailing edge, and were each moved out by up to {amount / chord:0.0e0} chords.")));
            return curves;
        }

        int place = Crossing(given) ?? 0;
        throw points.Error(place, $"the two sides cross near {given[place]}. Check the order and the signs of the points there.");
    }

    /// <summary>The farthest distance from the edge at which the sides are closer than the least wedge allows.</summary>
    private static double? TooThin(Curve[] curves, double chord)
    {
        Curve upper = curves[0], lower = curves[^1];
        double Length(Curve curve) => curve.Trace().Zip(curve.Trace().Skip(1), (a, b) => (b - a).Length).Sum();
        double upperLength = Length(upper), lowerLength = Length(lower);
        for (double distance = Math.Min(0.25 * chord, Math.Min(upperLength, lowerLength)); distance > 1e-6 * chord; distance /= 1.05)
        {
            var above = upper.At(distance / upperLength);
            double guess = 1 - distance / lowerLength, t = lower.Nearest(above, guess, Math.Max(0, 2 * guess - 1), 1);
            bool facing = upper.Tangent(distance / upperLength).Unit.Dot(lower.Tangent(t).Unit) < -0.7;
            if (facing && lower.Tangent(t).Unit.Cross(above - lower.At(t)) < LeastWedge * Math.Min(distance, 0.005 * chord)) return distance;
        }

        return null;
    }
}
