using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>
/// Turns a plain flap. All of the outline behind the hinge turns as it is. The side that opens is closed by an arc
/// about the hinge, and the side that closes is trimmed where its fixed and turned parts cross.
/// </summary>
internal sealed class FlapDeflection
{
    /// <summary>
    /// In chords. A shorter arc or remnant would cost nodes and not show in the loads, so it is left out, and the next
    /// curve is stretched over the gap.
    /// </summary>
    private const double ShortestPiece = 1e-5;

    /// <summary>
    /// The nose and the trailing edge must be this many times as far from the hinge as the sides are. Nearer to either,
    /// the sides have no points of their own that are nearest to the hinge.
    /// </summary>
    private const double EdgeClearance = 1.1;

    /// <summary>In chords. A shorter flap would have only a few panels on a first mesh.</summary>
    private const double ShortestFlap = 0.002;

    private readonly Airfoil _element;
    private readonly PlainFlap _flap;
    private readonly CurveChain _outline;
    private readonly Point2 _hinge;
    private readonly FlapSide _upper;
    private readonly FlapSide _lower;

    private FlapDeflection(Airfoil element, PlainFlap flap)
    {
        _element = element;
        _flap = flap;
        _outline = new CurveChain(element.Curves);

        double lowerTail = element.IsBlunt ? _outline.End - 1 : _outline.End;
        double nose = _outline.Nearest(element.LeadingEdge, 0, lowerTail);
        _hinge = Point2.Lerp(SkinAtHinge(tail: 0, nose), SkinAtHinge(lowerTail, nose), 0.5);
        _upper = new FlapSide(_outline, nose, tail: 0, _hinge);
        _lower = new FlapSide(_outline, nose, lowerTail, _hinge);
    }

    private double Radians => double.DegreesToRadians(Math.Abs(_flap.Degrees));

    private double ShortestLength => ShortestPiece * _element.Chord;

    /// <exception cref="InvalidInputException">The element has no room for this hinge or this angle.</exception>
    public static DeflectedFlap Of(Airfoil element, PlainFlap flap) => new FlapDeflection(element, flap).Deflect();

    /// <summary>The curve itself if it starts at the point, and otherwise stretched to start there.</summary>
    private static Curve StartingAt(Point2 start, Curve curve)
    {
        if (curve.Start == start)
            return curve;
        return new TrimmedCurve(curve, from: 0, to: 1, start, curve.End) { StartShift = start - curve.Start };
    }

    private DeflectedFlap Deflect()
    {
        RequireRoomForHinge();
        var upper = JointOn(_upper, opens: _flap.Degrees > 0);
        var lower = JointOn(_lower, opens: _flap.Degrees < 0);
        var upperJoint = Turned(_outline.At(upper.Turned));
        var lowerJoint = Turned(_outline.At(lower.Turned));

        List<Curve> pieces = [.. TurnedCurves(0, upper.Turned)];
        if (upper.HasArc)
            pieces.Add(new Arc(upperJoint, _outline.At(upper.Fixed), _hinge));
        pieces.AddRange(_outline.Between(upper.Fixed, lower.Fixed, ShortestLength));
        if (lower.HasArc)
            pieces.Add(new Arc(_outline.At(lower.Fixed), lowerJoint, _hinge));
        pieces.AddRange(TurnedCurves(lower.Turned, _outline.End));

        var endsBefore = pieces.Prepend(pieces[^1]).Select(piece => piece.End);
        Curve[] curves = [.. endsBefore.Zip(pieces, StartingAt)];
        RequireNoCrossing(curves);

        var deflected = _element.WithCurves(curves);
        return new DeflectedFlap(deflected, _element.LeadingEdge, _hinge, upperJoint, lowerJoint);
    }

    /// <summary>The point of one side that lies straight across the chord from the hinge.</summary>
    private Point2 SkinAtHinge(double tail, double nose)
    {
        var chord = _element.TrailingEdge - _element.LeadingEdge;
        bool IsAhead(Point2 point) => (point - _element.LeadingEdge).Dot(chord) <= _flap.Hinge * chord.SquaredLength;

        return _outline.At(_outline.First(tail, nose, IsAhead) ?? nose);
    }

    private Joint JointOn(FlapSide side, bool opens)
    {
        if (side.Radius * Radians < ShortestLength)
            return new Joint(side.Foot, side.Foot, HasArc: false);
        if (opens)
            return new Joint(side.Foot, side.Foot, HasArc: true);

        if (side.Crossing(Radians) is var (fixedPlace, turnedPlace))
        {
            var gap = Turned(_outline.At(turnedPlace)) - _outline.At(fixedPlace);
            if (gap.Length < ShortestLength)
                return new Joint(fixedPlace, turnedPlace, HasArc: false);
        }

        throw TooSteep($"its skin does not meet the fixed part's near {_outline.At(side.Foot)}");
    }

    /// <summary>Trailing edge down is clockwise.</summary>
    private Point2 Turned(Point2 point) => _hinge + (point - _hinge).Rotated(-double.DegreesToRadians(_flap.Degrees));

    private IEnumerable<Curve> TurnedCurves(double from, double to) =>
        _outline.Between(from, to, ShortestLength).Select(curve => new MappedCurve(curve, Turned));

    private void RequireRoomForHinge()
    {
        double clearance = EdgeClearance * Math.Max(_upper.Radius, _lower.Radius);
        if ((_element.LeadingEdge - _hinge).Length < clearance)
            throw BadHinge("is too near the nose for the thickness there. Move it back.");
        if ((_element.TrailingEdge - _hinge).Length < Math.Max(clearance, ShortestFlap * _element.Chord))
            throw BadHinge("is too near the trailing edge to leave a flap. Move it forward.");
        if (!Polygon.Contains([.. Curve.Trace(_element.Curves)], _hinge))
            throw BadHinge("lies outside the element, as in a cove. Move it.");
    }

    private void RequireNoCrossing(Curve[] curves)
    {
        Point2[] closed = [.. curves.SelectMany(curve => curve.Trace().SkipLast(1)), curves[0].Start];
        if (SelfCrossing.FirstSide(closed) is { } side)
            throw TooSteep($"the outline crosses itself at {closed[side]}");
    }

    private InvalidInputException BadHinge(string cause) =>
        new(Invariant($"The hinge at x/c = {_flap.Hinge} of '{_element.Name}', which is {_hinge}, {cause}"));

    private InvalidInputException TooSteep(string cause) =>
        new(
            Invariant($"The flap of '{_element.Name}' cannot turn by {_flap.Degrees} degrees ")
                + Invariant($"about x/c = {_flap.Hinge}: {cause}. Take a smaller angle, or move the hinge.")
        );

    /// <summary>The places of the undeflected outline at which one side's fixed and turned parts end.</summary>
    private readonly record struct Joint(double Fixed, double Turned, bool HasArc);
}
