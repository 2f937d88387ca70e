using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>The three equations that carry the layer to a station.</summary>
/// <param name="Momentum">The balance of momentum.</param>
/// <param name="Shape">The balance of kinetic energy, less that of momentum.</param>
/// <param name="Disturbance">The growth of waves, or the lag of the shear stress.</param>
internal readonly record struct LayerResiduals(Dual Momentum, Dual Shape, Dual Disturbance)
{
    public const int Count = 3;

    public Dual this[int equation] =>
        equation switch
        {
            0 => Momentum,
            1 => Shape,
            _ => Disturbance,
        };
}
