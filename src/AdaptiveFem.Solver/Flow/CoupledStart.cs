using AdaptiveFem.Solver.BoundaryLayer;

namespace AdaptiveFem.Solver.Flow;

/// <summary>Makes the flows from which Newton's method starts on a <see cref="CoupledGrid"/>.</summary>
internal static class CoupledStart
{
    /// <summary>
    /// A layer rounds off the flow within about this share of the skin's length from a trailing edge.
    /// </summary>
    private const double EdgeReach = 0.005;

    /// <summary>A base adds this many times its thickness to that.</summary>
    private const double BaseReach = 3;

    /// <summary>The incompressible flow without a layer, and the layers that its speeds would give.</summary>
    public static CoupledFlow Cold(CoupledGrid grid)
    {
        // Without its dead air, a base would raise shocks at its corners.
        var stations = grid.Sheets.SelectMany(sheet => sheet.Course.Stations).Zip(grid.Links);
        var deadAir = stations
            .Where(pair => pair.First.Gap > 0)
            .SelectMany(pair => pair.Second.Inflows.Select(inflow => (inflow.Key, pair.First.Gap * inflow.Value)));
        return Marched(grid, IncompressibleFlow.Solve(grid.Outer, deadAir));
    }

    /// <summary>Any outer flow, and the layers that its speeds would give.</summary>
    public static CoupledFlow Marched(CoupledGrid grid, double[] outer)
    {
        var gradients = grid.Outer.Gradients(outer);
        var flow = new CoupledFlow(grid, [.. outer], element => SpeedsAlong(grid.Sheets[element], gradients));
        foreach (var layer in flow.Layers)
            new LayerMarch(layer).FromSpeeds();
        return flow;
    }

    /// <summary>An earlier flow around the same section, whose outer unknowns are already those of this mesh.</summary>
    public static CoupledFlow Carried(CoupledGrid grid, LayerStart earlier) =>
        new(grid, [.. earlier.Outer], element =>
            LayerTransfer.To(grid.Sheets[element].Course, earlier.Layers[element])
        );

    private static (LayerState[] States, int FirstLower) SpeedsAlong(LayerSheet sheet, Point3[] gradients)
    {
        double[] speeds = [.. sheet.Links.Select(link => link.SpeedIn(gradients))];
        RoundOffEdge(sheet.Course, speeds);

        // The air may also stand in a hollow of the skin. But where it parts, the potential is least.
        var stations = sheet.Course.Stations;
        int firstLower = 0;
        double potential = 0;
        double least = 0;
        for (int station = 1; station < sheet.Course.WakeStart; station++)
        {
            potential += speeds[station - 1] * (stations[station].Arc - stations[station - 1].Arc);
            if (potential < least)
            {
                least = potential;
                firstLower = station;
            }
        }

        LayerState StateOf(double speed) => new() { Speed = Math.Max(Math.Abs(speed), ElementLayer.LeastSpeed) };
        return (Array.ConvertAll(speeds, StateOf), firstLower);
    }

    /// <summary>
    /// Without a layer the air stops at a sharp edge, and rushes round the corners of a base. No march could follow
    /// that, so near the edge the speeds are taken from further off.
    /// </summary>
    private static void RoundOffEdge(LayerCourse course, double[] speeds)
    {
        var stations = course.Stations;
        int wakeStart = course.WakeStart;
        double reach = Math.Min(
            course.SkinLength / 8,
            EdgeReach * course.SkinLength + BaseReach * stations[wakeStart].Gap
        );

        int upper = Array.FindIndex(stations, station => station.Arc > reach);
        int lower = Array.FindLastIndex(stations, wakeStart - 1, station => station.Arc < course.SkinLength - reach);
        speeds.AsSpan(..upper).Fill(speeds[upper]);
        speeds.AsSpan(lower..wakeStart).Fill(speeds[lower]);

        double atEdge = (Math.Abs(speeds[upper]) + Math.Abs(speeds[lower])) / 2;
        for (int station = wakeStart; station < speeds.Length && stations[station].Arc < 2 * reach; station++)
            speeds[station] = Math.Max(speeds[station], atEdge);
    }
}
