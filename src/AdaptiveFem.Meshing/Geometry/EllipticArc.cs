namespace AdaptiveFem.Meshing.Geometry;

/// <summary>
/// An arc of an ellipse, which is what any stretching or mirroring makes of an arc of a circle. It is measured from its
/// start, so that an arc with a far centre loses no digits.
/// </summary>
/// <param name="start">The first point.</param>
/// <param name="end">The last point, which the arc must reach but for rounding.</param>
/// <param name="spoke">The vector from the centre to the start.</param>
/// <param name="quarterSpoke">The vector from the centre to the point that is a quarter turn further on.</param>
/// <param name="sweep">The angle in radians from start to end, on the circle that the ellipse is an image of.</param>
internal sealed class EllipticArc(Point2 start, Point2 end, Point2 spoke, Point2 quarterSpoke, double sweep) : Curve
{
    /// <summary>However short an arc is, its stations show that it bends.</summary>
    private const int LeastPieces = 4;

    internal override double[] Stations =>
        Evenly(Math.Max(LeastPieces, (int)Math.Ceiling(DefaultPieces * Math.Abs(sweep) / Math.Tau)));

    public override Point2 At(double t)
    {
        if (t <= 0)
            return start;
        if (t >= 1)
            return end;

        // cos a - 1 = -2 sin^2(a / 2), without the cancellation.
        double halfSine = Math.Sin(t * sweep / 2);
        return start + (Math.Sin(t * sweep) * quarterSpoke - 2 * halfSine * halfSine * spoke);
    }

    internal override Point2 Tangent(double t) =>
        sweep * (Math.Cos(t * sweep) * quarterSpoke - Math.Sin(t * sweep) * spoke);
}
