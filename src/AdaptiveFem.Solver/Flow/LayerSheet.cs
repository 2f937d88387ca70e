using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.BoundaryLayer;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Lays one element's layer over a grid. The outer flow feels the layer as transpiration: where the mass defect grows,
/// that much air enters (Lighthill 1958). Each panel of the skin is a station, and its speed is the panel's. The air
/// enters at the nodes between the stations, and this staggering leaves no sawtooth that the outer flow cannot see.
/// </summary>
internal sealed class LayerSheet
{
    private readonly FlowGrid _grid;
    private readonly MeshPieces _pieces;
    private readonly List<LayerStation> _stations = [];

    public LayerSheet(FlowGrid grid, FlowProblem problem, int element, WakePath wakes)
    {
        _grid = grid;
        _pieces = new MeshPieces(grid);
        var airfoil = problem.Section.Elements[element];
        var tail = new DeadAirShape(airfoil);
        var wall = grid.Walls[element];

        AddSkin(wall, EdgeShares(element));
        AddWakeStart(wall, tail, EdgeShares(element));
        AddWake(wakes.Trace(element, tail), tail);

        var skin = _stations[..wall.Length];
        Course = new LayerCourse([.. _stations], wall.Length)
        {
            SkinLength = Wall.Perimeter(wall),
            UpperTrip = TripArc(skin, airfoil, problem.Viscous!.UpperTrip) ?? double.NegativeInfinity,
            LowerTrip = TripArc([.. Enumerable.Reverse(skin)], airfoil, problem.Viscous.LowerTrip)
                ?? double.PositiveInfinity,
        };
    }

    public LayerCourse Course { get; }

    /// <summary>One for each station.</summary>
    public List<StationLink> Links { get; } = [];

    /// <summary>For each station of the wake after the first, the line that leads to it from the one before.</summary>
    public List<List<LinePiece>> WakeLines { get; } = [];

    /// <summary>The arc at which a side reaches an x/c; null if that is behind its last station.</summary>
    /// <param name="skin">The stations, from that side's trailing edge on.</param>
    /// <param name="airfoil">The element.</param>
    /// <param name="trip">The x/c.</param>
    private static double? TripArc(List<LayerStation> skin, Airfoil airfoil, double trip)
    {
        double[] places = [.. skin.Select(station => airfoil.ChordShareAt(station.At))];
        int nose = Array.IndexOf(places, places.Min());
        int ahead = Array.FindIndex(places, 0, nose + 1, place => place <= trip);
        if (ahead <= 0)
            return ahead == 0 ? null : skin[nose].Arc;

        double share = (trip - places[ahead]) / (places[ahead - 1] - places[ahead]);
        return double.Lerp(skin[ahead].Arc, skin[ahead - 1].Arc, share);
    }

    /// <summary>
    /// The nodes at which the sides hand their defects to the wake. The wake's is greater by the dead air's, which thus
    /// flows out of a base.
    /// </summary>
    private (int Node, double Share)[] EdgeShares(int element)
    {
        var panels = _grid.Bases[element];
        if (panels.Length == 0)
            return [(_grid.Walls[element][0].From, 1)];

        double perimeter = 2 * Wall.Perimeter(panels);
        return
        [
            .. panels.SelectMany(
                panel => new[] { panel.From, panel.To },
                (panel, node) => (node, panel.Length / perimeter)
            ),
        ];
    }

    private StationLink Add(LayerStation station)
    {
        _stations.Add(station);
        Links.Add(new StationLink());
        return Links[^1];
    }

    private void AddSkin(Panel[] wall, (int Node, double Share)[] edge)
    {
        double arc = 0;
        foreach (var (index, panel) in wall.Index())
        {
            var link = Add(new LayerStation(panel.Middle, arc + panel.Length / 2));
            link.Probes.Add((panel.Cell, panel.Tangent));
            link.AddInflows(1, index == 0 ? edge : [(panel.From, 1)]);
            link.AddInflows(-1, index == wall.Length - 1 ? edge : [(panel.To, 1)]);
            arc += panel.Length;
        }
    }

    private void AddWakeStart(Panel[] wall, DeadAirShape tail, (int Node, double Share)[] edge)
    {
        var link = Add(new LayerStation(tail.Start, Arc: 0, tail.Thickness));
        link.Probes.Add((wall[0].Cell, -0.5 * wall[0].Tangent));
        link.Probes.Add((wall[^1].Cell, 0.5 * wall[^1].Tangent));
        link.AddInflows(1, edge);
    }

    /// <summary>
    /// A station has the mean speed of its step. The growth from one to the next enters evenly between.
    /// </summary>
    private void AddWake(List<Point2> path, DeadAirShape tail)
    {
        double arc = 0;
        List<LinePiece> lastHalf = [];
        foreach (var (from, to) in path.Zip(path.Skip(1)))
        {
            var middle = Point2.Lerp(from, to, 0.5);
            double length = (to - from).Length;
            var firstHalf = _pieces.Cut(from, middle);
            List<LinePiece> line = [.. lastHalf, .. firstHalf];
            lastHalf = _pieces.Cut(middle, to);

            var shares = NodeShares(line);
            Links[^1].AddInflows(-1, shares);
            var link = Add(new LayerStation(middle, arc + length / 2, tail.ThicknessAt(arc + length / 2)));
            link.AddInflows(1, shares);
            link.Probes.AddRange(firstHalf.Concat(lastHalf).Select(piece => (piece.Cell, piece.Edge / length)));
            WakeLines.Add(line);
            arc += length;
        }

        // The wake goes on unchanged, so the air that it displaces leaves the mesh downstream.
        var outlet = _grid.FarField.MinBy(panel => Math.Abs(_grid.FreeStream.AngleTo(panel.Middle - path[^1])));
        Links[^1].AddInflows(-1, [(outlet.From, 0.5), (outlet.To, 0.5)]);
    }

    /// <summary>The mean of each node's shape function along a line.</summary>
    private List<(int Node, double Share)> NodeShares(List<LinePiece> line)
    {
        double length = line.Sum(piece => piece.Edge.Length);
        var shares = new List<(int, double)>();
        foreach (var piece in line)
        {
            ref readonly var triangle = ref _grid.Cells[piece.Cell];
            var weights = triangle.Weights(_grid.Mesh.Points, piece.Middle);
            for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
                shares.Add((triangle.Nodes[corner], weights[corner] * piece.Edge.Length / length));
        }

        return shares;
    }
}
