namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// A strong shock in a slow stream, as at a nose, can leave the air less total pressure than the static pressure
/// further back. That air cannot get there, so it separates, and no attached flow exists. The equations then have a
/// root only because <see cref="Gas.WarmSpeedShare"/> lets no air stand still, and finer meshes do not settle on one.
/// </summary>
internal static class ShockStall
{
    /// <summary>In chords. A shorter stretch of such skin is a stagnation point, as at an edge or a hinge.</summary>
    private const double LongestStagnation = 0.05;

    /// <exception cref="ComputationException">The air behind a shock cannot follow the skin.</exception>
    public static void Refuse(FlowState state)
    {
        if (!state.HasEntropy)
            return;

        Panel[] stalled = [.. state.Grid.Panels.Where(panel => IsStalled(state, panel.Cell))];
        if (stalled.Sum(panel => panel.Length) <= LongestStagnation * state.Grid.Length)
            return;

        var first = stalled.MinBy(panel => panel.Middle.X);
        throw new ComputationException(
            $"The shock stalls the section: the air behind it has too little total pressure to pass {first.Middle}, "
                + "so there is no attached flow. Lower the angle or the Mach number."
        );
    }

    /// <summary>Air at rest has its total pressure, which entropy lowers by the factor exp(-entropy).</summary>
    private static bool IsStalled(FlowState state, int cell)
    {
        double totalPressure = state.Gas.Pressure(squaredSpeed: 0) * Math.Exp(-state.EntropyIn(cell).Value);
        return state.Gas.Pressure(state.Gradients[cell].SquaredLength) > totalPressure;
    }
}
