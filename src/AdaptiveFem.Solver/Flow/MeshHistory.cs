namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The loads of one flow on successive meshes. The adjoint is a linearisation, and a shock that a coarse mesh smears
/// can stand too far from its place for that. So with a shock, the bars are held against how far the loads have moved.
/// </summary>
internal sealed class MeshHistory
{
    /// <summary>
    /// A mesh is compared with the latest whose errors it has cut to this share. Meshes that are more alike agree
    /// whether they are right or not.
    /// </summary>
    private const double ClearlyFinerShare = 0.7;

    /// <summary>
    /// Two meshes can agree by chance, so this share of the correction for upwinding is always in doubt. Fitted to five
    /// transonic flows, whose corrected lift was off by 0.1 to 0.2 of it.
    /// </summary>
    private const double DoubtedShare = 0.2;

    /// <summary>A shock leaves the cells that were made for it, and a near miss costs a whole further mesh.</summary>
    private const double AimShare = 0.75;

    /// <summary>
    /// The widening of a bar tells of the coarser mesh, and is mostly gone on the next. So a plan counts on no more
    /// than this factor of it.
    /// </summary>
    private const double LastingWidening = 1.3;

    private readonly MeshOutcome[] _earlier;
    private readonly MeshOutcome _present;

    /// <summary>The history of a first mesh.</summary>
    public MeshHistory(MeshOutcome present)
        : this([], present) { }

    private MeshHistory(MeshOutcome[] earlier, MeshOutcome present)
    {
        _earlier = earlier;
        _present = present;
    }

    /// <summary>Whether this mesh resolves the pockets, and has a clearly coarser one to compare with.</summary>
    public bool IsConfirmed => !_present.HasCoarsePockets && _earlier.Any(IsClearlyCoarser);

    /// <summary>The history once the flow is solved on a further mesh.</summary>
    public MeshHistory OnNextMesh(MeshOutcome next) => new([.. _earlier, _present], next);

    /// <summary>
    /// The history of a flow at a nearby angle, solved on the present mesh. The earlier meshes are taken to differ from
    /// this one as they did before.
    /// </summary>
    public MeshHistory AtNearbyAngle(MeshOutcome nearby)
    {
        var change = nearby.Loads.Zip(_present.Loads, (to, from) => to.Plus(-from.Value));
        return new(Array.ConvertAll(_earlier, Shifted), nearby);

        MeshOutcome Shifted(MeshOutcome earlier)
        {
            var loads = earlier.Loads.Zip(change, (load, by) => load.Plus(by.Value));
            return earlier with { Loads = loads };
        }
    }

    /// <summary>The present loads, with their bars widened for a flow that has a shock.</summary>
    public CorrectedLoads WidenedForShock()
    {
        var loads = _present.Loads;
        if (!IsConfirmed)
            return new(Unconfirmed(loads.Cl), Unconfirmed(loads.Cm), Unconfirmed(loads.Cd));

        var coarser = _earlier.Last(IsClearlyCoarser);
        double share = ShareOfErrorLeft(coarser);
        return loads.Zip(coarser.Loads, (load, before) => Confirmed(load, before, share, _present.BarFactor));
    }

    /// <summary>What to plan the lift's widened bar for, so that the next mesh meets a tolerance.</summary>
    public double AimFor(double tolerance)
    {
        double widened = WidenedForShock().Cl.Bar;
        double lasting = Math.Min(widened, LastingWidening * _present.Loads.Cl.Bar);
        return Math.Min(AimShare * tolerance * widened / lasting, ClearlyFinerShare * widened);
    }

    /// <summary>With nothing to compare, the correction for the shock's smearing is doubted in full.</summary>
    private static CorrectedLoad Unconfirmed(CorrectedLoad load) =>
        load with
        {
            Bar = load.Bar + Math.Abs(load.FromUpwinding),
        };

    /// <summary>Richardson's extrapolation: an error that fell to the share s is s / (1 - s) of the change.</summary>
    private static CorrectedLoad Confirmed(CorrectedLoad load, CorrectedLoad onCoarserMesh, double share, double factor)
    {
        double errorLeft = Math.Abs(load.Value - onCoarserMesh.Value) * share / (1 - share);
        double doubt = DoubtedShare * Math.Abs(load.FromUpwinding);
        return load with { Bar = Math.Max(errorLeft, factor * Math.Max(load.Bar, doubt)) };
    }

    private bool IsClearlyCoarser(MeshOutcome earlier) => ShareOfErrorLeft(earlier) <= ClearlyFinerShare;

    /// <summary>
    /// How far the error has fallen since an earlier mesh, by the less hopeful of two signs. The lift's bar alone would
    /// not do: it also falls when only the trailing edge is refined, and the shock stays as it was.
    /// </summary>
    private double ShareOfErrorLeft(MeshOutcome earlier)
    {
        double shareOfBar = _present.Loads.Cl.Bar / earlier.Loads.Cl.Bar;
        if (!_present.ShocksMatter)
            return shareOfBar;

        double shareOfSmearing = _present.Smearing / earlier.Smearing;
        return Math.Max(shareOfBar, shareOfSmearing);
    }
}
