using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>Solves the equations of one station by Newton's method, while the others stay as they are.</summary>
internal static class StationNewton
{
    private const int Size = LayerState.UnknownCount;

    private const int MostSteps = 20;

    /// <summary>The most that a step changes an unknown, as a share of it.</summary>
    private const double LongestStep = 0.3;

    /// <summary>The error after a step of this size is about its square.</summary>
    private const double LastStep = 1e-3;

    /// <summary>Solves from the station's present state, which it changes even if it fails.</summary>
    /// <param name="layer">The layer.</param>
    /// <param name="station">The station.</param>
    /// <param name="upstream">The slice upstream of it.</param>
    /// <param name="closing">The fourth equation, which stands in for the outer flow.</param>
    /// <param name="mostShape">The iteration is given up at a kinematic shape factor above this.</param>
    public static bool TrySolve(
        ElementLayer layer,
        int station,
        LayerSlice upstream,
        Func<LayerSlice, Dual> closing,
        double mostShape = double.PositiveInfinity
    )
    {
        Span<double> change = stackalloc double[Size];
        for (int step = 0; step < MostSteps; step++)
        {
            var own = layer.SliceAt(station);
            if (step > 0 && own.KinematicShape.Value > mostShape)
                return false;

            var residuals = layer.Residuals(station, upstream, own);
            Span<Dual> equations = [residuals.Momentum, residuals.Shape, residuals.Disturbance, closing(own)];
            SolveLinearised(equations, ElementLayer.PlaceOf(station), change);

            var state = layer.States[station];
            double size = RelativeSize(state, change);
            if (!double.IsFinite(size))
                return false;

            layer.States[station] = LayerLimits.Valid(state.Plus(Math.Min(1, LongestStep / size), change), layer.Air);
            if (size < LastStep)
                return true;
        }

        return false;
    }

    /// <summary>The equation for n is linear, so any step in it is safe.</summary>
    private static double RelativeSize(in LayerState state, ReadOnlySpan<double> change)
    {
        double inThickness = Math.Max(Math.Abs(change[LayerState.LogTheta]), Math.Abs(change[LayerState.LogDeltaStar]));
        double size = Math.Max(inThickness, Math.Abs(change[LayerState.SpeedIndex]) / state.Speed);
        if (state.Regime == Regime.Laminar)
            return size;
        return Math.Max(size, Math.Abs(change[LayerState.DisturbanceIndex]) / state.Disturbance);
    }

    /// <summary>Gauss and Jordan's elimination, with the largest entry of each row as its pivot.</summary>
    private static void SolveLinearised(Span<Dual> equations, int place, Span<double> change)
    {
        Span<int> pivots = stackalloc int[Size];
        for (int row = 0; row < Size; row++)
        {
            int pivot = 0;
            for (int unknown = 1; unknown < Size; unknown++)
            {
                if (Math.Abs(equations[row].Slope(place + unknown)) > Math.Abs(equations[row].Slope(place + pivot)))
                    pivot = unknown;
            }

            pivots[row] = pivot;
            equations[row] = 1 / equations[row].Slope(place + pivot) * equations[row];
            for (int other = 0; other < Size; other++)
            {
                if (other != row)
                    equations[other] -= equations[other].Slope(place + pivot) * equations[row];
            }
        }

        for (int row = 0; row < Size; row++)
            change[pivots[row]] = -equations[row].Value;
    }
}
