namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// How strong the <see cref="Upwinding"/> is. More dissipation smears a shock over more cells, and makes it easier to
/// solve. Both factors are on the curvature of the true mass flux at the speed of sound.
/// </summary>
/// <param name="Onset">The Mach number at which the excess sets in.</param>
/// <param name="Strength">The factor on the excess. Supersonic air needs 1.</param>
/// <param name="Viscosity">The factor on the viscous flux. A shock's width goes as its root.</param>
internal readonly record struct Dissipation(double Onset, double Strength, double Viscosity)
{
    /// <summary>
    /// That of every finished flow. Fitted to six transonic flows: more costs nodes, and less costs Newton steps.
    /// </summary>
    public static readonly Dissipation Least = new(Onset: 0.95, Strength: 1.3, Viscosity: 2);

    /// <summary>That from which <see cref="Continuation"/> starts when a flow cannot be solved directly.</summary>
    public static readonly Dissipation Most = new(Onset: 0.8, Strength: 3, Viscosity: 4);

    /// <summary>The dissipation a share of the way from one to another.</summary>
    public static Dissipation Between(Dissipation from, Dissipation to, double share) =>
        new(
            double.Lerp(from.Onset, to.Onset, share),
            double.Lerp(from.Strength, to.Strength, share),
            double.Lerp(from.Viscosity, to.Viscosity, share)
        );
}
