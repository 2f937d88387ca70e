namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The air that has passed a shock, on its way along the skin. It should keep its entropy. But behind a short shock the
/// layer is thinner than the cells, which mix it away, and the adjoint sees only part of the error that this makes.
/// </summary>
internal static class EntropyLayer
{
    /// <summary>That of a shock at Mach 1.3. A weaker layer does little to the lift.</summary>
    private const double StrongEntropy = 0.02;

    /// <summary>A layer that brings less than this share of its entropy to the trailing edge has faded.</summary>
    private const double LeastKeptShare = 0.7;

    public static bool HasFaded(FlowState state, Panel[] wall)
    {
        double[] entropies = Array.ConvertAll(wall, panel => state.EntropyIn(panel.Cell).Value);
        double most = entropies.Max();
        return most > StrongEntropy && Math.Max(entropies[0], entropies[^1]) < LeastKeptShare * most;
    }
}
