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
}
