using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The flow at whatever angle gives a lift coefficient. The angle is found on each mesh by the secant method. An angle
/// at which the flow does not converge is given up for a milder one.
/// </summary>
/// <param name="flow">The section, the gas and the first guess at the angle.</param>
/// <param name="cl">The lift coefficient to reach.</param>
public sealed class LiftTarget(FlowProblem flow, double cl) : AdaptiveProblem<FlowSolution>
{
    /// <summary>Bounds the search where the lift jumps over its target, or never reaches it.</summary>
    private const int MostTrials = 40;

    /// <summary>A step that fails is halved. Failures are slow, and this many show that the solutions end.</summary>
    private const int MostFailedSteps = 4;

    /// <summary>The search ends at this angle in degrees, far beyond any at which real air stays attached.</summary>
    private const double SteepestAngle = 45;

    /// <summary>The lift may miss its target by this share of its error bar, which is next to nothing.</summary>
    private const double MissShareOfBar = 0.01;

    /// <summary>However wide the bar, the lift misses by no more than a unit of its fourth decimal.</summary>
    private const double LargestMiss = 1e-4;

    /// <summary>The share of its bar by which the lift may miss, while a finer mesh must follow anyway.</summary>
    private const double UnconfirmedMissShare = 0.1;

    /// <summary>
    /// The lift's correction wobbles as a shock or a transition passes from cell to cell, so the search may never
    /// settle. After this many trials with the target inside the bar, the nearest is taken.
    /// </summary>
    private const int MostNearTrials = 3;

    /// <summary>Above this Mach number a step can raise a shock, which Newton's method follows only so far.</summary>
    private const double TransonicMach = 0.5;

    /// <summary>The longest step in degrees above <see cref="TransonicMach"/>.</summary>
    private const double LongestTransonicStep = 1;

    /// <summary>The longest step in degrees in a slower flow, whose lift is nearly linear in the angle.</summary>
    private const double LongestSubsonicStep = 8;

    /// <summary>A longer step in a flow with a boundary layer could pass over its greatest lift.</summary>
    private const double LongestViscousStep = 3;

    /// <summary>
    /// The shares of the target at which linear theory is asked for a starting angle. A supersonic pocket adds lift
    /// that this theory lacks, so even the first aims low. Each further one has less load, and so a weaker shock.
    /// </summary>
    private static readonly double[] s_mildShares = [0.7, 0.35, 0];

    /// <inheritdoc/>
    public override FlowSolution Solve(Mesh mesh, Solution? start = null, CancellationToken cancellation = default)
    {
        var failures = new List<FailedAngle>();
        foreach (double angle in StartingAngles(mesh, start as FlowSolution, cancellation).Distinct())
        {
            var solution = TryAt(angle, problem => problem.Solve(mesh, start, cancellation), failures);
            if (solution is not null)
                return Search(solution, cancellation);
        }

        string angles = string.Join(", ", failures.Select(failure => Invariant($"{failure.Angle:F2}")));
        throw new ComputationException(
            Invariant($"No angle was found for Cl = {cl}: the search could start at none of {angles} degrees. ")
                + failures[0].Cause
        );
    }

    internal override MeshOptions ForFirstMesh(MeshOptions options) => flow.ForFirstMesh(options);

    /// <summary>The lift per degree of a thin airfoil: 2 pi per radian, times the Prandtl-Glauert factor.</summary>
    private static double ThinAirfoilSlope(double mach) =>
        double.DegreesToRadians(Math.Tau) / Math.Sqrt(1 - mach * mach);

    /// <summary>Where the search may start, the most promising angle first. Each is found only when needed.</summary>
    private IEnumerable<double> StartingAngles(Mesh mesh, FlowSolution? earlier, CancellationToken cancellation)
    {
        if (earlier is not null)
            yield return earlier.Problem.Alpha;
        else if (flow.Mach <= TransonicMach)
            yield return flow.Alpha;

        // Linear theory: the lift at Mach 0, times the Prandtl-Glauert factor.
        double incompressibleLift = flow.At(flow.Alpha, mach: 0).Solve(mesh, null, cancellation).Cl;
        double liftAtGuess = incompressibleLift / Math.Sqrt(1 - flow.Mach * flow.Mach);

        // A guess with more load than the target may have a far stronger shock, and lie on another branch of solutions.
        bool isGuessMild = Math.Abs(liftAtGuess) <= Math.Abs(cl);
        if (isGuessMild)
            yield return flow.Alpha;

        foreach (double share in s_mildShares)
        {
            double angle = flow.Alpha + (share * cl - liftAtGuess) / ThinAirfoilSlope(flow.Mach);
            yield return Math.Clamp(angle, -SteepestAngle, SteepestAngle);
        }

        yield return flow.Alpha;
    }

    /// <summary>The secant method, from a flow that has converged and on its mesh.</summary>
    private FlowSolution Search(FlowSolution solution, CancellationToken cancellation)
    {
        double slope = ThinAirfoilSlope(flow.Mach);
        double longestStep = flow.Mach > TransonicMach ? LongestTransonicStep : LongestSubsonicStep;
        if (flow.Viscous is not null)
            longestStep = Math.Min(longestStep, LongestViscousStep);
        var failures = new List<FailedAngle>();

        var nearest = solution;
        int nearTrials = 0;

        for (int trial = 0; Miss(solution) > AllowedMiss(solution); trial++)
        {
            if (Miss(solution) < Miss(nearest))
                nearest = solution;
            if (Wobbles(solution) && Miss(nearest) < nearest.Estimate && ++nearTrials > MostNearTrials)
                return nearest;

            double angle = solution.Problem.Alpha;
            double step = Math.Clamp((cl - solution.Cl) / slope, -longestStep, longestStep);
            double nextAngle = angle + step;
            if (trial == MostTrials || failures.Count == MostFailedSteps || !(Math.Abs(nextAngle) <= SteepestAngle))
                throw NoAngleFound(solution, failures);

            var next = TryAt(nextAngle, problem => problem.SolveNear(solution, cancellation), failures);
            if (next is { IsStalled: true, LiftSlope: < 0 } && (cl - next.Cl) * step > 0)
            {
                failures.Add(new FailedAngle(nextAngle, Invariant($"It is past stall, with Cl = {next.Cl:F4}.")));
                next = null;
            }

            if (next is null)
            {
                longestStep = Math.Abs(step) / 2;
                continue;
            }

            // A slope that is not positive would send the search the wrong way, so the last good one is kept.
            double secantSlope = (next.Cl - solution.Cl) / (nextAngle - angle);
            if (secantSlope > 0)
                slope = secantSlope;
            solution = next;
        }

        return solution;
    }

    /// <summary>Solves the flow at an angle. If that fails it adds to the failures, and returns null.</summary>
    private FlowSolution? TryAt(double angle, Func<FlowProblem, FlowSolution> solve, List<FailedAngle> failures)
    {
        try
        {
            return solve(flow.At(angle, flow.Mach));
        }
        catch (ComputationException failure)
        {
            failures.Add(new FailedAngle(angle, failure.Message));
            return null;
        }
    }

    /// <summary>A flow that cannot end the run only starts the next mesh, so it may miss by more.</summary>
    private static double AllowedMiss(FlowSolution solution) =>
        solution.IsConfirmed
            ? Math.Min(LargestMiss, MissShareOfBar * solution.Estimate)
            : UnconfirmedMissShare * solution.Estimate;

    private static bool Wobbles(FlowSolution solution) => solution.HasShock || solution.Problem.Viscous is not null;

    private double Miss(FlowSolution solution) => Math.Abs(solution.Cl - cl);

    private ComputationException NoAngleFound(FlowSolution last, List<FailedAngle> failures)
    {
        string message =
            Invariant($"No angle within {SteepestAngle} degrees was found for Cl = {cl}; ")
            + Invariant($"{last.Problem.Alpha:F2} degrees give {last.Cl:F4}.");
        if (failures is [.., var (angle, cause)])
            message += Invariant($" {angle:F2} degrees failed. {cause}");
        return new ComputationException(message);
    }

    private readonly record struct FailedAngle(double Angle, string Cause);
}
