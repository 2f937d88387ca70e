namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>Which closures hold at a station.</summary>
internal enum Regime
{
    Laminar,
    Turbulent,

    /// <summary>Turbulent without a wall. One layer holds the halves from both sides.</summary>
    Wake,
}
