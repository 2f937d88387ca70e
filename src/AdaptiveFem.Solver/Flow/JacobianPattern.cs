using AdaptiveFem.Solver.BoundaryLayer;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Which nodes a flow's Jacobian can couple, and the order in which to eliminate them. An upwinded cell couples its
/// nodes with those of the cells beside it. Such cells change from step to step, so the pattern has room to spare.
/// </summary>
/// <param name="mesh">The mesh.</param>
/// <param name="stations">For each station of the boundary layers, the nodes and stations that it touches.</param>
/// <param name="isConstant">Whether a row is the same in every Jacobian. By default none is.</param>
internal sealed class JacobianPattern(
    Mesh mesh,
    (int[] Nodes, int[] Stations)[] stations,
    Predicate<int>? isConstant = null
)
{
    /// <summary>
    /// The layers of cells around the upwinded ones that get room. Each costs time in every factorisation.
    /// </summary>
    private const int SpareLayers = 4;

    private bool[] _hasRoom = [];
    private int _fieldCount;
    private FrontalPlan? _plan;

    /// <summary>
    /// A plan for the factorisation. It is made anew only if the last lacks room for an upwinded cell.
    /// </summary>
    public FrontalPlan PlanFor(IEnumerable<int> upwindedCells, int fieldCount)
    {
        int[] upwinded = [.. upwindedCells];
        if (_plan is not null && fieldCount == _fieldCount && Array.TrueForAll(upwinded, cell => _hasRoom[cell]))
            return _plan;

        _fieldCount = fieldCount;
        _hasRoom = new bool[mesh.CellCount];
        foreach (int cell in upwinded)
            _hasRoom[cell] = true;
        for (int layer = 0; layer < SpareLayers && upwinded.Length > 0; layer++)
            _hasRoom = Workers.Map(mesh.CellCount, TouchesRoom);

        // In the graph, the stations follow the nodes.
        int count = mesh.NodeCount + stations.Length;
        var links = StationLinks().ToLookup(link => link.From, link => link.To);
        var graph = SparseMatrixBuilder.Build(count, count, (vertex, row) =>
        {
            row.Add(vertex, 1);
            foreach (int other in links[vertex])
                row.Add(other, 1);
            if (vertex >= mesh.NodeCount)
                return;

            foreach (int neighbour in mesh.NodeNeighbours[vertex])
                row.Add(neighbour, 1);
            if (upwinded.Length > 0)
                AddUpstream(vertex, row);
        });
        return _plan = new FrontalPlan(graph, Workers.Map(count, UnknownsAt), isConstant);
    }

    private IEnumerable<(int From, int To)> StationLinks()
    {
        foreach (var (index, station) in stations.Index())
        {
            foreach (int other in station.Nodes.Concat(station.Stations.Select(other => mesh.NodeCount + other)))
            {
                yield return (mesh.NodeCount + index, other);
                yield return (other, mesh.NodeCount + index);
            }
        }
    }

    /// <summary>One field at all nodes comes first, then the next, and then each station's unknowns.</summary>
    private int[] UnknownsAt(int vertex)
    {
        if (vertex < mesh.NodeCount)
            return _fieldCount == 1 ? [vertex] : [vertex, mesh.NodeCount + vertex];

        int first = _fieldCount * mesh.NodeCount + LayerState.UnknownCount * (vertex - mesh.NodeCount);
        return [.. Enumerable.Range(first, LayerState.UnknownCount)];
    }

    private ReadOnlySpan<int> NeighboursOf(int cell) =>
        mesh.CellNeighbours.AsSpan(FlowGrid.CornersPerCell * cell, FlowGrid.CornersPerCell);

    private bool TouchesRoom(int cell)
    {
        bool touches = _hasRoom[cell];
        foreach (int neighbour in NeighboursOf(cell))
            touches |= neighbour >= 0 && _hasRoom[neighbour];
        return touches;
    }

    private void AddUpstream(int node, SparseRow row)
    {
        foreach (int cell in mesh.NodeCells[node])
        {
            foreach (int neighbour in NeighboursOf(cell))
            {
                if (neighbour >= 0 && (_hasRoom[cell] || _hasRoom[neighbour]))
                    AddNodesOf(neighbour, row);
            }
        }
    }

    private void AddNodesOf(int cell, SparseRow row)
    {
        foreach (int node in mesh.Cell(cell))
            row.Add(node, 1);
    }
}
