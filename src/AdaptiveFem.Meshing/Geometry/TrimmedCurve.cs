namespace AdaptiveFem.Meshing.Geometry;

/// <summary>
/// The part of a curve between two parameters, as a curve of its own. Its ends are given points, so that it meets its
/// neighbours exactly.
/// </summary>
internal sealed class TrimmedCurve(Curve whole, double from, double to, Point2 start, Point2 end) : Curve
{
    /// <summary>
    /// A station within this share of its interval from an end is left out. It would leave a chord too short to tell
    /// the sides of a cusp apart.
    /// </summary>
    private const double EndMargin = 0.25;

    /// <summary>How far a weld has moved the start. The shift fades along the curve, which thus stays smooth.</summary>
    public Point2 StartShift { get; init; }

    /// <summary>The same for the end.</summary>
    public Point2 EndShift { get; init; }

    internal override double[] Stations => field ??= TrimmedStations();

    public override Point2 At(double t)
    {
        if (t <= 0)
            return start;
        if (t >= 1)
            return end;
        return whole.At(from + t * (to - from)) + Point2.Lerp(StartShift, EndShift, t);
    }

    private double[] TrimmedStations()
    {
        double[] all = whole.Stations;
        var inner = new List<double>();
        for (int i = 1; i < all.Length - 1; i++)
        {
            bool isClearOfStart = all[i] - from > EndMargin * (all[i] - all[i - 1]);
            bool isClearOfEnd = to - all[i] > EndMargin * (all[i + 1] - all[i]);
            if (isClearOfStart && isClearOfEnd)
                inner.Add((all[i] - from) / (to - from));
        }

        // It takes three stations to show a bend.
        if (inner.Count == 0)
            inner.Add(0.5);
        return [0, .. inner, 1];
    }
}
