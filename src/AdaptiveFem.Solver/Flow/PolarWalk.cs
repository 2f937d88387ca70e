using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Solver.Adaptation;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Solves a polar with boundary layers. Flows that differ only in their angle set out from an easy one, upward and
/// downward, each on the first mesh from the one before. Their finer meshes need no order, and run beside that walk.
/// </summary>
internal sealed class PolarWalk(
    IReadOnlyList<FlowProblem> flows,
    MeshOptions meshing,
    AdaptOptions options,
    CancellationToken cancellation
)
{
    /// <summary>With so many points for each thread, one that waits for the walk soon has other work.</summary>
    private const int PointsPerBusyThread = 4;

    /// <summary>
    /// The last point is nearest to stall and takes longest, so it is begun before so many others. One thread then
    /// walks ahead to it, and the rest are not idle at the end.
    /// </summary>
    private const int PointsOvertaken = 10;

    /// <summary>Solves every flow, and tells of each as it ends, from any thread.</summary>
    public void Run(Action<PolarPoint> report)
    {
        Step?[] steps = WithLastBegunEarly([.. PlanSteps()]);

        // Where the points alone keep all threads busy, threads within a point would only get in each other's way. The
        // first point and the last have nothing beside them.
        bool hasManyPoints = steps.Length >= PointsPerBusyThread * Workers.Count;

        Workers.Each(steps.Length, place =>
        {
            // The array lets go of each step, so that a long polar keeps few solutions.
            var step = steps[place]!;
            steps[place] = null;

            bool isAlone = place == 0 || place == steps.Length - 1;
            report(Workers.Within(hasManyPoints && !isAlone ? 1 : Workers.Count, () => Finish(step)));
        });
    }

    private static Step[] WithLastBegunEarly(Step[] steps)
    {
        if (steps.Length < 2 || Workers.Count == 1)
            return steps;

        int place = Math.Max(1, steps.Length - 1 - PointsOvertaken);
        return [.. steps[..place], steps[^1], .. steps[place..^1]];
    }

    private IEnumerable<Step> PlanSteps()
    {
        foreach (var ofSection in flows.Index().GroupBy(flow => flow.Item.Section))
        {
            var mesh = new Lazy<Mesh>(() => LoopOf(ofSection.First().Item).FirstMesh(meshing, cancellation));
            foreach (
                var series in ofSection.GroupBy(flow =>
                    (flow.Item.Mach, flow.Item.Viscous, flow.Item.Shocks, flow.Item.Gamma)
                )
            )
            {
                foreach (var step in StepsOf([.. series.Select(flow => flow.Index)], mesh))
                    yield return step;
            }
        }
    }

    private IEnumerable<Step> StepsOf(int[] series, Lazy<Mesh> mesh)
    {
        double start = series
            .Select(index => flows[index].Alpha)
            .MinBy(alpha => Math.Abs(alpha - CoupledContinuation.EasyAngle));
        Step? upward = null;
        Step? downward = null;
        foreach (int index in series.OrderBy(index => Math.Abs(flows[index].Alpha - start)))
        {
            var before = flows[index].Alpha > start ? upward : downward;
            var step = new Step(index, new Lazy<FirstResult>(() => SolveFirst(flows[index], mesh.Value, before)));
            if (flows[index].Alpha >= start)
                upward = step;
            if (flows[index].Alpha <= start)
                downward = step;
            yield return step;
        }
    }

    private FirstResult SolveFirst(FlowProblem flow, Mesh mesh, Step? before)
    {
        var start = before?.First.Value.Latest;
        try
        {
            return new(flow.Solve(mesh, start, cancellation), Failure: null);
        }
        catch (ComputationException failure)
        {
            return new(start, failure.Message);
        }
    }

    private PolarPoint Finish(Step step)
    {
        var (first, failure) = step.First.Value;
        if (failure is not null)
            return new PolarPoint(step.Index, null, failure);
        return PolarPoint.Of(step.Index, () => LoopOf(flows[step.Index]).RunFrom(first!, meshing, cancellation));
    }

    private AdaptiveLoop LoopOf(FlowProblem flow) => new(flow.Section, flow, options);

    /// <param name="Index">The flow's place in the polar.</param>
    /// <param name="First">Its result on the first mesh, which whoever needs it first computes.</param>
    private sealed record Step(int Index, Lazy<FirstResult> First);

    /// <param name="Latest">The solution or, after a failure, the last that the walk has reached.</param>
    /// <param name="Failure">Why this flow failed; null if it did not.</param>
    private sealed record FirstResult(FlowSolution? Latest, string? Failure);
}
