using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>What one cell adds to the equations of its corners' nodes, beyond the isentropic mass flux.</summary>
internal struct CellTerms
{
    /// <summary>To the balance of mass.</summary>
    public PerCorner<Dual> Mass;

    /// <summary>To the equation for the entropy.</summary>
    public PerCorner<Dual> Entropy;

    /// <summary>What upwinding adds to the density.</summary>
    public double Bias;
}
