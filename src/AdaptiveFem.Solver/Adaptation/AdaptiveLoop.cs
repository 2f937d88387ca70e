using System.Diagnostics;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Adaptation;

/// <summary>Why an adaptive run ended.</summary>
public enum StopReason
{
    /// <summary>The estimate met the tolerance.</summary>
    Tolerance,

    /// <summary>The remeshings were used up first.</summary>
    MaxSteps,

    /// <summary>The mesh reached its largest size first.</summary>
    MaxNodes,
}

/// <summary>One mesh of an adaptive run, solved.</summary>
/// <param name="Number">0 for the first mesh.</param>
/// <param name="Solution">The solution, with its mesh and error estimate.</param>
/// <param name="Seconds">The time to mesh, solve and estimate.</param>
public sealed record AdaptiveStep(int Number, Solution Solution, double Seconds);

/// <summary>The end of an adaptive run.</summary>
/// <param name="Solution">The solution on the last mesh.</param>
/// <param name="Reason">Why no further mesh was made.</param>
public sealed record AdaptiveResult(Solution Solution, StopReason Reason);

/// <summary>Meshes, solves, estimates and remeshes until the error is small enough.</summary>
/// <param name="mesher">The geometry.</param>
/// <param name="problem">What to solve on it.</param>
/// <param name="options">How to adapt, and when to stop.</param>
public sealed class AdaptiveLoop(IMesher mesher, Problem problem, AdaptOptions options)
{
    private const int MostFits = 12;

    /// <summary>Runs the loop.</summary>
    /// <param name="meshing">The sizes of the first mesh, and the other options for all.</param>
    /// <param name="progress">Told of each step, on the calling thread.</param>
    /// <param name="start">A solution of a like problem, for the first mesh to start from.</param>
    /// <param name="cancellation">Stops the work.</param>
    public AdaptiveResult Run(MeshOptions? meshing = null, IProgress<AdaptiveStep>? progress = null, Solution? start = null, CancellationToken cancellation = default)
    {
        options.Validate();
        meshing ??= new MeshOptions();
        meshing = meshing with { MaxNodes = Math.Min(meshing.GivenMaxNodes ?? int.MaxValue, options.MaxNodes) };
        var clock = Stopwatch.StartNew();
        var (mesh, solution, full) = (mesher.Generate(meshing, cancellation), start, false);
        for (int step = 0; ; step++)
        {
            solution = problem.Solve(mesh, solution, cancellation);
            progress?.Report(new AdaptiveStep(step, solution, clock.Elapsed.TotalSeconds));
            clock.Restart();
            if (solution.Estimate <= options.Tolerance) return new(solution, StopReason.Tolerance);
            if (full) return new(solution, StopReason.MaxNodes);
            if (step == options.MaxSteps) return new(solution, StopReason.MaxSteps);

            var sizes = Resizing.Next(solution, meshing, options);
            if (Remesh(sizes, mesh.NodeCount, meshing, cancellation) is not { } next) return new(solution, StopReason.MaxNodes);
            (mesh, meshing, full) = next;
        }
    }

    /// <summary>The next mesh, with its sizes scaled up if it would pass the node limit; null if no scale fits.</summary>
    private (Mesh Mesh, MeshOptions Options, bool Full)? Remesh(Func<double, SizePlan> sizes, int nodes, MeshOptions present, CancellationToken cancellation)
    {
        double scale = 1, room = 0.99 * present.MaxNodes;
        for (int fit = 0; fit < MostFits; fit++)
        {
            var plan = sizes(scale);
            if (plan.Growth * nodes > 1.005 * room)
            {
                scale *= Math.Pow(plan.Growth * nodes / room, 1.0 / plan.Dimension);
                continue;
            }

            try
            {
                var next = present.Resized(plan.Field);
                return (mesher.Generate(next, cancellation), next, scale > 1);
            }
            catch (NodeLimitException)
            {
                room = plan.Growth * nodes * (0.97 - 0.02 * fit);
            }
        }

        return null;
    }
}
