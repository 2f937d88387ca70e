using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>The air just outside the layer, as a function of its speed. The free stream gives the units.</summary>
internal interface IEdgeAir
{
    Dual SquaredMach(in Dual speed);

    Dual Density(in Dual speed);

    /// <summary>The kinematic viscosity, which in these units is a length.</summary>
    Dual Viscosity(in Dual speed);
}
