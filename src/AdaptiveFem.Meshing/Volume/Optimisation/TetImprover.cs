using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// The order in which a filled solid is improved: cheap flips and smoothing for all poor tetrahedra first, and then
/// the costly remedies for the few that are left. The goals are <see cref="TetShape"/> scores, and each trades time
/// against the worst angles.
/// </summary>
internal static class TetImprover
{
    private const string Stage = "improving cells";

    /// <summary>The first flips are for tetrahedra with an angle outside about 14 to 156 degrees.</summary>
    private const double FirstFlipGoal = 0.25;

    /// <summary>The second flips are for those outside about 27 to 133 degrees, which are many more.</summary>
    private const double SecondFlipGoal = 0.45;

    /// <summary>A mesh of so many tetrahedra goes without the second flips and smoothing, to save their time.</summary>
    private const int LargeMeshTets = 400_000;

    /// <summary>Tetrahedra below this score, about 19 and 149 degrees, get every remedy.</summary>
    private const double RequiredScore = 0.32;

    /// <summary>Those below this one, about 25 and 137 degrees, are polished while the turns last.</summary>
    private const double DesiredScore = 0.42;

    /// <summary>Those turns in any mesh, so that a small one is well polished.</summary>
    private const int PolishingTurns = 3000;

    /// <summary>A large mesh gets one more for so many tetrahedra, which is enough to reach about 22 degrees.</summary>
    private const int TetsPerPolishingTurn = 400;

    /// <summary>The passes of smoothing after each round of flips.</summary>
    private const int PassesAfterFlips = 2;

    /// <summary>The passes where smoothing is all that was asked for.</summary>
    private const int PassesAlone = 3;

    public static void Improve(Tetrahedralisation mesh, MeshOptions options, StageTracker tracker)
    {
        tracker.Begin(Stage, mesh.PointCount);
        mesh.Renumber(tracker);
        var constraints = new SlidingConstraints(mesh, tracker);
        var repair = new SliverRepair(mesh, constraints, options.MaxNodes, tracker);
        var smoother = new TetSmoother(mesh, constraints, tracker);
        if (options.Improvement == Improvement.Optimise)
        {
            Optimise(mesh, repair, smoother);
            return;
        }

        // Points on one circle give tetrahedra without volume, and those go whatever the options say.
        repair.Mend(SliverRepair.FlatScore);
        if (options.Improvement == Improvement.Laplace)
            smoother.Sweep(PassesAlone);
    }

    /// <summary>Treats the poor tetrahedra around the points that a mesh has gained since it was improved.</summary>
    public static void Retouch(Tetrahedralisation mesh, int firstNewPoint, MeshOptions options, StageTracker tracker)
    {
        tracker.Begin(Stage, mesh.PointCount);
        var repair = new SliverRepair(mesh, new SlidingConstraints(mesh, tracker), options.MaxNodes, tracker);
        bool optimises = options.Improvement == Improvement.Optimise;
        repair.MendAtNewPoints(optimises ? RequiredScore : SliverRepair.FlatScore, firstNewPoint);
    }

    private static void Optimise(Tetrahedralisation mesh, SliverRepair repair, TetSmoother smoother)
    {
        if (mesh.TetCount < LargeMeshTets)
        {
            repair.Flip(FirstFlipGoal);
            smoother.Sweep(PassesAfterFlips);
            repair.Flip(SecondFlipGoal);
        }
        else
        {
            repair.FlipInRuns(FirstFlipGoal);
        }

        smoother.Sweep(PassesAfterFlips);

        // A tetrahedron that resisted once may yield after its neighbours have changed, so slivers go twice.
        repair.Mend(RequiredScore, DesiredScore, PolishingTurns + mesh.TetCount / TetsPerPolishingTurn);
        repair.MendSlivers(RequiredScore);
    }
}
