namespace AdaptiveFem.Solver.Quantities;

/// <summary>How far the loads on a wing section may move from a baseline, by the error bar of its lift.</summary>
internal static class LoadDrifts
{
    /// <summary>Two runs that each lie within one error bar of the truth differ by two bars at most.</summary>
    public static Drift Lift => new(Floor: 2e-4, PerEstimate: 2);

    /// <summary>An error in the load has an arm of under a chord, so the lift's bar serves for a moment too.</summary>
    public static Drift Moment => new(Floor: 2e-4, PerEstimate: 2);

    /// <summary>One drag count, or a share of the lift's bar: a shock that moves changes the lift far more.</summary>
    public static Drift Drag => new(Floor: 1e-4, PerEstimate: 0.2);

    /// <summary>
    /// With a boundary layer the drag has a bar of its own to go by. A fifth of a count always passes.
    /// </summary>
    public static Drift DragWithLayer(double bar) => new(Floor: Math.Max(2e-5, 2 * bar), PerEstimate: 0);
}
