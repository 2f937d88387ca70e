using AdaptiveFem.Solver.BoundaryLayer;

namespace AdaptiveFem.Solver.Flow;

/// <summary>The boundary layer of one element, and its wake.</summary>
/// <param name="Upper">The side over which the air flows from the stagnation point to the upper edge.</param>
/// <param name="Lower">The other side.</param>
/// <param name="Skin">At the points of <see cref="ElementLoads.Skin"/>.</param>
/// <param name="Wake">From the trailing edge downstream.</param>
/// <param name="CdFriction">The drag coefficient of the friction on the skin.</param>
public sealed record LayerResult(
    LayerSide Upper,
    LayerSide Lower,
    IReadOnlyList<LayerPoint> Skin,
    IReadOnlyList<LayerPoint> Wake,
    double CdFriction
)
{
    /// <summary>How many of the skin's points lie on the upper side of the stagnation point.</summary>
    internal int UpperCount { get; init; }

    internal static LayerResult Of(CoupledFlow flow, int element)
    {
        var layer = flow.Layers[element];
        var section = flow.Grid.Problem.Section;
        LayerPoint[] points = [.. Enumerable.Range(0, layer.Course.Count).Select(station => PointAt(layer, station))];

        double friction = 0;
        foreach (var (station, panel) in flow.Grid.Outer.Walls[element].Index())
            friction += layer.Direction(station) * points[station].Cf * panel.Edge.Dot(flow.Grid.Outer.FreeStream);

        return new LayerResult(
            LayerSide.Of(layer, layer.Upper, section.Elements[element]),
            LayerSide.Of(layer, layer.Lower, section.Elements[element]),
            points[..layer.Course.WakeStart],
            points[layer.Course.WakeStart..],
            friction / section.Chord
        )
        {
            UpperCount = layer.FirstLower,
        };
    }

    private static LayerPoint PointAt(ElementLayer layer, int index)
    {
        var state = layer.States[index];
        var station = layer.Course.Stations[index];
        double dynamicPressure = layer.Air.Density(state.Speed).Value * state.Speed * state.Speed;
        double cf = layer.SliceAt(index).Friction.Value * dynamicPressure;
        return new(station.At, cf, state.DeltaStar + station.Gap, state.Theta, state.Regime != Regime.Laminar);
    }
}
