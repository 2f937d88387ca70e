using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The discrete equations of a flow, in the order of <see cref="FlowGrid"/>'s unknowns: conservation of mass at every
/// node (Kucwaj 2010, eq. 3 and its weak form, eq. 12), any <see cref="ShockTerms"/> for the entropy, and then the
/// <see cref="KuttaCondition"/> of every element and the equation of any <see cref="DeadAir"/>.
/// </summary>
internal sealed class FlowEquations(FlowGrid grid, Gas gas, Dissipation dissipation)
{
    private readonly double[] _normWeights = NormWeights(grid);

    private ShockZone? _heldZone;

    public FlowGrid Grid => grid;

    public Gas Gas => gas;

    /// <summary>
    /// From now on shocks keep the zone that they have at x. The Jacobian takes the zone as fixed, so it is then exact.
    /// </summary>
    public void HoldShockZone(double[] x) => _heldZone = new FlowState(grid, gas, x).Zone;

    public FlowState StateAt(double[] x) => new(grid, gas, x, _heldZone);

    /// <summary>Overwrites <paramref name="residual"/> with that at x, and returns its norm.</summary>
    public double Residual(double[] x, double[] residual) => Residual(StateAt(x), residual);

    public double Residual(FlowState state, double[] residual)
    {
        double[] x = state.Unknowns;
        var velocities = state.Gradients;

        SetMassBalances(velocities, residual);
        new ShockTerms(state, dissipation).AddTo(residual);
        foreach (var deadAir in grid.DeadAirs)
        {
            Vectors.AddScaled(residual.AsSpan(), x[deadAir.FluxIndex], deadAir.Inflow);
            residual[deadAir.FluxIndex] = deadAir.FluxResidual(state, addDerivative: (_, _) => { });
            residual[deadAir.VortexIndex] = deadAir.VortexResidual(state, addDerivative: (_, _) => { });
        }

        residual[grid.Anchor] = 0;

        foreach (var (element, wall) in grid.Walls.Index())
            residual[grid.CirculationIndex(element)] = KuttaCondition.Residual(wall, velocities);

        return Norm(residual);
    }

    /// <summary>The Jacobian at x, ready to solve with.</summary>
    public IFactor Linearise(double[] x) => FlowJacobian.Factorise(StateAt(x), dissipation);

    /// <summary>
    /// The weight of each row's square in the norm. A node's residual is a loss of mass, and over the size of its
    /// cells it is the velocity that the loss disturbs. Dividing the square by the size once takes the geometric mean
    /// of the two. A Kutta residual is a velocity, so its square is multiplied by a size.
    /// </summary>
    private static double[] NormWeights(FlowGrid grid)
    {
        // This frees the norm of the unit of length.
        double length = grid.Length;

        var weights = new double[grid.UnknownCount];
        for (int row = 0; row < grid.NodalUnknownCount; row++)
            weights[row] = 1 / (length * grid.NodeSizes[row % grid.Mesh.NodeCount]);

        foreach (var (element, wall) in grid.Walls.Index())
            weights[grid.CirculationIndex(element)] = wall[0].Length / length;
        foreach (var deadAir in grid.DeadAirs)
        {
            weights[deadAir.FluxIndex] = weights[grid.CirculationIndex(deadAir.Element)];
            weights[deadAir.VortexIndex] = 1 / (length * length);
        }

        return weights;
    }

    /// <summary>
    /// What the assembler would give for the <see cref="MassFlux"/>, from the cells that the grid keeps.
    /// </summary>
    private void SetMassBalances(Point3[] velocities, double[] residual)
    {
        grid.FarFieldInflow.AsSpan(0, grid.Mesh.NodeCount).CopyTo(residual);
        for (int cell = 0; cell < velocities.Length; cell++)
        {
            ref readonly var triangle = ref grid.Cells[cell];
            var (density, _) = gas.Density(velocities[cell].SquaredLength);
            var flux = triangle.Measure * density * velocities[cell];
            for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
                residual[triangle.Nodes[corner]] += flux.Dot(triangle.Gradients[corner]);
        }
    }

    private double Norm(double[] residual)
    {
        double squares = 0;
        for (int row = 0; row < residual.Length; row++)
            squares += _normWeights[row] * residual[row] * residual[row];
        return Math.Sqrt(squares);
    }
}
