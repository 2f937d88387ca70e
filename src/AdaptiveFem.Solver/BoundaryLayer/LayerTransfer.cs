namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>Carries a layer to other stations of the same element, as a start for Newton's method.</summary>
internal static class LayerTransfer
{
    /// <summary>The states at the stations of a course, and its first station beyond the stagnation point.</summary>
    public static (LayerState[] States, int FirstLower) To(LayerCourse course, ElementLayer earlier)
    {
        var from = earlier.Course;
        double[] arcs = Array.ConvertAll(from.Stations, station => station.Arc);
        var states = new LayerState[course.Count];
        int firstLower = 0;

        // Finer panels are a little longer in all.
        double stretch = from.SkinLength / course.SkinLength;
        for (int station = 0; station < course.Count; station++)
        {
            double arc = course.Stations[station].Arc;
            var state =
                station < course.WakeStart
                    ? At(earlier, arcs, ..from.WakeStart, stretch * arc)
                    : At(earlier, arcs, from.WakeStart.., arc);
            if (state.Speed < 0)
                firstLower = station + 1;
            states[station] = state with { Speed = Math.Max(Math.Abs(state.Speed), ElementLayer.LeastSpeed) };
        }

        return (states, firstLower);
    }

    /// <summary>The state at an arc within a run of stations, with a speed that counts toward greater arcs.</summary>
    private static LayerState At(ElementLayer layer, double[] arcs, Range run, double arc)
    {
        var (first, count) = run.GetOffsetAndLength(arcs.Length);
        int found = Array.BinarySearch(arcs, first, count, arc);
        int after = Math.Clamp(found < 0 ? ~found : found, first + 1, first + count - 1);
        int before = after - 1;
        double share = Math.Clamp((arc - arcs[before]) / (arcs[after] - arcs[before]), 0, 1);

        var a = layer.States[before];
        var b = layer.States[after];
        var nearer = share < 0.5 ? a : b;
        return new LayerState(
            nearer.Regime,
            double.Lerp(a.Theta, b.Theta, share),
            double.Lerp(a.DeltaStar, b.DeltaStar, share),
            a.Regime == b.Regime ? double.Lerp(a.Disturbance, b.Disturbance, share) : nearer.Disturbance,
            double.Lerp(layer.Direction(before) * a.Speed, layer.Direction(after) * b.Speed, share)
        );
    }
}
