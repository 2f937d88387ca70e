namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Wave drag, as the streamwise momentum that the <see cref="MomentumBalance"/> of the supersonic pockets lacks. The
/// pressure on the skin gives the same in the limit, but on a finite mesh its error at the nose is as large as a weak
/// shock's drag.
/// </summary>
internal static class WaveDrag
{
    /// <summary>
    /// The balance takes in the pressure on the skin under the pockets, whose error the residuals show only in part.
    /// This factor on their bar was fitted to weak shocks on NACA 0012 and RAE 2822, where that error counts most.
    /// </summary>
    private const double SkinFactor = 2;

    /// <summary>The drag coefficient as the mesh gives it, and as its adjoint corrects it.</summary>
    public static (double Cd, CorrectedLoad Corrected) Of(DiscreteFlow flow, ShockWindow shocks, double chord)
    {
        if (flow.State.HasEntropy)
            return EntropyDrag.Of(flow, shocks, chord);

        // The free stream's dynamic pressure is 1/2, so with this length the test field gives a coefficient.
        var downstream = 2 / chord * flow.Grid.FreeStream;
        var balance = shocks.Balance((_, _) => downstream);
        double drag = balance.Source;

        var corrected = new WeightedResiduals(flow, balance.SourceByUnknowns()).Correct(drag);
        return (Math.Max(0, drag), corrected with { Bar = SkinFactor * corrected.Bar });
    }
}
