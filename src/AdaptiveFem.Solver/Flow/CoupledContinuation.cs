using AdaptiveFem.Solver.BoundaryLayer;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Solves a flow with boundary layers on one mesh, within a bounded amount of work. Nearly always
/// <see cref="CoupledNewton"/> reaches it directly, from an earlier flow or from a march. If not, it walks there from
/// an easier flow, and halves its stride where a step fails.
/// </summary>
internal sealed class CoupledContinuation(FlowProblem problem, Mesh mesh, CancellationToken cancellation)
{
    /// <summary>The angle from which polars and walks set out. Most sections are made for about this.</summary>
    public const double EasyAngle = 2;

    /// <summary>Cold starts on public sections take 8 Jacobians in the mean, and 99% of them under 50.</summary>
    private const int MostJacobiansPerAttempt = 40;

    /// <summary>A short stride that needs more than this is better halved.</summary>
    private const int MostJacobiansPerStride = 20;

    /// <summary>
    /// All attempts together may take Jacobians of this many nodes in all: some fifteen seconds of work.
    /// </summary>
    private const int MostNodes = 1_800_000;

    /// <summary>However fine the mesh, they may take this many.</summary>
    private const int LeastJacobians = 60;

    /// <summary>However coarse the mesh, they may take no more than this.</summary>
    private const int MostJacobians = 500;

    /// <summary>The longest stride, in degrees.</summary>
    private const double LongestStride = 2;

    /// <summary>In a stride, this much Mach number counts as a degree.</summary>
    private const double MachPerDegree = 0.04;

    /// <summary>A walk that needs strides under this many degrees has met a fold.</summary>
    private const double ShortestStride = 0.05;

    /// <summary>A success lengthens the stride by less than a failure shortens it, which is by half.</summary>
    private const double StrideGrowth = 1.5;

    /// <summary>An easy flow has no shock, which few sections raise below this Mach number.</summary>
    private const double EasyMach = 0.6;

    /// <summary>Half of what a default mesh has on one element.</summary>
    private const int LeastPanels = 80;

    /// <summary>Further angles to set out from, for a section that the easy one does not suit.</summary>
    private static readonly double[] s_otherAngles = [0, 4, -2];

    private readonly int _budget = Math.Clamp(MostNodes / mesh.NodeCount, LeastJacobians, MostJacobians);
    private readonly CoupledGrid _grid = new(mesh, problem);

    /// <summary>The flow nearest to the wanted one that a walk has reached, to tell how far it got.</summary>
    private FlowProblem? _farthest;

    /// <summary>Where the first attempt that failed was furthest from converging.</summary>
    private Point2? _trouble;

    /// <summary>How many Jacobians all attempts have taken.</summary>
    public int Jacobians { get; private set; }

    /// <summary>Solves from an earlier flow, if that has layers on the same section, and else from nothing.</summary>
    /// <exception cref="ComputationException">No attempt converged.</exception>
    public SolvedUnknowns Solve(FlowSolution? earlier)
    {
        bool canStart = earlier?.LayerStart is not null && earlier.Problem.Section == problem.Section;
        return (canStart ? FromEarlier(earlier!) : null) ?? FromNothing() ?? throw NotConverged();
    }

    private SolvedUnknowns? FromEarlier(FlowSolution earlier)
    {
        var start = earlier.LayerStart!;
        bool isSameGrid = earlier.Mesh == mesh && start.Outer.Length == _grid.Outer.UnknownCount;
        if (!isSameGrid)
            start = start with { Outer = FlowTransfer.Guess(earlier, _grid.Outer) };

        // The earlier flow may differ in more than a walk changes, so it is not solved again.
        if (Distance(earlier.Problem) > 0)
            return Walk(start, earlier.Problem) ?? Attempt(CoupledStart.Carried(_grid, start));
        return Attempt(CoupledStart.Carried(_grid, start)) ?? Attempt(CoupledStart.Marched(_grid, start.Outer));
    }

    /// <summary>
    /// Near stall one angle can have an attached flow and a separated one. A walk finds the first, as a wind tunnel
    /// does that raises the angle, so a cold start that lands on a separated flow is only the last resort.
    /// </summary>
    private SolvedUnknowns? FromNothing()
    {
        var direct = Attempt(CoupledStart.Cold(_grid));
        if (direct is not null && !direct.Coupled!.Layers.Any(Separation.IsMassive))
            return direct;

        // The walk's last step overwrites the factors of the direct one.
        var fallback = direct?.Coupled!.AsStart();
        return FromEasyFlow()
            ?? (fallback is null ? null : Attempt(CoupledStart.Carried(_grid, fallback), mayOverrun: true));
    }

    private SolvedUnknowns? FromEasyFlow()
    {
        // A walk that has met a fold cannot pass it, but one from beyond may come back on the other branch.
        double outward = problem.Alpha < EasyAngle ? -LongestStride : LongestStride;
        double[] angles = [EasyAngle, problem.Alpha + outward, .. s_otherAngles, problem.Alpha + 2 * outward];
        var easyFlows = angles
            .Where(angle => Math.Abs(angle) <= FlowProblem.SteepestAlpha)
            .Select(angle => problem.At(angle, Math.Min(problem.Mach, EasyMach)));
        foreach (var easy in easyFlows.Where(easy => Distance(easy) > 0 && Jacobians < _budget))
        {
            var grid = new CoupledGrid(mesh, easy);
            var flow = CoupledStart.Cold(grid);
            if (Iterate(flow, CoupledNewton.WaypointStep, MostJacobiansPerAttempt) is null)
                continue;
            if (Walk(flow.AsStart(), easy) is { } solved)
                return solved;
        }

        return null;
    }

    /// <summary>
    /// Changes the angle and the Mach number together, from those of a solved flow to the wanted ones.
    /// </summary>
    private SolvedUnknowns? Walk(LayerStart reached, FlowProblem from)
    {
        double whole = Distance(from);
        double done = 0;
        double stride = LongestStride;
        while (Jacobians < _budget)
        {
            double next = Math.Min(whole, done + stride);
            bool isLast = next == whole;
            var grid = isLast ? _grid : new CoupledGrid(mesh, Between(from, next / whole));
            var flow = CoupledStart.Carried(grid, reached);
            var solved = Iterate(
                flow,
                isLast ? CoupledNewton.FinalStep : CoupledNewton.WaypointStep,
                MostJacobiansPerStride
            );
            if (solved is null)
            {
                stride = (next - done) / 2;
                if (stride < ShortestStride)
                    return null;
                continue;
            }

            if (isLast)
                return solved;
            if (_farthest is null || Distance(grid.Problem) < Distance(_farthest))
                _farthest = grid.Problem;
            reached = flow.AsStart();
            done = next;
            stride = Math.Min(LongestStride, StrideGrowth * stride);
        }

        return null;
    }

    /// <summary>How far a flow is from the wanted one, in degrees.</summary>
    private double Distance(FlowProblem other) =>
        Math.Max(Math.Abs(problem.Alpha - other.Alpha), Math.Abs(problem.Mach - other.Mach) / MachPerDegree);

    private FlowProblem Between(FlowProblem from, double share) =>
        problem.At(double.Lerp(from.Alpha, problem.Alpha, share), double.Lerp(from.Mach, problem.Mach, share));

    private SolvedUnknowns? Attempt(CoupledFlow flow, bool mayOverrun = false) =>
        Iterate(flow, CoupledNewton.FinalStep, MostJacobiansPerAttempt, mayOverrun);

    private SolvedUnknowns? Iterate(CoupledFlow flow, double lastStep, int mostJacobians, bool mayOverrun = false)
    {
        int allowed = mayOverrun ? mostJacobians : Math.Min(mostJacobians, _budget - Jacobians);
        var newton = new CoupledNewton(flow);
        var result = newton.Solve(lastStep, Math.Max(0, allowed), cancellation);
        Jacobians += result.Iterations;
        if (!result.Converged)
        {
            _trouble ??= newton.WildestPlace;
            return null;
        }

        return new SolvedUnknowns(flow.Equations.StateAt(flow.Outer), result.Jacobian!) { Coupled = flow };
    }

    private ComputationException NotConverged()
    {
        string reached = _farthest is { } flow
            ? Invariant($"A walk from an easier flow got as far as {flow.Alpha:0.##}° at Mach {flow.Mach:0.###}. ")
            : "";
        string place = _trouble is { } at ? Invariant($", least of all near ({at.X:G3}, {at.Y:G3})") : "";
        return new ComputationException(
            Invariant($"The flow and its boundary layer did not converge in {Jacobians} steps of Newton's method ")
                + Invariant($"on {mesh.NodeCount} nodes{place}. {reached}{LikelyCause()}")
        );
    }

    private string LikelyCause()
    {
        int panels = _grid.Outer.Walls.Min(wall => wall.Length);
        if (panels < LeastPanels)
            return Invariant(
                $"A skin of {panels} panels is too coarse for a layer. Leave the mesh's size to its default."
            );

        return problem.Mach > EasyMach
            ? "That is usual in buffet, and where a strong shock meets a laminar layer. "
                + "Lower the angle or the Mach number, or trip the layer ahead of the shock."
            : "That is usual past stall, where a laminar bubble bursts, and behind a sharp corner. "
                + "Lower the angle, trip the layer, or fair a cove's lip.";
    }
}
