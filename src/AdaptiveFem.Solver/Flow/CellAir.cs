using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The air in one cell, with its derivatives by the <see cref="CellVariables"/>. The potential's gradient gives its
/// direction and its pressure. Air with entropy has lost total pressure but no total enthalpy, so at that pressure it
/// is warmer, thinner and slower than the gradient says. This is the vorticity behind a curved shock.
/// </summary>
internal readonly struct CellAir
{
    public CellAir(in Gas gas, in DualVector gradient, in Dual entropy)
    {
        var squaredSpeed = gradient.SquaredLength;
        var isentropicDensity = gas.Density(squaredSpeed.Value);
        Gradient = gradient;
        IsentropicDensity = squaredSpeed.Into(isentropicDensity);

        // The free stream's dynamic pressure is 1/2. The slope is Bernoulli's equation.
        Pressure = squaredSpeed.Into((gas.Cp(squaredSpeed.Value) / 2, -isentropicDensity.Value / 2));

        var warming = gas.Warming(entropy);
        SpeedShare = gas.WarmSpeedShare(squaredSpeed, warming);
        FluxFactor = IsentropicDensity * SpeedShare / warming;
    }

    /// <summary>The potential's gradient, which is the velocity of air without entropy.</summary>
    public DualVector Gradient { get; }

    /// <summary>The density of air without entropy.</summary>
    public Dual IsentropicDensity { get; }

    /// <summary>Counted from the free stream's.</summary>
    public Dual Pressure { get; }

    /// <summary>The velocity over the gradient.</summary>
    public Dual SpeedShare { get; }

    /// <summary>The mass flux over the gradient.</summary>
    public Dual FluxFactor { get; }
}
