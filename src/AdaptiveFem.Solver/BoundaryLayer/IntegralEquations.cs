using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>
/// The integral equations of Drela and Giles (1987) between two stations of one regime, with x along the layer:
/// <code>
/// momentum   d ln theta + (2 + H - M^2) d ln u      = cf / 2 dx / theta
/// shape      d ln H* + (2 H** / H* + 1 - H) d ln u  = (D - cf / 2) dx / theta
/// waves      d n                                    = growth dx
/// lag        d ln S + d ln u                        = (K (Seq - lambda S) / (2 delta) + Q) dx
/// </code>
/// The rule is the trapezoidal one, and leans downstream where the shape jumps.
/// </summary>
internal static class IntegralEquations
{
    /// <summary>How soon the shear follows its equilibrium, where the slip is a third.</summary>
    private const double LagConstant = 5.6;

    /// <summary>Lambda in a wake, whose eddies are larger than those along a wall.</summary>
    private const double WakeLagShare = 0.9;

    /// <summary>How strongly a jump in the shape makes the rule lean along a wall. In a wake it is 1.</summary>
    private const double WallLeaning = 5;

    /// <summary>Below this relative difference a logarithmic mean is the plain one, to within rounding.</summary>
    private const double NearlyEqual = 1e-5;

    public static LayerResiduals Between(LayerSlice from, LayerSlice to, in Dual length)
    {
        var lean = Lean(from, to);
        var meanSpeed = Dual.Mean(from.Speed, to.Speed);
        var speedChange = (to.Speed - from.Speed) / meanSpeed;
        var shape = Dual.Mean(from.WholeShape, to.WholeShape);

        // A coefficient times u theta stays smooth at a stagnation point, and theta^2 grows linearly on a plate.
        var span = length / (meanSpeed * LogarithmicMean(Dual.Square(from.Theta), Dual.Square(to.Theta)));
        var friction = span * Dual.Mean(HalfFriction(from), HalfFriction(to));
        var production = span * Dual.Lerp(Production(from), Production(to), lean);

        var squaredMach = Dual.Mean(from.SquaredMach, to.SquaredMach);
        var momentum = Dual.Log(to.Theta / from.Theta) + (2 + shape - squaredMach) * speedChange - friction;

        var heat = 2 * (from.DensityShape + to.DensityShape) / (from.EnergyShape + to.EnergyShape);
        var energy = Dual.Log(to.EnergyShape / from.EnergyShape) + (heat + 1 - shape) * speedChange - production;

        var disturbance =
            to.Regime == Regime.Laminar
                ? to.Disturbance - from.Disturbance - length * Dual.Mean(from.Growth, to.Growth)
                : Dual.Log(to.Disturbance / from.Disturbance) + speedChange - length * LagRate(from, to, lean);
        return new(momentum, energy, disturbance);
    }

    /// <summary>Hiemenz's flow, in which the speed rises linearly and the thicknesses stay the same.</summary>
    public static LayerResiduals AtStagnation(LayerSlice slice, in Dual speedGradient)
    {
        var scale = 1 / (speedGradient * Dual.Square(slice.Theta));
        var momentum = 2 + slice.Shape - slice.SquaredMach - scale * HalfFriction(slice);
        var energy = 2 * slice.DensityShape / slice.EnergyShape + 1 - slice.Shape - scale * Production(slice);
        return new(momentum, energy, slice.Disturbance);
    }

    private static Dual HalfFriction(LayerSlice slice) => 0.5 * slice.Friction * slice.Speed * slice.Theta;

    private static Dual Production(LayerSlice slice) =>
        (slice.Dissipation - 0.5 * slice.Friction) * slice.Speed * slice.Theta;

    /// <summary>The weight of the downstream station: a half where the shape is smooth, and 1 where it jumps.</summary>
    private static Dual Lean(LayerSlice from, LayerSlice to)
    {
        double strength = to.Regime == Regime.Wake ? 1 : WallLeaning;
        var jump = Dual.Log((to.KinematicShape - 1) / (from.KinematicShape - 1));
        return 1 - 0.5 * Dual.Exp(-strength * Dual.Square(jump / to.KinematicShape));
    }

    /// <summary>The right side of the lag equation.</summary>
    private static Dual LagRate(LayerSlice from, LayerSlice to, in Dual lean)
    {
        double lagShare = to.Regime == Regime.Wake ? WakeLagShare : 1;
        var shear = Dual.Lerp(from.Disturbance, to.Disturbance, lean);
        var equilibrium = Dual.Lerp(from.EquilibriumShear, to.EquilibriumShear, lean);
        var constant = LagConstant / (0.75 * (1 + Dual.Mean(from.Slip, to.Slip)));
        var relaxation = constant * (equilibrium - lagShare * shear) / (from.Thickness + to.Thickness);

        // The gradient of speed at which this profile would be in equilibrium.
        var hk = Dual.Lerp(from.KinematicShape, to.KinematicShape, lean);
        var defect = TurbulentClosure.Defect(hk, Dual.Mean(from.ThetaReynolds, to.ThetaReynolds), to.Regime);
        var friction = Dual.Lerp(from.Friction, to.Friction, lean);
        var deltaStar = Dual.Mean(from.Variables.DeltaStar, to.Variables.DeltaStar);
        var unbalanced = 0.5 * friction - Dual.Square(defect / (TurbulentClosure.LocusA * lagShare * hk));
        return relaxation + unbalanced / (TurbulentClosure.LocusB * deltaStar);
    }

    private static Dual LogarithmicMean(in Dual a, in Dual b) =>
        Math.Abs(b.Value - a.Value) < NearlyEqual * a.Value ? Dual.Mean(a, b) : (b - a) / Dual.Log(b / a);
}
