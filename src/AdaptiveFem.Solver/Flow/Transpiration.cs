namespace AdaptiveFem.Solver.Flow;

/// <summary>The air that solved layers give to the outer flow, by the panels and the cells where it enters.</summary>
internal sealed class Transpiration
{
    public Transpiration(CoupledFlow flow)
    {
        var grid = flow.Grid.Outer;
        foreach (var (element, layer) in flow.Layers.Index())
        {
            double[] defects = [.. Enumerable.Range(0, layer.Course.Count).Select(at => layer.MassDefect(at).Value)];
            int wakeStart = layer.Course.WakeStart;

            // What enters at a node is shared by its two panels.
            foreach (var (index, panel) in grid.Walls[element].Index())
                Walls.Add((panel, (defects[Math.Min(index + 1, wakeStart - 1)] - defects[Math.Max(index - 1, 0)]) / 2));

            double fromBase = defects[wakeStart] - defects[wakeStart - 1] + defects[0];
            foreach (var panel in grid.Bases[element])
                Walls.Add((panel, fromBase * panel.Length / Wall.Perimeter(grid.Bases[element])));

            foreach (var (index, line) in flow.Grid.Sheets[element].WakeLines.Index())
            {
                double growth = defects[wakeStart + index + 1] - defects[wakeStart + index];
                double length = line.Sum(piece => piece.Edge.Length);
                Wakes.AddRange(line.Select(piece => (piece, growth * piece.Edge.Length / length)));
            }
        }
    }

    /// <summary>The mass that enters through each panel of the skins and the bases.</summary>
    public List<(Panel Panel, double Mass)> Walls { get; } = [];

    /// <summary>The same along the wakes, where it is mostly negative.</summary>
    public List<(LinePiece Piece, double Mass)> Wakes { get; } = [];

    /// <summary>
    /// What this air adds to the load on the skins, beyond the momentum that comes in from afar. It enters with the
    /// velocity that it finds. And the skin's pressure is that of the speed along it alone, without the speed across.
    /// </summary>
    /// <param name="state">The outer flow.</param>
    /// <param name="onPanel">The test field on a panel, which says what load is meant.</param>
    /// <param name="inCell">The same in a cell.</param>
    public double Load(FlowState state, Func<Panel, Point2> onPanel, Func<int, Point2> inCell)
    {
        Point2 Disturbance(int cell) => state.VelocityIn(cell).XY - state.Grid.FreeStream;

        double load = Wakes.Sum(wake => wake.Mass * Disturbance(wake.Piece.Cell).Dot(inCell(wake.Piece.Cell)));
        foreach (var (panel, mass) in Walls)
        {
            double density = state.Gas.Density(state.Gradients[panel.Cell].SquaredLength).Value;
            double pressureGain = mass * mass / (2 * density * panel.Edge.SquaredLength);
            load += (mass * Disturbance(panel.Cell) + pressureGain * panel.OutOfAir).Dot(onPanel(panel));
        }

        return load;
    }
}
