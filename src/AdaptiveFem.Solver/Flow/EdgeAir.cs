using AdaptiveFem.Solver.BoundaryLayer;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The gas at the edge of a boundary layer. It is isentropic, since the layer answers to the pressure, and the layer
/// spreads the foot of a shock into a smooth compression.
/// </summary>
/// <param name="gas">The gas.</param>
/// <param name="freeViscosity">The free stream's kinematic viscosity: a length over its Reynolds number.</param>
internal sealed class EdgeAir(Gas gas, double freeViscosity) : IEdgeAir
{
    /// <summary>Sutherland's temperature for air, 110 K, over a usual total temperature.</summary>
    private const double SutherlandShare = 0.35;

    /// <summary>The same over the free stream's temperature.</summary>
    private readonly double _sutherland = SutherlandShare * gas.Temperature(squaredSpeed: 0).Value;

    public Dual SquaredMach(in Dual speed) => Dual.Square(speed).Into(gas.SquaredMach(speed.Value * speed.Value));

    public Dual Density(in Dual speed) => Dual.Square(speed).Into(gas.Density(speed.Value * speed.Value));

    public Dual Viscosity(in Dual speed)
    {
        if (gas.FreeMach == 0)
            return freeViscosity;

        var temperature = Dual.Square(speed).Into(gas.Temperature(speed.Value * speed.Value));
        var dynamic = (1 + _sutherland) * temperature * Dual.Sqrt(temperature) / (temperature + _sutherland);
        return freeViscosity * dynamic / Density(speed);
    }
}
