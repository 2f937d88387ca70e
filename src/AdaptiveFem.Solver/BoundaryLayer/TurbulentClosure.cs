using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>
/// Fits to turbulent profiles, by the kinematic shape factor Hk and the Reynolds number on the momentum thickness. They
/// are the later forms of those of Drela and Giles (1987), as Fidkowski (2022) gives them. The bare numbers are theirs.
/// </summary>
internal static class TurbulentClosure
{
    /// <summary>The A of Clauser's locus of layers in equilibrium, G = A sqrt(1 + B beta).</summary>
    public const double LocusA = 6.7;

    /// <summary>Its B.</summary>
    public const double LocusB = 0.75;

    /// <summary>H*, the thickness of kinetic energy over that of momentum. It is least at separation.</summary>
    public static Dual EnergyShape(in Dual hk, in Dual thetaReynolds, in Dual squaredMach)
    {
        var reynolds = Dual.Max(thetaReynolds, 200);
        var separating = thetaReynolds.Value > 400 ? 3 + 400 / thetaReynolds : 4;
        var least = 1.5 + 4 / reynolds;
        var squaredDistance = Dual.Square(hk - separating);

        Dual rise;
        if (hk.Value < separating.Value)
        {
            rise = (2 - least) / Dual.Square(separating - 1) * 1.5 / (hk + 0.5);
        }
        else
        {
            var log = Dual.Log(reynolds);
            rise = 0.007 * log / Dual.Square(hk - separating + 4 / log) + 0.015 / hk;
        }

        return (least + rise * squaredDistance + 0.028 * squaredMach) / (1 + 0.014 * squaredMach);
    }

    /// <summary>The coefficient of skin friction, by Swafford's fit.</summary>
    public static Dual Friction(in Dual hk, in Dual thetaReynolds, in Dual squaredMach)
    {
        var heating = Dual.Sqrt(1 + 0.2 * squaredMach);
        var log = 1 / Math.Log(10) * Dual.Max(Dual.Log(thetaReynolds / heating), 3);
        var attached = 0.3 * Dual.Exp(Dual.Max(-1.33 * hk, -20) - (1.74 + 0.31 * hk) * Dual.Log(log));
        var reversed = 0.00011 * (Dual.Tanh(4 - 1 / 0.875 * hk) - 1);
        return (attached + reversed) / heating;
    }

    /// <summary>
    /// Us, the speed at which the outer part of the layer slips over the wall, over that at its edge.
    /// </summary>
    public static Dual Slip(in Dual energyShape, in Dual hk, in Dual shape, Regime regime)
    {
        var slip = 0.5 * energyShape * (1 - (hk - 1) / (LocusB * shape));
        return Dual.Min(slip, regime == Regime.Wake ? 0.99995 : 0.98);
    }

    /// <summary>The whole thickness of the layer, over its momentum thickness.</summary>
    public static Dual Thickness(in Dual hk, in Dual shape) => Dual.Min(3.15 + 1.72 / (hk - 1) + shape, 12);

    /// <summary>Hk - 1, less what a low Reynolds number adds to it along a wall.</summary>
    public static Dual Defect(in Dual hk, in Dual thetaReynolds, Regime regime) =>
        regime == Regime.Wake ? hk - 1 : Dual.Max(hk - 1 - 18 / thetaReynolds, 0.01);

    /// <summary>The share of the wall's dissipation that is left as Hk nears 1.</summary>
    public static Dual WallShare(in Dual hk, in Dual thetaReynolds) =>
        0.5 * (1 + Dual.Tanh(1 / 2.1 * (hk - 1) * Dual.Log(thetaReynolds)));

    /// <summary>The coefficient of dissipation of the outer part, by turbulent and by viscous stress.</summary>
    public static Dual OuterDissipation(in Dual shear, in Dual slip, in Dual thetaReynolds)
    {
        var speedGain = 0.995 - slip;
        return Dual.Square(shear) * speedGain + 0.15 * Dual.Square(speedGain) / thetaReynolds;
    }

    /// <summary>The shear with which a layer turns turbulent, as a share of that in equilibrium.</summary>
    public static Dual StartingShare(in Dual hk) => 1.8 * Dual.Exp(-3.3 / (hk - 1));
}
