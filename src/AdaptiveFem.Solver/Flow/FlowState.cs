using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>The air in every cell, for one value of a grid's unknowns.</summary>
internal sealed class FlowState
{
    private ShockZone? _zone;

    public FlowState(FlowGrid grid, Gas gas, double[] unknowns, ShockZone? heldZone = null)
    {
        Grid = grid;
        Gas = gas;
        Unknowns = unknowns;
        Gradients = grid.Gradients(unknowns);

        double sonic = gas.SquaredSonicSpeed;
        IsSupersonic = gas.FreeMach > 0 && Array.Exists(Gradients, gradient => gradient.SquaredLength > sonic);
        HasEntropy = grid.CarriesEntropy && (IsSupersonic || Entropies.ContainsAnyExcept(0));
        _zone = heldZone;
    }

    public FlowGrid Grid { get; }

    public Gas Gas { get; }

    public double[] Unknowns { get; }

    /// <summary>The potential's gradient in each cell. It is the velocity wherever the air has no entropy.</summary>
    public Point3[] Gradients { get; }

    /// <summary>Where shocks can stand: the zone that is held, or else that of this flow.</summary>
    public ShockZone Zone => _zone ??= new ShockZone(this);

    /// <summary>Whether some cell is.</summary>
    public bool IsSupersonic { get; }

    /// <summary>Whether there is entropy, or a shock to make it. If not, the isentropic equations are solved.</summary>
    public bool HasEntropy { get; }

    /// <summary>The entropy at each node, over the gas constant; empty if the grid carries none.</summary>
    public ReadOnlySpan<double> Entropies => Unknowns.AsSpan(Grid.Mesh.NodeCount..Grid.NodalUnknownCount);

    public PerCorner<Dual> EntropiesOf(int cell)
    {
        PerCorner<Dual> entropies = default;
        for (int corner = 0; corner < FlowGrid.CornersPerCell && HasEntropy; corner++)
            entropies[corner] = CellVariables.Entropy(corner, Entropies[Grid.Cells[cell].Nodes[corner]]);
        return entropies;
    }

    /// <summary>The entropy of a cell is that which the air brings into it.</summary>
    public Dual EntropyIn(int cell)
    {
        if (!HasEntropy)
            return 0;
        var crossing = new Crossing(Grid.Cells[cell], CellVariables.Velocity(Gradients[cell]));
        return crossing.FromUpstream(EntropiesOf(cell));
    }

    public Point3 VelocityIn(int cell) => HasEntropy ? AirIn(cell).SpeedShare.Value * Gradients[cell] : Gradients[cell];

    public CellAir AirIn(int cell) => new(Gas, CellVariables.Velocity(Gradients[cell]), EntropyIn(cell));
}
