using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The isentropic relations of a perfect gas, as functions of the squared speed. Speed, density and temperature have
/// the free stream's as their units.
/// </summary>
/// <param name="freeMach">The free stream's Mach number.</param>
/// <param name="gamma">The ratio of specific heats.</param>
internal readonly struct Gas(double freeMach, double gamma)
{
    public const double GammaOfAir = 1.4;

    /// <summary>Beyond this Mach number density and pressure are held, so that no iterate reaches a vacuum.</summary>
    public const double MachLimit = 2;

    /// <summary>Below this free-stream Mach number, Cp's closed form loses more digits than its series.</summary>
    private const double SeriesMach = 1e-3;

    /// <summary>
    /// Beyond this share of its kinetic energy lost, <see cref="WarmSpeedShare"/> leaves the exact curve.
    /// </summary>
    private const double MostExactLoss = 0.75;

    /// <summary>The share of the speed that is left however great the loss, so that no air stands still.</summary>
    private const double LeastSpeedShare = 0.25;

    /// <summary>Added to a squared speed where that divides, for the sake of stagnation points.</summary>
    private const double LeastSquaredSpeed = 1e-4;

    private readonly double _squaredFreeMach = freeMach * freeMach;
    private readonly double _halfGammaLessOne = (gamma - 1) / 2;
    private readonly double _squaredSpeedLimit = SquaredSpeedAt(MachLimit, freeMach, gamma);

    public static Gas Incompressible => new(freeMach: 0, GammaOfAir);

    public double FreeMach => freeMach;

    public double Gamma => gamma;

    public double SquaredSonicSpeed => SquaredSpeedAt(1);

    /// <summary>Minus the second derivative of the mass flux by the speed, at its peak at the speed of sound.</summary>
    public double SonicFluxCurvature => (gamma + 1) * Density(SquaredSonicSpeed).Value / Math.Sqrt(SquaredSonicSpeed);

    /// <summary>The squared speed at a local Mach number.</summary>
    public double SquaredSpeedAt(double mach) => SquaredSpeedAt(mach, freeMach, gamma);

    /// <summary>
    /// The factor by which an entropy, over the gas constant, raises the temperature at one pressure.
    /// </summary>
    public Dual Warming(in Dual entropy) => Dual.Exp((gamma - 1) / gamma * entropy);

    /// <summary>The speed of warmed air, over that of isentropic air at the same pressure and total enthalpy.</summary>
    /// <remarks>
    /// Near a stagnation point the pressure exceeds the total pressure that is left, and real air would separate. So
    /// the root gives way to a hyperbola with the same value and slope, which levels out.
    /// </remarks>
    public Dual WarmSpeedShare(in Dual squaredSpeed, in Dual warming)
    {
        if (freeMach == 0)
            return 1;

        double heatPerSquaredSpeed = _halfGammaLessOne * _squaredFreeMach;
        var temperature = squaredSpeed.Into(Temperature(squaredSpeed.Value));
        var loss = (warming - 1) * temperature / (heatPerSquaredSpeed * (squaredSpeed + LeastSquaredSpeed));
        if (loss.Value < MostExactLoss)
            return Dual.Sqrt(1 - loss);

        double lastExact = Math.Sqrt(1 - MostExactLoss);
        double height = lastExact - LeastSpeedShare;
        return LeastSpeedShare + height / (1 + (loss - MostExactLoss) / (2 * lastExact * height));
    }

    /// <summary>
    /// The density and its derivative by the squared speed. This is Kucwaj (2010), eq. 4, referred to the free stream
    /// in place of the gas at rest.
    /// </summary>
    public (double Value, double Slope) Density(double squaredSpeed)
    {
        if (freeMach == 0)
            return (1, 0);

        // For air the exponent is 5/2, and a root is cheaper than a power.
        double temperature = Temperature(squaredSpeed).Value;
        double density =
            gamma == GammaOfAir
                ? temperature * temperature * Math.Sqrt(temperature)
                : Math.Pow(temperature, 1 / (gamma - 1));

        double slope = IsBelowLimit(squaredSpeed) ? -density * _squaredFreeMach / (2 * temperature) : 0;
        return (density, slope);
    }

    /// <summary>The squared local Mach number and its derivative by the squared speed.</summary>
    public (double Value, double Slope) SquaredMach(double squaredSpeed)
    {
        // The squared speed of sound is proportional to the temperature.
        double temperature = Temperature(squaredSpeed).Value;
        double squaredMach = _squaredFreeMach * Limited(squaredSpeed) / temperature;
        if (!IsBelowLimit(squaredSpeed))
            return (squaredMach, 0);

        double slope = _squaredFreeMach * (1 + _halfGammaLessOne * squaredMach) / temperature;
        return (squaredMach, slope);
    }

    /// <summary>The same for air with an entropy, without derivatives.</summary>
    public double SpeedShare(double squaredSpeed, double entropy) =>
        entropy == 0 ? 1 : WarmSpeedShare(squaredSpeed, Warming(entropy)).Value;

    /// <summary>The local Mach number, which follows from the true speed whatever the entropy.</summary>
    public double Mach(double squaredSpeed) => Math.Sqrt(SquaredMach(squaredSpeed).Value);

    /// <summary>The pressure coefficient.</summary>
    public double Cp(double squaredSpeed)
    {
        if (freeMach < SeriesMach)
        {
            // Bernoulli's value, with the first term in the Mach number.
            double incompressible = 1 - squaredSpeed;
            return incompressible * (1 + _squaredFreeMach * incompressible / 4);
        }

        return 2 * (Pressure(squaredSpeed) - 1) / (gamma * _squaredFreeMach);
    }

    /// <summary>
    /// The temperature and its derivative by the squared speed, by the conservation of total enthalpy.
    /// </summary>
    public (double Value, double Slope) Temperature(double squaredSpeed)
    {
        double heatPerSquaredSpeed = _halfGammaLessOne * _squaredFreeMach;
        double slope = IsBelowLimit(squaredSpeed) ? -heatPerSquaredSpeed : 0;
        return (1 + heatPerSquaredSpeed * (1 - Limited(squaredSpeed)), slope);
    }

    /// <summary>The pressure over the free stream's.</summary>
    public double Pressure(double squaredSpeed) => Density(squaredSpeed).Value * Temperature(squaredSpeed).Value;

    /// <summary>The inverse of <see cref="SquaredMach"/>. It is infinite in an incompressible flow.</summary>
    private static double SquaredSpeedAt(double mach, double freeMach, double gamma)
    {
        double squaredSoundSpeedAtRest = 1 / (freeMach * freeMach) + (gamma - 1) / 2;
        double restOverLocalTemperature = 1 + (gamma - 1) / 2 * mach * mach;
        return mach * mach * squaredSoundSpeedAtRest / restOverLocalTemperature;
    }

    private double Limited(double squaredSpeed) => Math.Min(squaredSpeed, _squaredSpeedLimit);

    private bool IsBelowLimit(double squaredSpeed) => squaredSpeed < _squaredSpeedLimit;
}
