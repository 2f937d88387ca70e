using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The air that stands still behind a blunt trailing edge, as the stream sees it: a tail that continues the two sides,
/// and closes along a cubic within 2.5 times its thickness (Drela 1989).
/// </summary>
internal sealed class DeadAirShape
{
    /// <summary>The length of the tail over the thickness of the base.</summary>
    private const double Slenderness = 2.5;

    /// <summary>
    /// The most that the tail thins per unit of length at its start. Beyond it, the cubic would cross.
    /// </summary>
    private const double SteepestClosing = 3 / Slenderness;

    /// <summary>
    /// This share of the base's normal is added to the sides' directions, which cancel at a round edge.
    /// </summary>
    private const double NormalShare = 0.01;

    private readonly Airfoil _element;

    /// <summary>From the lower corner to the upper.</summary>
    private readonly Point2 _base;

    /// <summary>How fast the tail starts to thin, in thicknesses per length.</summary>
    private readonly double _startSlope;

    public DeadAirShape(Airfoil element)
    {
        _element = element;
        _base = element.UpperCorner - element.LowerCorner;
        var outward = element.IsBlunt ? -_base.Unit.Left : (element.TrailingEdge - element.LeadingEdge).Unit;
        Direction = (element.UpperExit + element.LowerExit + NormalShare * outward).Unit;
        Thickness = Math.Abs(Direction.Cross(_base));

        // Sides that spread at the edge are continued as parallel.
        double closingAngle = Math.Max(0, element.UpperExit.AngleTo(element.LowerExit));
        _startSlope = Math.Min(SteepestClosing, 2 * Math.Tan(closingAngle / 2)) * Slenderness;
    }

    /// <summary>The bisector of the two sides, along which the tail runs.</summary>
    public Point2 Direction { get; }

    /// <summary>That of the base, across the tail.</summary>
    public double Thickness { get; }

    public Point2 Start => _element.TrailingEdge;

    public double Length => Slenderness * Thickness;

    public Point2 End => Start + Length * Direction;

    /// <summary>The thickness at a distance behind the base. A sharp edge has none.</summary>
    public double ThicknessAt(double distance)
    {
        if (distance >= Length)
            return 0;
        double along = distance / Length;
        return Thickness * (1 + (2 - _startSlope) * along) * (1 - along) * (1 - along);
    }

    /// <summary>The direction of the air at a point of the base, which turns from one side's to the other's.</summary>
    public Point2 ExitAt(Point2 point)
    {
        double share = (Across(point) + 1) / 2;
        return Point2.Lerp(_element.LowerExit, _element.UpperExit, share);
    }

    /// <summary>
    /// From 0 on the base to 1 at the tail's end. Each side starts to close at its own corner, also where the base
    /// leans.
    /// </summary>
    public double Along(Point2 point) => (point - Start).Cross(_base) / Direction.Cross(_base) / Length;

    /// <summary>From -1 behind the lower corner to 1 behind the upper.</summary>
    public double Across(Point2 point) => 2 * Direction.Cross(point - Start) / Thickness;

    /// <summary>How fast the tail thins at a point, spread smoothly across it; in no particular unit.</summary>
    public double ClosingAt(Point2 point)
    {
        double along = Along(point);
        double across = Across(point);
        if (along is not (> 0 and < 1) || Math.Abs(across) >= 1)
            return 0;

        // Minus the slope of the thickness (1 + (2 - startSlope) z) (1 - z)^2.
        double thinning = (1 - along) * (_startSlope + 3 * (2 - _startSlope) * along);
        return thinning * (1 - across * across);
    }

    /// <summary>A smooth step across the tail, from 0 below it to 1 above.</summary>
    public double StepAt(Point2 point) => SmoothStep.Of((Across(point) + 1) / 2);

    /// <summary>Fades along the tail from 1 to 0, much as its thickness does.</summary>
    public double FadeAt(Point2 point)
    {
        double left = 1 - Math.Clamp(Along(point), 0, 1);
        return left * left;
    }
}
