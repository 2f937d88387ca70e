using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Where shocks can stand: in and around the supersonic pockets. Only there do they get a viscosity and make entropy,
/// so a subsonic flow has neither. Each node lies in the zone by a share, which varies smoothly with the flow.
/// </summary>
/// <remarks>
/// The zone must hold the subsonic end of each smeared shock too. Else the entropy jumps whenever the shock passes a
/// cell, and Newton's method stalls. At the rim the share hardly matters, so the Jacobian takes it as fixed.
/// </remarks>
internal sealed class ShockZone
{
    /// <summary>
    /// A shock from this Mach number loses 0.015% of the total pressure, so weaker ones hardly count.
    /// </summary>
    private const double FeltMach = 1.05;

    /// <summary>The rings of nodes that are added around the supersonic cells.</summary>
    private const int MarginRings = 3;

    private readonly Mesh _mesh;
    private readonly double[] _shares;

    public ShockZone(FlowState state)
    {
        _mesh = state.Grid.Mesh;
        _shares = new double[_mesh.NodeCount];
        if (!state.IsSupersonic)
            return;

        double sonic = state.Gas.SquaredSonicSpeed;
        double felt = state.Gas.SquaredSpeedAt(FeltMach);
        for (int cell = 0; cell < _mesh.CellCount; cell++)
        {
            double share = SmoothStep.Of((state.Gradients[cell].SquaredLength - sonic) / (felt - sonic));
            foreach (int node in _mesh.Cell(cell))
                _shares[node] = Math.Max(_shares[node], share);
        }

        Spread(_mesh, _shares, MarginRings);
    }

    public bool IsEmpty => !_shares.AsSpan().ContainsAnyExcept(0);

    /// <summary>Raises each node's share to the greatest within some rings of nodes around it.</summary>
    public static void Spread(Mesh mesh, double[] shares, int rings)
    {
        for (int ring = 0; ring < rings; ring++)
        {
            double[] inner = [.. shares];
            for (int node = 0; node < inner.Length; node++)
            {
                if (inner[node] == 0)
                    continue;
                foreach (int neighbour in mesh.NodeNeighbours[node])
                    shares[neighbour] = Math.Max(shares[neighbour], inner[node]);
            }
        }
    }

    public double ShareAt(int node) => _shares[node];

    /// <summary>A cell has the least share of its corners.</summary>
    public double ShareIn(int cell)
    {
        var nodes = _mesh.Cell(cell);
        return Math.Min(_shares[nodes[0]], Math.Min(_shares[nodes[1]], _shares[nodes[2]]));
    }
}
