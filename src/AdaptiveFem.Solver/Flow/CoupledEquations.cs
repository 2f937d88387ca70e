using AdaptiveFem.Solver.BoundaryLayer;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The equations of a <see cref="CoupledFlow"/> as it stands, and their Jacobian. The nodes' balances of mass take in
/// the transpiration. Each station has the three equations of its layer, and a fourth that gives it the outer speed.
/// All share one sparse matrix, so the layer passes separation, where its own equations are singular.
/// </summary>
internal sealed class CoupledEquations
{
    private readonly CoupledGrid _grid;
    private readonly StationRows[] _stations;

    public CoupledEquations(CoupledFlow flow)
    {
        _grid = flow.Grid;
        _stations = [.. flow.Layers.Index().SelectMany(layer => RowsOf(layer.Index, layer.Item))];
        State = flow.Equations.StateAt(flow.Outer);

        var outer = new double[_grid.Outer.UnknownCount];
        flow.Equations.Residual(State, outer);
        Residual = [.. outer, .. new double[_grid.LayerUnknownCount]];
        foreach (var (index, station) in _stations.Index())
            AddResiduals(station, _grid.Links[index], _grid.Outer.UnknownCount + LayerState.UnknownCount * index);
    }

    /// <summary>The outer flow.</summary>
    public FlowState State { get; }

    /// <summary>One for each unknown of the grid.</summary>
    public double[] Residual { get; }

    /// <summary>The Jacobian, ready to solve with.</summary>
    /// <exception cref="ComputationException">It is singular.</exception>
    public IFactor Linearise()
    {
        // In the factors the stations follow the nodes at once, and the circulations border both.
        var outer = new FlowJacobian(State, Dissipation.Least);
        int nodal = outer.FieldCount * _grid.Outer.Mesh.NodeCount;
        int firstBorder = _grid.Outer.NodalUnknownCount;
        var layerColumns = Workers.Map(_grid.Outer.BorderCount, _ => new double[_grid.LayerUnknownCount]);

        var sparsePart = outer.FactoriseByFronts(_grid.Pattern, (row, entries) =>
        {
            if (row < _grid.Outer.Mesh.NodeCount)
                AddTranspiration(row, nodal, entries);
            else if (row >= nodal)
                AddStationRow(row - nodal, nodal, entries, layerColumns);
        });

        double[] Column(double[] ofNodes, double[] ofStations) => [.. ofNodes[..nodal], .. ofStations];
        double[] Row(double[] row) => [.. row[..nodal], .. new double[_grid.LayerUnknownCount], .. row[firstBorder..]];
        double[][] columns = [.. outer.BorderColumns.Zip(layerColumns, Column)];
        double[][] rows = [.. outer.BorderRows().Select(Row)];
        Range[] order = [0..nodal, _grid.Outer.UnknownCount.., firstBorder.._grid.Outer.UnknownCount];
        return new ReorderedFactor(new BorderedFactor(sparsePart, columns, rows), order);
    }

    private IEnumerable<StationRows> RowsOf(int element, ElementLayer layer)
    {
        int first = _grid.StationIndex(element, 0);
        int wakeStart = layer.Course.WakeStart;
        LayerSlice[] slices = [.. Enumerable.Range(0, layer.Course.Count).Select(station => layer.SliceAt(station))];
        for (int station = 0; station < slices.Length; station++)
        {
            int upstream = layer.Upstream(station);
            bool isFirst = ElementLayer.PlaceOf(station) == LayerVariables.First;
            var rows = new StationRows(
                layer.States[station].Speed,
                layer.Direction(station),
                layer.MassDefect(station)
            );
            if (station == wakeStart)
            {
                var edges = (first, first + wakeStart - 1);
                yield return rows with
                {
                    Layer = WakeStart(layer),
                    Pair = edges,
                    IsWakeStart = true,
                };
                continue;
            }

            var pair = isFirst ? (first + station, first + upstream) : (first + upstream, first + station);
            yield return rows with
            {
                Layer = layer.Residuals(station, slices[upstream], slices[station]),
                Pair = pair,
            };
        }
    }

    /// <summary>The derivatives are those by the two sides. Each equation has its own unknown besides.</summary>
    private static LayerResiduals WakeStart(ElementLayer layer)
    {
        var own = layer.States[layer.Course.WakeStart];
        var (logTheta, logDeltaStar, shear) = layer.JoinedSides();
        return new(Math.Log(own.Theta) - logTheta, Math.Log(own.DeltaStar) - logDeltaStar, own.Disturbance - shear);
    }

    private void AddResiduals(StationRows station, StationLink link, int firstRow)
    {
        for (int equation = 0; equation < LayerResiduals.Count; equation++)
            Residual[firstRow + equation] = station.Layer[equation].Value;
        Residual[firstRow + LayerState.SpeedIndex] = station.Speed - station.Direction * link.SpeedIn(State.Gradients);

        foreach (var (node, share) in link.Inflows)
        {
            if (node != _grid.Outer.Anchor)
                Residual[node] += share * station.MassDefect.Value;
        }
    }

    private void AddTranspiration(int node, int firstLayerColumn, SparseRow entries)
    {
        if (_grid.InflowsAtNodes[node] is not { } inflows)
            return;
        foreach (var (station, share) in inflows)
            AddSlopes(share * _stations[station].MassDefect, LayerVariables.First, station, firstLayerColumn, entries);
    }

    private void AddStationRow(int layerRow, int firstLayerColumn, SparseRow entries, double[][] borderColumns)
    {
        var (index, equation) = Math.DivRem(layerRow, LayerState.UnknownCount);
        var station = _stations[index];
        if (equation == LayerState.SpeedIndex || station.IsWakeStart)
            entries.Add(firstLayerColumn + layerRow, 1);

        if (equation != LayerState.SpeedIndex)
        {
            AddSlopes(station.Layer[equation], LayerVariables.First, station.Pair.First, firstLayerColumn, entries);
            AddSlopes(station.Layer[equation], LayerVariables.Second, station.Pair.Second, firstLayerColumn, entries);
            return;
        }

        foreach (var (cell, along) in _grid.Links[index].Probes)
            _grid.Outer.ChainToUnknowns(cell, -station.Direction * along, AddOuter);

        void AddOuter(int unknown, double derivative)
        {
            if (unknown >= _grid.Outer.NodalUnknownCount)
                borderColumns[unknown - _grid.Outer.NodalUnknownCount][layerRow] += derivative;
            else if (unknown != _grid.Outer.Anchor)
                entries.Add(unknown, derivative);
        }
    }

    private static void AddSlopes(in Dual number, int place, int station, int firstLayerColumn, SparseRow entries)
    {
        for (int unknown = 0; unknown < LayerState.UnknownCount; unknown++)
            entries.Add(firstLayerColumn + LayerState.UnknownCount * station + unknown, number.Slope(place + unknown));
    }

    /// <summary>What one station gives the equations.</summary>
    private sealed record StationRows(double Speed, int Direction, Dual MassDefect)
    {
        public LayerResiduals Layer { get; init; }

        /// <summary>The stations whose unknowns are the variables of <see cref="Layer"/>.</summary>
        public (int First, int Second) Pair { get; init; }

        public bool IsWakeStart { get; init; }
    }
}
