using AdaptiveFem.Solver.BoundaryLayer;

namespace AdaptiveFem.Solver.Flow;

/// <summary>Makes the flows from which Newton's method starts on a <see cref="CoupledGrid"/>.</summary>
internal static class CoupledStart
{
    /// <summary>An outer flow without a layer, and the layers that its speeds would give.</summary>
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
}
