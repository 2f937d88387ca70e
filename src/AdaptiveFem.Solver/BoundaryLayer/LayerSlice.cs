using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>The layer at one place: its unknowns, and all that the closures make of them, with derivatives.</summary>
internal sealed class LayerSlice
{
    /// <summary>The closures hold down to this kinematic shape factor along a wall.</summary>
    public const double LeastWallShape = 1.05;

    /// <summary>A wake fills up, so that its shape factor tends to 1.</summary>
    public const double LeastWakeShape = 1.00005;

    public readonly Regime Regime;

    public readonly LayerVariables Variables;

    public readonly Dual SquaredMach;

    /// <summary>Re theta.</summary>
    public readonly Dual ThetaReynolds;

    /// <summary>H.</summary>
    public readonly Dual Shape;

    /// <summary>Hk, the shape factor that the profile of speed would have at constant density.</summary>
    public readonly Dual KinematicShape;

    /// <summary>H*.</summary>
    public readonly Dual EnergyShape;

    /// <summary>The wall's shear stress over the dynamic pressure at the edge.</summary>
    public readonly Dual Friction;

    /// <summary>Twice the coefficient of dissipation, over H*.</summary>
    public readonly Dual Dissipation;

    /// <summary>While laminar, the growth of n per unit of length.</summary>
    public readonly Dual Growth;

    /// <summary>Us, unless laminar.</summary>
    public readonly Dual Slip;

    /// <summary>The shear that the profile would have in equilibrium, unless laminar.</summary>
    public readonly Dual EquilibriumShear;

    public LayerSlice(Regime regime, in LayerVariables variables, IEdgeAir air)
    {
        Regime = regime;
        Variables = variables;
        SquaredMach = air.SquaredMach(Speed);
        ThetaReynolds = Speed * Theta / air.Viscosity(Speed);
        Shape = variables.DeltaStar / Theta;
        var hk = Dual.Max(KinematicShapeOf(Shape, SquaredMach), LeastShape(regime));
        KinematicShape = hk;

        if (regime == Regime.Laminar)
        {
            EnergyShape = LaminarClosure.EnergyShape(hk);
            Friction = LaminarClosure.Friction(hk) / ThetaReynolds;
            Dissipation = LaminarClosure.Dissipation(hk) / ThetaReynolds;
            Growth = LaminarClosure.Growth(hk, ThetaReynolds) / Theta;
            return;
        }

        EnergyShape = TurbulentClosure.EnergyShape(hk, ThetaReynolds, SquaredMach);
        Slip = TurbulentClosure.Slip(EnergyShape, hk, Shape, regime);
        EquilibriumShear = ShearInEquilibrium();
        var outer = 2 * TurbulentClosure.OuterDissipation(Disturbance, Slip, ThetaReynolds) / EnergyShape;
        if (regime == Regime.Wake)
        {
            Dissipation = 2 * Dual.Max(outer, LaminarClosure.WakeDissipation(hk) / ThetaReynolds);
            return;
        }

        // At a low Reynolds number the fits fall below the laminar values, which no real layer does.
        var friction = TurbulentClosure.Friction(hk, ThetaReynolds, SquaredMach);
        var atWall = friction * Slip / EnergyShape * TurbulentClosure.WallShare(hk, ThetaReynolds);
        Friction = Dual.Max(friction, LaminarClosure.Friction(hk) / ThetaReynolds);
        Dissipation = Dual.Max(atWall + outer, LaminarClosure.Dissipation(hk) / ThetaReynolds);
    }

    public Dual Theta => Variables.Theta;

    public Dual Disturbance => Variables.Disturbance;

    public Dual Speed => Variables.Speed;

    /// <summary>H**, the thickness of density over that of momentum.</summary>
    public Dual DensityShape => SquaredMach * (0.064 / (KinematicShape - 0.8) + 0.251);

    /// <summary>The shape factor with any dead air.</summary>
    public Dual WholeShape => Shape + Variables.Gap / Theta;

    /// <summary>The whole thickness. The fit is for turbulent layers, and serves laminar ones roughly.</summary>
    public Dual Thickness => Theta * TurbulentClosure.Thickness(KinematicShape, Shape);

    /// <summary>The shear with which a layer of this turbulent profile starts.</summary>
    public Dual StartingShear => TurbulentClosure.StartingShare(KinematicShape) * EquilibriumShear;

    public static double LeastShape(Regime regime) => regime == Regime.Wake ? LeastWakeShape : LeastWallShape;

    /// <summary>Whitfield's fit for air along a wall that takes no heat.</summary>
    public static Dual KinematicShapeOf(in Dual shape, in Dual squaredMach) =>
        (shape - 0.29 * squaredMach) / (1 + 0.113 * squaredMach);

    /// <summary>The inverse of <see cref="KinematicShapeOf"/>.</summary>
    public static double ShapeOf(double hk, double squaredMach) => hk * (1 + 0.113 * squaredMach) + 0.29 * squaredMach;

    private Dual ShearInEquilibrium()
    {
        const double Locus = 2 * TurbulentClosure.LocusA * TurbulentClosure.LocusA * TurbulentClosure.LocusB;
        var defect = TurbulentClosure.Defect(KinematicShape, ThetaReynolds, Regime) / KinematicShape;
        return defect * Dual.Sqrt(EnergyShape * (KinematicShape - 1) / (Locus * (1 - Slip) * Shape));
    }
}
