namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>The unknowns of one station.</summary>
/// <param name="Regime">Tells what the disturbance is.</param>
/// <param name="Theta">The momentum thickness.</param>
/// <param name="DeltaStar">The displacement thickness, without any dead air.</param>
/// <param name="Disturbance">
/// While laminar, the logarithm n of the growth of the most amplified wave. After that, the root of the coefficient of
/// the greatest shear stress.
/// </param>
/// <param name="Speed">The speed at the edge of the layer, away from the stagnation point.</param>
internal readonly record struct LayerState(
    Regime Regime,
    double Theta,
    double DeltaStar,
    double Disturbance,
    double Speed
)
{
    /// <summary>The number of unknowns, and of equations. The four constants below give their order.</summary>
    public const int UnknownCount = 4;

    /// <summary>Steps in a thickness are relative to it, so this unknown is its logarithm.</summary>
    public const int LogTheta = 0;

    public const int LogDeltaStar = 1;

    public const int DisturbanceIndex = 2;

    public const int SpeedIndex = 3;

    /// <summary>The shape factor H.</summary>
    public double Shape => DeltaStar / Theta;

    /// <summary>The state after a share of a change in its unknowns.</summary>
    public LayerState Plus(double share, ReadOnlySpan<double> change) =>
        new(
            Regime,
            Theta * (1 + share * change[LogTheta]),
            DeltaStar * (1 + share * change[LogDeltaStar]),
            Disturbance + share * change[DisturbanceIndex],
            Speed + share * change[SpeedIndex]
        );
}
