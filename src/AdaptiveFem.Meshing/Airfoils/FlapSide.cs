using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>The upper or the lower side of an undeflected element, as seen from the hinge of its flap.</summary>
internal sealed class FlapSide
{
    private readonly CurveChain _outline;
    private readonly double _nose;
    private readonly double _tail;
    private readonly Point2 _hinge;

    /// <param name="outline">The element's whole outline.</param>
    /// <param name="nose">The place on it at which the side starts.</param>
    /// <param name="tail">The place at which the side ends: the start of the outline, or the end of the skin.</param>
    /// <param name="hinge">The point about which the flap turns.</param>
    public FlapSide(CurveChain outline, double nose, double tail, Point2 hinge)
    {
        _outline = outline;
        _nose = nose;
        _tail = tail;
        _hinge = hinge;
        Foot = outline.Nearest(hinge, nose, tail);
    }

    /// <summary>The place that is nearest to the hinge. A circle about the hinge touches the side there.</summary>
    public double Foot { get; }

    /// <summary>The distance from the hinge to the <see cref="Foot"/>.</summary>
    public double Radius => SpokeTo(Foot).Length;

    /// <summary>The sign of a turn about the hinge toward the tail: counter-clockwise along the lower side.</summary>
    private int TowardTail => Math.Sign(_tail - _nose);

    /// <summary>
    /// Where the fixed and the turned part cross, if the flap turns toward this side. These are two places on either
    /// side of the foot that are equally far from the hinge, and the flap's angle apart. Null if there are none.
    /// </summary>
    public (double Fixed, double Turned)? Crossing(double radians)
    {
        // Seen from the hinge, the turned part covers the fixed one at the foot, and falls behind it further forward.
        bool IsUncovered(Point2 point) =>
            PlaceThatTurnsToward(point, radians) is { } turned && SpokeTo(turned).Length <= (point - _hinge).Length;

        if (_outline.First(Foot, _nose, IsUncovered) is not { } crossing)
            return null;
        return (crossing, PlaceThatTurnsToward(_outline.At(crossing), radians)!.Value);
    }

    /// <summary>The place on the flap that a turn brings onto the ray from the hinge through a fixed point.</summary>
    private double? PlaceThatTurnsToward(Point2 fixedPoint, double radians)
    {
        double wanted = AngleBehindFoot(fixedPoint) + radians;
        return _outline.First(Foot, _tail, point => AngleBehindFoot(point) >= wanted);
    }

    private double AngleBehindFoot(Point2 point) => TowardTail * SpokeTo(Foot).AngleTo(point - _hinge);

    private Point2 SpokeTo(double place) => _outline.At(place) - _hinge;
}
