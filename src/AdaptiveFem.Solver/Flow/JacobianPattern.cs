using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Which nodes a flow's Jacobian can couple, and the order in which to eliminate them. An upwinded cell couples its
/// nodes with those of the cells beside it. Such cells change from step to step, so the pattern has room to spare.
/// </summary>
internal sealed class JacobianPattern(Mesh mesh)
{
    /// <summary>
    /// The layers of cells around the upwinded ones that get room. Each costs time in every factorisation.
    /// </summary>
    private const int SpareLayers = 4;

    private bool[] _hasRoom = [];
    private FrontalPlan? _plan;

    /// <summary>
    /// A plan for the factorisation. It is made anew only if the last lacks room for an upwinded cell.
    /// </summary>
    public FrontalPlan PlanFor(Func<int, bool> isUpwinded, int fieldCount)
    {
        bool[] upwinded = Workers.Map(mesh.CellCount, isUpwinded);
        bool LacksRoom(int cell) => upwinded[cell] && !_hasRoom[cell];

        int unknownCount = fieldCount * mesh.NodeCount;
        if (_plan?.Matrix.RowCount == unknownCount && !Enumerable.Range(0, upwinded.Length).Any(LacksRoom))
            return _plan;

        _hasRoom = upwinded;
        for (int layer = 0; layer < SpareLayers; layer++)
            _hasRoom = Workers.Map(mesh.CellCount, TouchesRoom);

        _plan = new FrontalPlan(SparseMatrixBuilder.Build(mesh.NodeCount, mesh.NodeCount, AddCoupled), fieldCount);
        return _plan;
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

    private void AddCoupled(int node, SparseRow row)
    {
        foreach (int cell in mesh.NodeCells[node])
        {
            AddNodesOf(cell, row);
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
