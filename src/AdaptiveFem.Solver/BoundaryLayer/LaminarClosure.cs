using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>
/// Fits to the laminar profiles of Falkner and Skan, and to their stability, by the kinematic shape factor Hk. They are
/// the later forms of those of Drela and Giles (1987), as Fidkowski (2022) gives them. The bare numbers are theirs.
/// </summary>
internal static class LaminarClosure
{
    /// <summary>Waves start to grow over this range on either side of the critical log10 of Re theta.</summary>
    private const double OnsetWidth = 0.08;

    /// <summary>
    /// The fit for the growth of Re theta falls to zero near Hk = 50, and a bubble would then never close. This floor,
    /// which is ours, holds from about Hk = 20 on.
    /// </summary>
    private const double LeastReynoldsRate = 0.08;

    /// <summary>H*, the thickness of kinetic energy over that of momentum. It is least at separation.</summary>
    public static Dual EnergyShape(in Dual hk)
    {
        var beyond = hk - 4.35;
        var square = Dual.Square(beyond);
        if (beyond.Value >= 0)
            return 1.528 + 0.015 * square / hk;
        return 1.528 + square * (0.0111 - 0.0278 * beyond) / (hk + 1) - 0.0002 * square * Dual.Square(hk);
    }

    /// <summary>The coefficient of skin friction, times Re theta.</summary>
    public static Dual Friction(in Dual hk)
    {
        if (hk.Value >= 5.5)
            return 0.015 * Dual.Square(1 - 1 / (hk - 4.5)) - 0.07;
        var below = 5.5 - hk;
        return 0.0727 * below * Dual.Square(below) / (hk + 1) - 0.07;
    }

    /// <summary>Twice the coefficient of dissipation over H*, times Re theta.</summary>
    public static Dual Dissipation(in Dual hk)
    {
        if (hk.Value < 4)
            return 0.207 + 0.00205 * Dual.Pow(4 - hk, 5.5);
        var square = Dual.Square(hk - 4);
        return 0.207 - 0.0016 * square / (1 + 0.02 * square);
    }

    /// <summary>The same in one half of a wake.</summary>
    public static Dual WakeDissipation(in Dual hk) => 2.2 * Dual.Square(1 - 1 / hk) / (hk * EnergyShape(hk));

    /// <summary>How much the envelope of all waves grows in n over one momentum thickness.</summary>
    public static Dual Growth(in Dual hk, in Dual thetaReynolds)
    {
        var b = 1 / (hk - 1);
        var criticalLog = 2.492 * Dual.Pow(b, 0.43) + 0.7 * (Dual.Tanh(14 * b - 9.24) + 1);
        var beyondCritical = 1 / Math.Log(10) * Dual.Log(thetaReynolds) - criticalLog;
        if (beyondCritical.Value <= -OnsetWidth)
            return 0;

        var onset = SmoothStep.Of(0.5 / OnsetWidth * (beyondCritical + OnsetWidth));
        var byReynolds = 0.028 * (hk - 1) - 0.0345 * Dual.Exp(-Dual.Square(3.87 * b - 2.52));
        var reynoldsByLength = Dual.Max(-0.05 + b * (2.7 + b * (-5.5 + 3 * b)), LeastReynoldsRate);
        return onset * byReynolds * reynoldsByLength;
    }
}
