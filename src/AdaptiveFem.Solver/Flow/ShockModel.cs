namespace AdaptiveFem.Solver.Flow;

/// <summary>What a shock does to the air that passes through it.</summary>
public enum ShockModel
{
    /// <summary>It conserves mass and entropy, as in classical potential flow. This suits weak shocks only.</summary>
    Isentropic,

    /// <summary>It conserves mass and momentum, and so makes entropy, which the air carries downstream.</summary>
    Entropy,
}
