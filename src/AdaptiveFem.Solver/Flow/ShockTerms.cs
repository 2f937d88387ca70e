using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The parts of a flow's equations that shocks call for, cell by cell: the <see cref="Upwinding"/> and the entropy.
/// </summary>
/// <remarks>
/// Entropy is carried along the stream by the N scheme (Roe 1987). In the <see cref="ShockZone"/> a node balances the
/// momentum along the stream instead. In smooth flow that says the same. Across a shock it gives the jump of Rankine
/// and Hugoniot, however many cells the shock is smeared over, so no Mach number ahead of it has to be found.
/// </remarks>
internal sealed class ShockTerms
{
    /// <summary>
    /// The speed at which a cell's corners mix their entropy. It is too low to see, but gives an equation to a node
    /// that no air flows toward, as in a hollow corner.
    /// </summary>
    private const double MixingSpeed = 1e-3;

    private readonly FlowState _state;
    private readonly FlowGrid _grid;
    private readonly Gas _gas;
    private readonly ShockZone _zone;
    private readonly double _sonicSpeed;

    /// <summary>The speed that a unit of entropy costs sonic air, at the same pressure.</summary>
    private readonly double _speedPerEntropy;

    private readonly Point3[] _streamDirections = [];

    public ShockTerms(FlowState state, Dissipation dissipation)
    {
        _state = state;
        _grid = state.Grid;
        _gas = state.Gas;
        _zone = state.Zone;
        Upwinding = new Upwinding(state, _zone, dissipation);
        _sonicSpeed = Math.Sqrt(_gas.SquaredSonicSpeed);
        _speedPerEntropy = _sonicSpeed / _gas.Gamma;

        var candidates = Enumerable.Range(0, state.HasEntropy || Upwinding.ReachesAny ? _grid.Cells.Length : 0);
        Cells = [.. candidates.Where(cell => state.HasEntropy || Upwinding.Reaches(cell))];
        if (state.HasEntropy)
            _streamDirections = _grid.StreamDirections;
    }

    public Upwinding Upwinding { get; }

    /// <summary>The cells that have such terms.</summary>
    public int[] Cells { get; }

    /// <summary>Adds to the balances of mass, and sets the equations for the entropy.</summary>
    public void AddTo(double[] residual)
    {
        for (int node = 0; node < _state.Entropies.Length; node++)
            residual[_grid.EntropyIndex(node)] = _grid.CleanInflow[node] * _state.Entropies[node];

        foreach (var terms in Workers.Map(Cells.Length, i => ValuesIn(Cells[i], isUpwinded: true)))
        {
            for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
            {
                int node = _grid.Cells[terms.Cell].Nodes[corner];
                residual[node] += terms.Mass[corner];
                if (_state.HasEntropy)
                    residual[_grid.EntropyIndex(node)] += terms.Entropy[corner];
            }
        }
    }

    /// <summary>What upwinding adds to the equations, cell by cell: the terms, less those without it.</summary>
    public CornerResiduals[] FromUpwinding() =>
        Workers.Map(Cells.Length, i =>
            ValuesIn(Cells[i], isUpwinded: true).Less(ValuesIn(Cells[i], isUpwinded: false))
        );

    /// <summary>One cell's terms, with their derivatives.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="isUpwinded">False gives the terms for cells of no size, to tell what upwinding changes.</param>
    /// <param name="terms">The result.</param>
    public void Evaluate(int cell, bool isUpwinded, out CellTerms terms)
    {
        terms = default;
        var gradient = CellVariables.Velocity(_state.Gradients[cell]);
        var crossing = new Crossing(_grid.Cells[cell], gradient);

        var bias = Upwinding.Bias(cell, gradient, crossing, isUpwinded);
        terms.Bias = bias.Value;
        if (_state.HasEntropy)
        {
            AddWithEntropy(cell, gradient, crossing, bias, isUpwinded, ref terms);
            return;
        }

        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
            terms.Mass[corner] = bias * crossing.Toward[corner];
    }

    private CornerResiduals ValuesIn(int cell, bool isUpwinded)
    {
        Evaluate(cell, isUpwinded, out var terms);
        PerCorner<double> mass = default;
        PerCorner<double> entropy = default;
        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
        {
            mass[corner] = terms.Mass[corner].Value;
            entropy[corner] = terms.Entropy[corner].Value;
        }

        return new CornerResiduals(cell, mass, entropy);
    }

    private void AddWithEntropy(
        int cell,
        in DualVector gradient,
        in Crossing crossing,
        in Dual bias,
        bool isUpwinded,
        ref CellTerms terms
    )
    {
        var atCorners = _state.EntropiesOf(cell);
        var mean = (atCorners[0] + atCorners[1] + atCorners[2]) / FlowGrid.CornersPerCell;
        var entropy = isUpwinded ? crossing.FromUpstream(atCorners) : mean;
        double mixing = MixingSpeed * Math.Sqrt(_grid.Cells[cell].Measure);
        var air = new CellAir(_gas, gradient, entropy);
        var fluxFactor = air.FluxFactor + bias;

        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
        {
            // The air takes a corner's entropy away from it, and brings the cell's to the other corners.
            var carried = isUpwinded && !crossing.IsDownstream(corner) ? atCorners[corner] : entropy;
            var massFlow = fluxFactor * crossing.Toward[corner];
            terms.Mass[corner] = massFlow - air.IsentropicDensity * crossing.Toward[corner];
            terms.Entropy[corner] = massFlow * (atCorners[corner] - carried);

            // A boundary layer spreads the foot of a shock, which then makes no entropy on the wall.
            int node = _grid.Cells[cell].Nodes[corner];
            double share = _zone.ShareAt(node);
            if (share > 0 && !_grid.Transpires(node))
            {
                var momentum = MomentumToward(cell, corner, air, massFlow, carried - entropy);
                terms.Entropy[corner] += share * (momentum - terms.Entropy[corner]);
            }

            terms.Entropy[corner] += mixing * (atCorners[corner] - mean);
        }
    }

    /// <summary>What the cell's air and pressure bring to a corner, along the stream there.</summary>
    private Dual MomentumToward(int cell, int corner, in CellAir air, in Dual massFlow, in Dual extraEntropy)
    {
        ref readonly var triangle = ref _grid.Cells[cell];
        var direction = _streamDirections[triangle.Nodes[corner]];

        // Mass balances, so any speed may be taken off. With the sonic one, an error in the mass does little here.
        var speed = air.SpeedShare * air.Gradient.Dot(direction) - _speedPerEntropy * extraEntropy - _sonicSpeed;

        // A wall pushes back on the two corners that lie on it.
        var pushed = triangle.Gradients[corner];
        for (int side = 0; side < FlowGrid.CornersPerCell; side++)
        {
            if (side != corner && !_grid.TryGetNeighbour(cell, side, out _))
                pushed += triangle.Gradients[side];
        }

        var momentum = massFlow * speed + triangle.Measure * pushed.Dot(direction) * air.Pressure;
        return 1 / _speedPerEntropy * momentum;
    }
}
