namespace AdaptiveFem.Solver.Flow;

/// <summary>A linear field that is 1 on the nodes in and around the supersonic pockets, and 0 on all others.</summary>
internal sealed class ShockWindow
{
    /// <summary>Rings of cells added around the pockets, so that the whole smeared shock is inside.</summary>
    private const int MarginRings = 2;

    /// <summary>A layer of entropy ends where it has this share of the greatest.</summary>
    private const double LayerEdgeShare = 0.01;

    private readonly DiscreteFlow _flow;
    private readonly bool[] _isInside;

    public ShockWindow(DiscreteFlow flow)
        : this(flow, NodesOfPockets(flow)) { }

    private ShockWindow(DiscreteFlow flow, bool[] isInside)
    {
        _flow = flow;
        _isInside = isInside;
    }

    public bool Contains(int node) => _isInside[node];

    /// <summary>
    /// The window with the layers of entropy behind the shocks, whose momentum the model does not keep.
    /// </summary>
    public ShockWindow WithLayers()
    {
        if (!_flow.State.HasEntropy)
            return this;

        double[] entropies = [.. _flow.State.Entropies];
        double edge = LayerEdgeShare * entropies.Max();
        return new(_flow, Workers.Map(entropies.Length, node => _isInside[node] || entropies[node] > edge));
    }

    /// <summary>The window without the nodes through which air leaves the mesh.</summary>
    public ShockWindow ShortOfOutflow()
    {
        double[] inflow = _flow.Grid.FarFieldInflow;
        return new(_flow, Workers.Map(inflow.Length, node => _isInside[node] && inflow[node] >= 0));
    }

    /// <summary>The balance of the window alone: the test field is multiplied by it.</summary>
    public MomentumBalance Balance(MomentumBalance.MeanOnEdge testField) =>
        new(_flow, (from, to) => (ValueAt(from) + ValueAt(to)) / 2 * testField(from, to));

    private static bool[] NodesOfPockets(DiscreteFlow flow)
    {
        var mesh = flow.Grid.Mesh;
        var shares = new double[mesh.NodeCount];
        foreach (int cell in flow.AddedMasses.Keys)
        {
            foreach (int node in mesh.Cell(cell))
                shares[node] = 1;
        }

        ShockZone.Spread(mesh, shares, MarginRings);
        return Array.ConvertAll(shares, share => share > 0);
    }

    private double ValueAt(int node) => _isInside[node] ? 1 : 0;
}
