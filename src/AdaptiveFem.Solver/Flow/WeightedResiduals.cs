using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The error in a load, such as the lift, by the dual weighted residual method. The load's adjoint, Kutta conditions
/// included, says how much a loss of mass at each place changes the load. Three losses are weighted with it: the flux
/// that jumps across edges, the flux through the slivers between panels and the true wall, and the flux that upwinding
/// adds. Their signed sum corrects the load. Their magnitudes, with a term for the trailing edges, give the error bar
/// and say where to refine.
/// </summary>
internal sealed class WeightedResiduals
{
    /// <summary>
    /// The share of the summed magnitudes that may be left after signs cancel and the correction is made. It was
    /// fitted to Karman-Trefftz airfoils, whose lift is exact. On 40 random ones the true error was at most 0.012 of
    /// that sum at a tolerance of 1e-3, and 0.005 at 1e-4.
    /// </summary>
    private const double UncorrectedShare = 0.03;

    /// <summary>
    /// The error in a Kutta condition, over the largest difference of speed between the sides near the edge. It is
    /// not derived: it was fitted together with <see cref="UncorrectedShare"/>, so that the bar covers the true error
    /// on Karman-Trefftz airfoils at Mach 0. The figures in docs/potential-flow.md test the two only together.
    /// </summary>
    private const double KuttaErrorFactor = 0.6;

    /// <summary>
    /// The error in a Kutta condition, over the speed at the edge times the turn that the panels miss. By thin-airfoil
    /// theory, a flap as long as the last panel gives about 2. It is raised, as the correction errs there too.
    /// </summary>
    private const double MissedTurnFactor = 3;

    /// <summary>
    /// A boundary layer makes the adjoint rough along the skin, and more is left of the flux jumps after their
    /// correction. Fitted with the factors of <see cref="LayerErrors"/>.
    /// </summary>
    private const double RoughAdjointFactor = 2;

    /// <summary>How many pairs of panels, after that of the Kutta condition, count as near the edge.</summary>
    private const int PanelsNearEdge = 3;

    /// <summary>The mean of a parabola of height 1 between its roots: of an edge's bubble, or of a sliver.</summary>
    private const double BubbleMean = 2.0 / 3;

    /// <summary>The mean of an edge's bubble over a cell beside it.</summary>
    private const double BubbleMeanInCell = 1.0 / 3;

    private readonly FlowGrid _grid;
    private readonly Mesh _mesh;
    private readonly Point3[] _velocities;
    private readonly Point3[] _massFluxes;

    /// <summary>
    /// The mass flux that should cross each panel of an element, by the node at which the panel starts.
    /// </summary>
    private readonly Dictionary<int, Point3> _wallFluxes;

    /// <summary>The mass that dead air takes in from each of its cells.</summary>
    private readonly Dictionary<int, double> _sinks = [];

    /// <summary>The change in the load for a unit of residual in each equation.</summary>
    private readonly double[] _adjoint;

    /// <summary>What to add to the load.</summary>
    private readonly double _correction;

    /// <summary>The part of the correction that undoes the upwinding.</summary>
    private readonly double _fromUpwinding;

    /// <param name="flow">The flow whose equations leave the residuals.</param>
    /// <param name="loadByUnknowns">The load's derivative by each unknown.</param>
    public WeightedResiduals(DiscreteFlow flow, double[] loadByUnknowns)
    {
        _grid = flow.Grid;
        _mesh = _grid.Mesh;
        _velocities = flow.Gradients;
        _massFluxes = flow.MassFluxes;
        _wallFluxes = _grid
            .Panels.Concat(_grid.Bases.SelectMany(panels => panels))
            .ToDictionary(panel => panel.From, _ => default(Point3));
        foreach (var deadAir in _grid.DeadAirs)
            AddSources(deadAir, flow.State.Unknowns[deadAir.FluxIndex]);
        if (flow.Transpiration is { } transpiration)
            AddSources(transpiration);
        _adjoint = flow.Adjoint(loadByUnknowns);

        // Each of these adds its magnitudes to the cells' errors, and returns its part of the correction.
        CellErrors = new double[_mesh.CellCount];
        double fromEdges = WeighFluxJumps();
        if (_grid.HasLayer)
            CellErrors = Array.ConvertAll(CellErrors, error => RoughAdjointFactor * error);
        double fromWalls = WeighWallSlivers();
        _fromUpwinding = WeighUpwinding(flow.UpwindResiduals);
        _correction = fromEdges + fromWalls + _fromUpwinding;

        for (int element = 0; element < _grid.ElementCount; element++)
            AddKuttaError(element);

        // Nothing corrects the layers' errors, so they must reach the bar in full.
        foreach (var (cell, error) in flow.LayerErrors?.Weigh(_adjoint) ?? [])
            CellErrors[cell] += error / UncorrectedShare;
    }

    /// <summary>Each cell's residuals times their weights, both by magnitude. A load may add its own.</summary>
    public double[] CellErrors { get; }

    /// <summary>The load with its correction, and the error that may be left after it.</summary>
    public CorrectedLoad Correct(double load) =>
        new(load + _correction, UncorrectedShare * CellErrors.Sum(), _fromUpwinding);

    /// <summary>
    /// How far a function lies above its linear interpolant in the middle of an edge e. That is -e' H e / 8, where H
    /// is the mean of its Hessians at the two ends.
    /// </summary>
    private static double BubbleHeight(Symmetric2 hessianAtStart, Symmetric2 hessianAtEnd, Point2 edge) =>
        -edge.Dot((hessianAtStart + hessianAtEnd) * edge) / 16;

    private void AddSources(DeadAir deadAir, double massFlux)
    {
        foreach (var panel in deadAir.Base)
            _wallFluxes[panel.From] = massFlux * deadAir.ExitAt(panel);
        foreach (var (cell, sink) in deadAir.Sinks)
            _sinks[cell] = _sinks.GetValueOrDefault(cell) + massFlux * sink;
    }

    private void AddSources(Transpiration transpiration)
    {
        foreach (var (panel, mass) in transpiration.Walls)
            _wallFluxes[panel.From] = -mass / panel.Edge.SquaredLength * panel.OutOfAir;
        foreach (var (piece, mass) in transpiration.Wakes)
            _sinks[piece.Cell] = _sinks.GetValueOrDefault(piece.Cell) - mass;
    }

    /// <summary>
    /// The residual vanishes on the linear part of the adjoint, so it is tested with the quadratic part, which is one
    /// bubble on each edge.
    /// </summary>
    private double WeighFluxJumps()
    {
        var adjointHessians = Hessians.Of(_mesh, _adjoint);
        return Workers.Sum(_mesh.CellCount, (first, end) => WeighFluxJumps(adjointHessians, first, end));
    }

    private double WeighFluxJumps(Symmetric2[] adjointHessians, int first, int end)
    {
        double correction = 0;
        for (int cell = first; cell < end; cell++)
        {
            double squaredResiduals = 0;
            double squaredWeights = 0;
            double sink = _sinks.GetValueOrDefault(cell);
            for (int side = 0; side < FlowGrid.CornersPerCell; side++)
            {
                var (from, to) = OppositeEdge.Of(_mesh.Cell(cell), side);
                var edge = (_mesh.Points[to] - _mesh.Points[from]).XY;
                var fluxJump = _massFluxes[cell] - FluxOnSide(cell, side, to);

                double residual = BubbleMean * fluxJump.XY.Cross(edge) - BubbleMeanInCell * sink;
                double weight = BubbleHeight(adjointHessians[from], adjointHessians[to], edge);
                correction -= residual * weight;
                squaredResiduals += residual * residual;
                squaredWeights += weight * weight;
            }

            CellErrors[cell] += Math.Sqrt(squaredResiduals * squaredWeights);
        }

        return correction;
    }

    /// <summary>The flux that should cross a side: its cells' mean, a wall's, or the free stream's.</summary>
    private Point3 FluxOnSide(int cell, int side, int endNode)
    {
        if (_grid.TryGetNeighbour(cell, side, out int neighbour))
            return 0.5 * (_massFluxes[cell] + _massFluxes[neighbour]);

        // A panel runs against its cell's side.
        return _wallFluxes.TryGetValue(endNode, out var flux) ? flux : _grid.FreeStream;
    }

    /// <summary>The slivers between the panels and the true wall, which the mesh miscounts as air or as body.</summary>
    private double WeighWallSlivers()
    {
        double correction = 0;
        foreach (var panel in _grid.Panels)
        {
            var toMiddle = panel.Middle - _mesh.Points[panel.From].XY;
            double sliverArea = BubbleMean * toMiddle.Cross(panel.Edge);
            double fluxAlong = _massFluxes[panel.Cell].Dot(panel.Tangent);
            double adjointSlope = AdjointGradient(panel.Cell).Dot(panel.Tangent);

            double loadChange = sliverArea * fluxAlong * adjointSlope;
            correction += loadChange;
            CellErrors[panel.Cell] += Math.Abs(loadChange);
        }

        return correction;
    }

    /// <summary>The flux that upwinding adds, which the exact equation does not have.</summary>
    private double WeighUpwinding(CornerResiduals[] residuals)
    {
        double correction = 0;
        foreach (var residual in residuals)
        {
            double loadChange = residual.Weighted(_grid, _adjoint);
            correction += loadChange;
            CellErrors[residual.Cell] += Math.Abs(loadChange);
        }

        return correction;
    }

    /// <summary>
    /// The Kutta condition holds at the trailing edge, but is imposed half a panel away. How far the speeds on the two
    /// sides part over the next panels measures that error. A hook within the last panels does not show in those
    /// speeds, and is added. The cells at the edge share the error.
    /// </summary>
    private void AddKuttaError(int element)
    {
        var wall = _grid.Walls[element];
        int pairs = Math.Min(PanelsNearEdge, wall.Length / 2);
        double speedDifference = Enumerable.Range(1, pairs).Max(pair => SpeedDifference(wall, pair));
        double speedAtEdge = Math.Abs(wall[0].SpeedAlong(_velocities));
        double fromDistance = KuttaErrorFactor * speedDifference;
        double fromHook = MissedTurnFactor * speedAtEdge * _grid.MissedTurns[element];

        double loadByKuttaResidual = Math.Abs(_adjoint[_grid.CirculationIndex(element)]);
        double error = loadByKuttaResidual * (fromDistance + fromHook);

        // Nothing corrects this error, so it must reach the bar in full.
        int[] cellsAtEdge = [.. _mesh.NodeCells[wall[0].From].ToArray().Union(_mesh.NodeCells[wall[^1].To].ToArray())];
        foreach (int cell in cellsAtEdge)
            CellErrors[cell] += error / UncorrectedShare / cellsAtEdge.Length;
    }

    /// <summary>Between the upper and the lower panel that are so many panels from the trailing edge.</summary>
    private double SpeedDifference(Panel[] wall, int fromEdge)
    {
        // The two panels point opposite ways, so their signed speeds are added.
        var upper = wall[fromEdge];
        var lower = wall[^(fromEdge + 1)];
        return Math.Abs(upper.SpeedAlong(_velocities) + lower.SpeedAlong(_velocities));
    }

    private Point3 AdjointGradient(int cell) => _grid.Cells[cell].Gradient(_adjoint);
}
