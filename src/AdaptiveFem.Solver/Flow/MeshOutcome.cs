namespace AdaptiveFem.Solver.Flow;

/// <summary>What one mesh says of a flow, and how well it resolves the shocks.</summary>
/// <param name="Loads">The loads, each with the bar from this mesh alone.</param>
/// <param name="Smearing">
/// The mass that upwinding takes away in shocks, over the squared chord. It goes as the size of their cells.
/// </param>
/// <param name="PocketCells">How many cells are upwinded: those of the supersonic pockets and their rims.</param>
internal readonly record struct MeshOutcome(CorrectedLoads Loads, double Smearing, int PocketCells)
{
    /// <summary>
    /// Adaptation passes over a shock whose smearing is under this share of the lift's bar, so to wait for it to get
    /// sharper would refine all else first. Fitted to lie between small pockets at a nose, which had up to 0.004, and
    /// shocks that moved the lift, which had 0.02 and more.
    /// </summary>
    private const double NegligibleSmearingShare = 0.01;

    /// <summary>
    /// On fewer cells a pocket has not found its shape, and the loads do not yet converge at a steady rate. Fitted to
    /// eight transonic flows on coarse meshes, whose bars failed on pockets of up to about 100 cells.
    /// </summary>
    private const int LeastPocketCells = 200;

    /// <summary>
    /// On fewer cells the correction for upwinding is still rough, and the bars are doubled. Fitted to eleven transonic
    /// flows, whose errors on such meshes were up to 1.9 times the plain bar.
    /// </summary>
    private const int SettledPocketCells = 4000;

    /// <summary>The factor on this mesh's own bars.</summary>
    public double BarFactor => UpwindingMatters && PocketCells < SettledPocketCells ? 2 : 1;

    /// <summary>Whether the correction for upwinding is more than the lift's bar.</summary>
    private bool UpwindingMatters => Math.Abs(Loads.Cl.FromUpwinding) > Loads.Cl.Bar;

    /// <summary>Whether the shocks are smeared enough to count beside the other errors.</summary>
    public bool ShocksMatter => Smearing > NegligibleSmearingShare * Loads.Cl.Bar;

    /// <summary>Whether the pockets are too coarse for a comparison with another mesh to tell the error.</summary>
    public bool HasCoarsePockets => ShocksMatter && PocketCells < LeastPocketCells;
}
