using System.Buffers;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Builds the Jacobian of <see cref="FlowEquations"/>. The derivatives of the nodes' equations by the nodes' unknowns
/// form a sparse matrix (Kucwaj 2010, eq. 26). Each element borders it with a dense column for its circulation and a
/// dense row for its Kutta condition, and so does each <see cref="DeadAir"/>.
/// The sparse part is symmetric unless some cell has <see cref="ShockTerms"/>.
/// </summary>
internal sealed class FlowJacobian
{
    private readonly FlowState _state;
    private readonly FlowGrid _grid;
    private readonly ShockTerms _shocks;

    public FlowJacobian(FlowState state, Dissipation dissipation)
    {
        _state = state;
        _grid = state.Grid;
        _shocks = new ShockTerms(state, dissipation);
        BorderColumns = Workers.Map(_grid.BorderCount, _ => new double[_grid.NodalUnknownCount]);
        foreach (var vortex in _grid.Vortices)
            AddColumnOf(vortex);
        foreach (var deadAir in _grid.DeadAirs)
            deadAir.Inflow.CopyTo(BorderColumn(deadAir.FluxIndex), 0);
        foreach (double[] column in BorderColumns)
            column[_grid.Anchor] = 0;
    }

    /// <summary>For each unknown of the border, the derivatives of the nodes' equations by it.</summary>
    public double[][] BorderColumns { get; }

    /// <summary>The unknowns at each node. Without a shock the entropy stays at zero, and takes no part.</summary>
    public int FieldCount => _state.HasEntropy ? 2 : 1;

    /// <summary>The Jacobian at a state, ready to solve with.</summary>
    public static IFactor Factorise(FlowState state, Dissipation dissipation)
    {
        var jacobian = new FlowJacobian(state, dissipation);
        var sparsePart = jacobian.FactoriseSparsePart();
        return new BorderedFactor(sparsePart, jacobian.BorderColumns, [.. jacobian.BorderRows()]);
    }

    private ReorderedFactor FactoriseSparsePart()
    {
        var factor = _state.Gas.FreeMach == 0 ? _grid.Laplacian.Factor : FactoriseCompressible();
        return new ReorderedFactor(factor, [0..(FieldCount * _grid.Mesh.NodeCount)]);
    }

    private IFactor FactoriseCompressible()
    {
        bool isSymmetric = _shocks.Cells.Length == 0;
        return isSymmetric
            ? _grid.Laplacian.DirectSolver.Symmetric(Isentropic())
            : FactoriseByFronts(_grid.Pattern, (_, _) => { });
    }

    private SparseMatrix Isentropic() =>
        _state.Gas.FreeMach == 0 ? _grid.Laplacian.Matrix : _grid.MatrixOf(new MassFlux(_state.Gas, _state.Gradients));

    /// <summary>A vortex changes the velocity, and so the mass flux, only in its own cells.</summary>
    private void AddColumnOf(Vortex vortex)
    {
        double[] column = BorderColumn(vortex.Index);
        foreach (var (cell, unitVelocity) in vortex.Velocities)
        {
            ref readonly var triangle = ref _grid.Cells[cell];
            var fluxByVelocity = MassFlux.At(_state.Gas, _state.Gradients[cell]).Fpp;
            var flux = triangle.Measure * (fluxByVelocity * unitVelocity);
            for (int corner = 0; corner < triangle.CornerCount; corner++)
                column[triangle.Nodes[corner]] += flux.Dot(triangle.Gradients[corner]);
        }
    }

    private double[] BorderColumn(int unknown) => BorderColumns[unknown - _grid.NodalUnknownCount];

    /// <summary>The derivatives of the border's equations by all unknowns.</summary>
    public IEnumerable<double[]> BorderRows()
    {
        foreach (var wall in _grid.Walls)
            yield return Row(add => KuttaCondition.AddDerivatives(wall, _grid, add));

        foreach (var deadAir in _grid.DeadAirs)
        {
            yield return Row(add => deadAir.FluxResidual(_state, add));
            yield return Row(add => deadAir.VortexResidual(_state, add));
        }
    }

    private double[] Row(Action<Action<int, double>> addDerivatives)
    {
        var row = new double[_grid.UnknownCount];
        addDerivatives((unknown, derivative) => row[unknown] += derivative);
        row[_grid.Anchor] = 0;
        return row;
    }

    /// <summary>
    /// The sparse part with the shocks' terms, which reach upstream. This also adds them to the border's columns.
    /// </summary>
    /// <param name="pattern">Has room for those, and for any further unknowns after the nodes'.</param>
    /// <param name="addFurther">
    /// Adds the entries that such unknowns bring to each row, and fills their own rows.
    /// </param>
    public IFactor FactoriseByFronts(JacobianPattern pattern, Action<int, SparseRow> addFurther)
    {
        var isentropic = Isentropic();
        int nodeCount = isentropic.RowCount;
        var plan = pattern.PlanFor(_shocks.Cells.Where(_shocks.Upwinding.Reaches), FieldCount);
        double[] cleanInflow = _grid.CleanInflow;
        var terms = ArrayPool<CellTerms>.Shared.Rent(_grid.Cells.Length);
        bool[] hasTerms = EvaluateTerms(terms);

        var factor = _grid.FrontalSolver.Factorise(plan, (row, entries) =>
        {
            addFurther(row, entries);
            if (row >= FieldCount * nodeCount)
                return;

            bool isMass = row < nodeCount;
            int node = isMass ? row : row - nodeCount;
            if (isMass)
                entries.AddProduct([row], [1], isentropic);
            else
                entries.Add(row, cleanInflow[node]);
            if (_shocks.Cells.Length == 0)
                return;

            Action<int, double> add = (unknown, derivative) => AddEntry(entries, row, unknown, derivative);
            foreach (int cell in _grid.Mesh.NodeCells[node])
            {
                int corner = _grid.Mesh.Cell(cell).IndexOf(node);
                ref readonly var part = ref isMass ? ref terms[cell].Mass[corner] : ref terms[cell].Entropy[corner];
                if (hasTerms[cell])
                    _shocks.Upwinding.ChainToUnknowns(cell, part, add);
            }
        });

        ArrayPool<CellTerms>.Shared.Return(terms);
        return factor;
    }

    /// <summary>Fills in the terms of the cells that have any, and says which those are.</summary>
    private bool[] EvaluateTerms(CellTerms[] terms)
    {
        var hasTerms = new bool[_grid.Cells.Length];
        int[] cells = _shocks.Cells;
        Workers.Batches(cells.Length, (first, end) =>
        {
            foreach (int cell in cells.AsSpan(first..end))
            {
                hasTerms[cell] = true;
                _shocks.Evaluate(cell, isUpwinded: true, out terms[cell]);
            }
        });
        return hasTerms;
    }

    private void AddEntry(SparseRow entries, int row, int unknown, double value)
    {
        if (row == _grid.Anchor || unknown == _grid.Anchor || value == 0)
            return;

        if (unknown >= _grid.NodalUnknownCount)
            BorderColumn(unknown)[row] += value;
        else
            entries.Add(unknown, value);
    }
}
