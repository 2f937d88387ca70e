using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.BoundaryLayer;

namespace AdaptiveFem.Solver.Flow;

/// <summary>What happens to the boundary layer on one side of an element. Places are x/c on its own chord.</summary>
/// <param name="Transition">Where it turns turbulent; 1 if it stays laminar.</param>
/// <param name="Separation">Where it leaves the skin for good; 1 if it stays attached.</param>
/// <param name="Bubble">Where it first leaves the skin and comes back; null if it never does.</param>
public sealed record LayerSide(double Transition, double Separation, (double From, double To)? Bubble)
{
    internal static LayerSide Of(ElementLayer layer, IEnumerable<int> side, Airfoil airfoil)
    {
        double PlaceOf(Point2? point) => point is { } at ? Math.Clamp(airfoil.ChordShareAt(at), 0, 1) : 1;

        var stretches = BoundaryLayer.Separation.Along(layer, side);
        Point2? separation = stretches is [.., (var start, null)] ? start : null;
        (double, double)? bubble = stretches is [(var from, { } to), ..] ? (PlaceOf(from), PlaceOf(to)) : null;
        return new(PlaceOf(FindTransition(layer, side)), PlaceOf(separation), bubble);
    }

    private static Point2? FindTransition(ElementLayer layer, IEnumerable<int> side)
    {
        if (layer.FindTransition(side) is not var (from, to, share))
            return null;
        return Point2.Lerp(layer.Course.Stations[from].At, layer.Course.Stations[to].At, share);
    }
}
