using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The lift coefficient, corrected by its adjoint, with its error bar. In free air the circulation gives the lift, by
/// the Kutta-Joukovsky theorem. Between walls that theorem fails, and the force is the momentum that comes in through
/// the box.
/// </summary>
internal static class SectionLift
{
    /// <summary>
    /// A shock's smearing counts with this weight besides the adjoint's, so that it is sharpened even where the lift
    /// does not depend on it. The value is a choice, not derived: more spends more nodes on shocks.
    /// </summary>
    private const double ShockWeight = 3;

    /// <summary>Added to |Cl| in the far field's term, which thus does not vanish with the lift.</summary>
    private const double FarFieldLiftFloor = 0.1;

    /// <summary>Cl = 2 (sum of the circulations) / chord, and each cell's part in its error.</summary>
    public static (CorrectedLoad Cl, double[] CellErrors) InFreeAir(DiscreteFlow flow, double chord, double uncorrected)
    {
        var grid = flow.Grid;
        var liftByUnknowns = new double[grid.UnknownCount];
        for (int element = 0; element < grid.ElementCount; element++)
            liftByUnknowns[grid.CirculationIndex(element)] = 2 / chord;

        var residuals = new WeightedResiduals(flow, liftByUnknowns);
        AddSmearing(flow, chord, residuals.CellErrors);

        // A layer's air carries momentum across the stream, which near stall takes a tenth off the lift.
        var upward = 2 / chord * grid.FreeStream.Left;
        double fromLayers = flow.Transpiration?.Load(flow.State, _ => upward, _ => upward) ?? 0;

        var lift = residuals.Correct(uncorrected + fromLayers);
        double farFieldError = FarFieldError(uncorrected, flow.Gas.FreeMach);
        return (lift with { Bar = lift.Bar + farFieldError }, residuals.CellErrors);
    }

    /// <summary>
    /// Cl from the momentum that comes in through the box and that shocks make, and each cell's part in its error.
    /// </summary>
    public static (CorrectedLoad Cl, double[] CellErrors) InBox(DiscreteFlow flow, ShockWindow? shocks, double chord)
    {
        // The free stream's dynamic pressure is 1/2, so with this length the test field gives a coefficient.
        var upward = 2 / chord * flow.Grid.FreeStream.Left;
        var balance = new MomentumBalance(flow, (_, _) => upward);

        // Only an isentropic shock makes momentum.
        double fromShocks = shocks is null || flow.State.HasEntropy ? 0 : shocks.Balance((_, _) => upward).Source;

        var residuals = new WeightedResiduals(flow, balance.InflowByUnknowns);
        AddSmearing(flow, chord, residuals.CellErrors);
        double fromVaryingSpeed = WeighVaryingSpeed(flow, upward, residuals.CellErrors);
        return (residuals.Correct(balance.Inflow + fromShocks + fromVaryingSpeed), residuals.CellErrors);
    }

    private static void AddSmearing(DiscreteFlow flow, double chord, double[] cellErrors)
    {
        foreach (var (cell, mass) in flow.LossesInShocks)
            cellErrors[cell] += ShockWeight * mass / (chord * chord);
    }

    /// <summary>
    /// What it costs that free air ends on a circle. It falls with the square of the radius, and grows with the Mach
    /// number by the square of the Prandtl-Glauert factor.
    /// </summary>
    private static double FarFieldError(double lift, double mach)
    {
        const double SquaredRadius = WingSection.FreeAirRadius * WingSection.FreeAirRadius;
        return (FarFieldLiftFloor + Math.Abs(lift)) / (SquaredRadius * (1 - mach * mach));
    }

    /// <summary>
    /// The pressure on the box is quadratic in the speed, which varies along a panel where the mesh has it constant.
    /// For a load J and the error e of the flow u, J(u) - J(u - e) = J'(u) e - J''(e, e) / 2. The adjoint gives the
    /// first term. This gives the second, which is of the same order in the size, and adds it to the cells' errors.
    /// </summary>
    private static double WeighVaryingSpeed(DiscreteFlow flow, Point2 upward, double[] cellErrors)
    {
        double correction = 0;
        var recovered = new Recovery(flow.Grid.Mesh, flow.Gradients);
        foreach (var panel in flow.Grid.FarField)
        {
            // A linear function that changes by d has the variance d^2 / 12.
            double speedChange = (recovered.AtNode(panel.To) - recovered.AtNode(panel.From)).Dot(panel.Tangent);
            double variance = speedChange * speedChange / 12;

            // The pressure's second derivative by the speed is minus the mass flux's first.
            var massFluxByVelocity = MassFlux.At(flow.Gas, flow.Gradients[panel.Cell]).Fpp;
            double massFluxBySpeed = (massFluxByVelocity * panel.Tangent).Dot(panel.Tangent);

            double liftChange = -massFluxBySpeed * variance / 2 * upward.Dot(panel.OutOfAir);
            correction += liftChange;
            cellErrors[panel.Cell] += Math.Abs(liftChange);
        }

        return correction;
    }
}
