using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>
/// A <see cref="LayerState"/> with derivatives. A <see cref="Dual"/> has room for the unknowns of two stations.
/// </summary>
internal readonly record struct LayerVariables(Dual Theta, Dual DeltaStar, Dual Disturbance, Dual Speed, Dual Gap)
{
    /// <summary>The first variable of one station of a pair.</summary>
    public const int First = 0;

    /// <summary>The first variable of the other.</summary>
    public const int Second = LayerState.UnknownCount;

    /// <param name="state">The values.</param>
    /// <param name="place"><see cref="First"/> or <see cref="Second"/>.</param>
    /// <param name="gap">That of the station.</param>
    public static LayerVariables Of(in LayerState state, int place, double gap = 0) =>
        new(
            state.Theta * Dual.Variable(place + LayerState.LogTheta, 1),
            state.DeltaStar * Dual.Variable(place + LayerState.LogDeltaStar, 1),
            Dual.Variable(place + LayerState.DisturbanceIndex, state.Disturbance),
            Dual.Variable(place + LayerState.SpeedIndex, state.Speed),
            gap
        );

    /// <summary>The thicknesses and the speed between two stations, with no disturbance.</summary>
    public static LayerVariables Between(in LayerVariables from, in LayerVariables to, in Dual share) =>
        new(
            Dual.Lerp(from.Theta, to.Theta, share),
            Dual.Lerp(from.DeltaStar, to.DeltaStar, share),
            Disturbance: 0,
            Dual.Lerp(from.Speed, to.Speed, share),
            Gap: 0
        );
}
