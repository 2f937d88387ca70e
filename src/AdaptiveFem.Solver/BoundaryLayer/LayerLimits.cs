namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>Keeps the iterates of Newton's method where the closures hold.</summary>
internal static class LayerLimits
{
    /// <summary>A step may take this share from a thickness or a shear.</summary>
    private const double MostFall = 0.5;

    /// <summary>It may add this many times as much.</summary>
    private const double MostRise = 1.5;

    /// <summary>It may change the speed by this share of the free stream's, or of its own if that is more.</summary>
    private const double MostSpeedChange = 0.25;

    /// <summary>The kinematic shape factor keeps this far above the least, where the closures have no slope.</summary>
    private const double ShapeMargin = 1e-4;

    private const double LeastShear = 1e-5;

    /// <summary>No measured layer has half of this.</summary>
    private const double MostShear = 0.3;

    /// <summary>A change over the most that a step may make.</summary>
    public static double Excess(in LayerState state, ReadOnlySpan<double> change)
    {
        double inThickness = Math.Max(Over(change[LayerState.LogTheta]), Over(change[LayerState.LogDeltaStar]));
        double inSpeed = Math.Abs(change[LayerState.SpeedIndex]) / (MostSpeedChange * Math.Max(1, state.Speed));
        double excess = Math.Max(inThickness, inSpeed);
        if (state.Regime == Regime.Laminar)
            return excess;
        return Math.Max(excess, Over(change[LayerState.DisturbanceIndex] / state.Disturbance));
    }

    /// <summary>The state with its shape and its shear brought into range.</summary>
    public static LayerState Valid(in LayerState state, IEdgeAir air)
    {
        double leastKinematic = LayerSlice.LeastShape(state.Regime) + ShapeMargin;
        double leastShape = LayerSlice.ShapeOf(leastKinematic, air.SquaredMach(state.Speed).Value);
        bool isLaminar = state.Regime == Regime.Laminar;
        return state with
        {
            DeltaStar = Math.Max(state.DeltaStar, leastShape * state.Theta),
            Disturbance = isLaminar ? state.Disturbance : Math.Clamp(state.Disturbance, LeastShear, MostShear),
        };
    }

    private static double Over(double relativeChange) =>
        relativeChange < 0 ? -relativeChange / MostFall : relativeChange / MostRise;
}
