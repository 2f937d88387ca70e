namespace AdaptiveFem.Solver.Flow;

/// <summary>The boundary layer at one point of a skin or a wake. Lengths are in the units of the shape.</summary>
/// <param name="At">The point.</param>
/// <param name="Cf">
/// The wall's shear stress over the free stream's dynamic pressure: negative where the flow has separated, and 0 in a
/// wake.
/// </param>
/// <param name="DeltaStar">The displacement thickness; in a wake, that of both halves and any dead air.</param>
/// <param name="Theta">The momentum thickness.</param>
/// <param name="IsTurbulent">Whether the layer is turbulent here.</param>
public readonly record struct LayerPoint(Point2 At, double Cf, double DeltaStar, double Theta, bool IsTurbulent)
{
    /// <summary>The shape factor H: 2.6 in a laminar layer on a plate, and about 1.4 in a turbulent one.</summary>
    public double ShapeFactor => DeltaStar / Theta;
}
