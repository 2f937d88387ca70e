using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Wave drag from the entropy that leaves the supersonic pockets (Oswatitsch 1945). Far downstream that air has the
/// free stream's pressure again, but less than its speed. The drag is the mass flow times the speed that it lacks.
/// </summary>
internal static class EntropyDrag
{
    /// <summary>The drag coefficient as the mesh gives it, and as its adjoint corrects it.</summary>
    public static (double Cd, CorrectedLoad Corrected) Of(DiscreteFlow flow, ShockWindow shocks, double chord)
    {
        var grid = flow.Grid;

        // Near Mach 1 the window can reach the far field, and the entropy must be counted before it leaves there.
        shocks = shocks.ShortOfOutflow();
        double drag = 0;
        var dragByUnknowns = new double[grid.UnknownCount];
        for (int cell = 0; cell < grid.Cells.Length; cell++)
        {
            if (!IsOnRim(grid.Mesh.Cell(cell), shocks))
                continue;

            // The free stream's dynamic pressure is 1/2.
            var part = 2 / chord * LostMomentumLeaving(flow.State, cell, shocks);
            drag += part.Value;
            grid.ChainToUnknowns(cell, part, (unknown, derivative) => dragByUnknowns[unknown] += derivative);
        }

        return (Math.Max(0, drag), new WeightedResiduals(flow, dragByUnknowns).Correct(drag));
    }

    private static bool IsOnRim(ReadOnlySpan<int> nodes, ShockWindow shocks) =>
        shocks.Contains(nodes[0]) != shocks.Contains(nodes[1])
        || shocks.Contains(nodes[0]) != shocks.Contains(nodes[2]);

    /// <summary>
    /// What one cell takes out of the window, in the way that <see cref="ShockTerms"/> carries entropy.
    /// </summary>
    private static Dual LostMomentumLeaving(FlowState state, int cell, ShockWindow shocks)
    {
        ref readonly var triangle = ref state.Grid.Cells[cell];
        var air = state.AirIn(cell);
        var crossing = new Crossing(triangle, air.Gradient);

        var lostSpeeds = state.EntropiesOf(cell);
        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
            lostSpeeds[corner] = 1 - state.Gas.WarmSpeedShare(squaredSpeed: 1, state.Gas.Warming(lostSpeeds[corner]));

        Dual leaving = 0;
        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
        {
            var carried = crossing.IsDownstream(corner) ? crossing.FromUpstream(lostSpeeds) : lostSpeeds[corner];
            if (!shocks.Contains(triangle.Nodes[corner]))
                leaving += air.FluxFactor * crossing.Toward[corner] * carried;
        }

        return leaving;
    }
}
