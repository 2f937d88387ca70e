using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>A solved flow on its grid, with what the loads and their errors are computed from.</summary>
internal sealed class DiscreteFlow
{
    private readonly IFactor _jacobian;

    /// <summary>Those of the Jacobian, with any of the layers.</summary>
    private readonly int _unknownCount;

    public DiscreteFlow(SolvedUnknowns solved)
    {
        var (state, jacobian) = solved;
        State = state;
        _unknownCount = solved.Coupled?.Grid.UnknownCount ?? Grid.UnknownCount;
        if (solved.Coupled is { } coupled)
        {
            Transpiration = new Transpiration(coupled);
            LayerErrors = new LayerErrors(coupled);
        }

        MassFluxes = Workers.Map(Gradients.Length, cell => FluxFactor(cell) * Gradients[cell]);
        _jacobian = jacobian;

        var shocks = new ShockTerms(state, Dissipation.Least);
        UpwindResiduals = shocks.FromUpwinding();
        foreach (int cell in shocks.Cells.Where(shocks.Upwinding.IsInPocket))
        {
            shocks.Evaluate(cell, isUpwinded: true, out var terms);
            AddedMasses.Add(cell, Grid.Cells[cell].Measure * terms.Bias);
        }
    }

    public FlowState State { get; }

    /// <summary>Null without boundary layers.</summary>
    public Transpiration? Transpiration { get; }

    /// <summary>Null without boundary layers.</summary>
    public LayerErrors? LayerErrors { get; }

    public FlowGrid Grid => State.Grid;

    public Gas Gas => State.Gas;

    /// <summary>The potential's gradient in each cell.</summary>
    public Point3[] Gradients => State.Gradients;

    /// <summary>What upwinding adds to the equations of each cell that it changes.</summary>
    public CornerResiduals[] UpwindResiduals { get; }

    /// <summary>The density times the velocity in each cell, without upwinding.</summary>
    public Point3[] MassFluxes { get; }

    /// <summary>For each cell of a supersonic pocket or its rim, its area times the bias of its density.</summary>
    public Dictionary<int, double> AddedMasses { get; } = [];

    /// <summary>The mass that upwinding takes away from each cell of a shock, the more the wider it is.</summary>
    /// <remarks>The density rises through a shock, so there the bias toward upstream is negative.</remarks>
    public IEnumerable<(int Cell, double Mass)> LossesInShocks =>
        AddedMasses.Where(added => added.Value < 0).Select(added => (added.Key, -added.Value));

    /// <summary>The change in a load for a unit of residual in each equation.</summary>
    /// <remarks>
    /// The Jacobian is the last that Newton's method factorised, and may be a few steps old. It was kept only while
    /// each step cut the residual tenfold, so it is near the true one, and the adjoint weighs only small residuals. On
    /// NACA sections from Mach 0.15 to 0.75 a fresh one, which costs a factorisation, moved Cl by under 3% of its bar.
    /// </remarks>
    /// <param name="loadByUnknowns">The load's derivative by each unknown; the layers' may be left out.</param>
    public double[] Adjoint(double[] loadByUnknowns) => _jacobian.SolveTransposed(AsRightSide(loadByUnknowns));

    /// <summary>The change in the unknowns that balances some further mass, which enters at the nodes.</summary>
    public double[] Response(double[] inflow) => Array.ConvertAll(_jacobian.Solve(AsRightSide(inflow)), step => -step);

    private double[] AsRightSide(double[] firstEntries)
    {
        var right = new double[_unknownCount];
        firstEntries.CopyTo(right, 0);

        // The anchor's potential is held, so it is no unknown.
        right[Grid.Anchor] = 0;
        return right;
    }

    private double FluxFactor(int cell) =>
        State.HasEntropy ? State.AirIn(cell).FluxFactor.Value : Gas.Density(Gradients[cell].SquaredLength).Value;
}
