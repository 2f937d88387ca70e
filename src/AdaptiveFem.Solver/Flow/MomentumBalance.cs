using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The balance of momentum, tested with a vector field W. With the free stream's velocity U, and the pressure p counted
/// from the free stream's, momentum has the flux T n = density (v - U) (v . n) + p n. By Gauss' theorem,
/// <code>
/// integral of W . div T = (integral of W . p n over the skin) - inflow
/// inflow = (integral of T : grad W over the air) - (integral of W . T n over the far field)
/// </code>
/// Only shocks make div T differ from zero. So where W moves the section rigidly, the inflow gives the load on the skin
/// from the smooth flow away from it, which is far more accurate than the pressure at the nose.
/// </summary>
internal sealed class MomentumBalance
{
    private readonly DiscreteFlow _flow;
    private readonly FlowGrid _grid;
    private readonly MeanOnEdge _testField;

    /// <param name="flow">The flow.</param>
    /// <param name="testField">W, of which only the means along edges matter.</param>
    public MomentumBalance(DiscreteFlow flow, MeanOnEdge testField)
    {
        _flow = flow;
        _grid = flow.Grid;
        _testField = testField;
        InflowByUnknowns = new double[_grid.UnknownCount];

        for (int cell = 0; cell < _grid.Mesh.CellCount; cell++)
            AddCell(cell);
        foreach (var panel in _grid.FarField)
            AddFarField(panel);

        // This part is small, and has no derivatives.
        Inflow += flow.Transpiration?.Load(flow.State, panel => testField(panel.From, panel.To), MeanIn) ?? 0;
    }

    /// <summary>The mean of a vector field along the edge between two nodes.</summary>
    public delegate Point2 MeanOnEdge(int from, int to);

    /// <summary>The momentum that flows in toward the skin and the shocks, weighted with W.</summary>
    public double Inflow { get; private set; }

    /// <summary>The inflow's derivative by each unknown.</summary>
    public double[] InflowByUnknowns { get; }

    /// <summary>The integral of W . div T: the momentum that shocks make.</summary>
    public double Source =>
        Enumerable.Range(0, _grid.ElementCount).SelectMany(_grid.LoadedPanels).Sum(LoadOn)
        + _grid.DeadAirs.Sum(LoadOn)
        - Inflow;

    /// <summary>The derivative of <see cref="Source"/> by each unknown, but for the small load on dead air.</summary>
    public double[] SourceByUnknowns()
    {
        double[] derivatives = Array.ConvertAll(InflowByUnknowns, derivative => -derivative);
        foreach (var panel in _grid.Panels)
        {
            // By Bernoulli's equation, the pressure's derivative by the velocity is minus the mass flux.
            double push = _testField(panel.From, panel.To).Dot(panel.OutOfAir);
            var byVelocity = -push * _flow.MassFluxes[panel.Cell];
            _grid.ChainToUnknowns(panel.Cell, byVelocity, (unknown, derivative) => derivatives[unknown] += derivative);
        }

        return derivatives;
    }

    /// <summary>The integral of W . p n over one panel of the skin.</summary>
    private double LoadOn(Panel panel)
    {
        double squaredSpeed = _flow.Gradients[panel.Cell].SquaredLength;
        double pressure = Pressure(_grid.HasLayer ? Math.Pow(panel.SpeedAlong(_flow.Gradients), 2) : squaredSpeed);
        return pressure * _testField(panel.From, panel.To).Dot(panel.OutOfAir);
    }

    /// <summary>The forces on a base and its tail, each times W in its cell.</summary>
    private double LoadOn(DeadAir deadAir) =>
        deadAir.Forces(_flow.State).Sum(part => part.Force.Dot(MeanIn(part.Cell)));

    private Point2 MeanIn(int cell)
    {
        var nodes = _grid.Mesh.Cell(cell);
        var sum = _testField(nodes[0], nodes[1]) + _testField(nodes[1], nodes[2]) + _testField(nodes[2], nodes[0]);
        return sum / FlowGrid.CornersPerCell;
    }

    /// <summary>T is constant in a cell, so the integral of T : grad W is that of W . T n around the cell.</summary>
    private void AddCell(int cell)
    {
        var mesh = _grid.Mesh;
        PerCorner<Point3> means = default;
        for (int side = 0; side < FlowGrid.CornersPerCell; side++)
        {
            var (from, to) = OppositeEdge.Of(mesh.Cell(cell), side);
            means[side] = _testField(from, to);
        }

        // A constant W has no gradient.
        bool isConstant = means[0] == means[1] && means[0] == means[2];
        if (isConstant)
            return;

        var air = _flow.State.AirIn(cell);
        ref readonly var triangle = ref _grid.Cells[cell];
        Dual inflow = 0;
        for (int side = 0; side < FlowGrid.CornersPerCell; side++)
        {
            // The outward normal, as long as the side.
            var normal = -2 * triangle.Measure * triangle.Gradients[side];

            // W . T n = (density v . n) (W . (v - U)) + p (W . n), which is massFlow * carried + pressure * push.
            var test = means[side];
            var massFlow = air.FluxFactor * air.Gradient.Dot(normal);
            var carried = air.SpeedShare * air.Gradient.Dot(test) - test.Dot(_grid.FreeStream);
            double push = test.Dot(normal);
            inflow += massFlow * carried + push * air.Pressure;
        }

        Inflow += inflow.Value;
        _grid.ChainToUnknowns(cell, inflow, AddDerivative);
    }

    /// <summary>
    /// The mass that crosses the far field is the free stream's, so only the speed along it is taken from the cell.
    /// </summary>
    private void AddFarField(Panel panel)
    {
        var test = _testField(panel.From, panel.To);
        double density = _flow.Gas.Density(_flow.Gradients[panel.Cell].SquaredLength).Value;
        double massFlow = _grid.FreeStream.Dot(panel.OutOfAir);
        double speedAlong = panel.SpeedAlong(_flow.Gradients);
        double speedAcross = massFlow / (density * panel.Length);
        var velocity = speedAlong * panel.Tangent + speedAcross * panel.OutOfAir.Unit;

        // W . T n, in the same terms as for the side of a cell.
        double carried = (velocity - _grid.FreeStream).Dot(test);
        double push = test.Dot(panel.OutOfAir);
        Inflow -= massFlow * carried + Pressure(velocity.SquaredLength) * push;

        double bySpeedAlong = density * speedAlong * push - massFlow * test.Dot(panel.Tangent);
        _grid.ChainToUnknowns(panel.Cell, bySpeedAlong * panel.Tangent, AddDerivative);
    }

    private void AddDerivative(int unknown, double derivative) => InflowByUnknowns[unknown] += derivative;

    /// <summary>The free stream's dynamic pressure is 1/2.</summary>
    private double Pressure(double squaredSpeed) => _flow.Gas.Cp(squaredSpeed) / 2;
}
