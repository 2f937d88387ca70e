using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Flow;

// A released type keeps its namespace, whichever folder holds it.
namespace AdaptiveFem.Solver.Adaptation;

/// <summary>Solves a series of like flows, each to the tolerance.</summary>
public static class Polar
{
    /// <summary>
    /// Inviscid flows, and those of a given lift, start from their predecessor in chains of this length, and the chains
    /// run in parallel. The length is fixed, so that results do not depend on the thread count.
    /// </summary>
    private const int ChainLength = 4;

    /// <summary>Solves every flow. One that fails is reported, and the others go on.</summary>
    /// <remarks>With boundary layers, the flows are solved outward from an easy angle, whatever their order.</remarks>
    /// <param name="flows">Neighbours in the list should be neighbours in angle and Mach number.</param>
    /// <param name="meshing">How to make each first mesh.</param>
    /// <param name="options">How to adapt.</param>
    /// <param name="progress">Told of each flow as it ends, from any thread but never from two at once.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Run(
        IReadOnlyList<FlowProblem> flows,
        MeshOptions meshing,
        AdaptOptions options,
        IProgress<PolarPoint> progress,
        CancellationToken cancellation = default
    )
    {
        options.Validate();
        var reporting = new Lock();
        if (flows.Any(flow => flow is { Viscous: not null, PolarLift: null }))
        {
            new PolarWalk(flows, meshing, options, cancellation).Run(Report);
            return;
        }

        int[][] chains = [.. Enumerable.Range(0, flows.Count).Chunk(ChainLength)];
        Workers.Each(chains.Length, chain => SolveChain(chains[chain]));

        void SolveChain(int[] indices)
        {
            Solution? latest = null;
            foreach (int index in indices)
            {
                var flow = flows[index];
                Problem problem = flow.PolarLift is { } cl ? new LiftTarget(flow, cl) : flow;
                var loop = new AdaptiveLoop(flow.Section, problem, options);
                var point = PolarPoint.Of(index, () => loop.Run(meshing, start: latest, cancellation: cancellation));
                latest = point.Result?.Solution ?? latest;
                Report(point);
            }
        }

        void Report(PolarPoint point)
        {
            lock (reporting)
                progress.Report(point);
        }
    }
}
