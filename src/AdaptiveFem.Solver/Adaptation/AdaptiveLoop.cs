using System.Diagnostics;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Adaptation;

/// <summary>Meshes, solves, estimates and remeshes until the error is small enough (Kucwaj 2000).</summary>
/// <param name="mesher">The geometry.</param>
/// <param name="problem">What to solve on it.</param>
/// <param name="options">How to adapt, and when to stop.</param>
public sealed class AdaptiveLoop(IMesher mesher, Problem problem, AdaptOptions options)
{
    /// <summary>Runs the loop.</summary>
    /// <param name="meshing">The sizes of the first mesh, and the other options for all.</param>
    /// <param name="progress">Told of each step, on the calling thread.</param>
    /// <param name="start">A solution of a like problem, for the first mesh to start from.</param>
    /// <param name="cancellation">Stops the work.</param>
    public AdaptiveResult Run(
        MeshOptions? meshing = null,
        IProgress<AdaptiveStep>? progress = null,
        Solution? start = null,
        CancellationToken cancellation = default
    )
    {
        options.Validate();
        var remesher = RemesherFor(meshing ?? new MeshOptions());
        var clock = Stopwatch.StartNew();
        var first = problem.Solve(remesher.GenerateFirst(cancellation), start, cancellation);
        return Refine(first, remesher, progress, clock, cancellation);
    }

    /// <summary>The mesh on which a run starts.</summary>
    internal Mesh FirstMesh(MeshOptions meshing, CancellationToken cancellation) =>
        RemesherFor(meshing).GenerateFirst(cancellation);

    /// <summary>Runs the loop on from a solution of linear elements on <see cref="FirstMesh"/>.</summary>
    internal AdaptiveResult RunFrom(Solution first, MeshOptions meshing, CancellationToken cancellation) =>
        Refine(first, RemesherFor(meshing), progress: null, Stopwatch.StartNew(), cancellation);

    private NodeLimitedMesher RemesherFor(MeshOptions meshing) =>
        new(mesher, meshing, options.MaxNodes, problem.ElementOrder) { ForFirstMesh = problem.ForFirstMesh };

    private AdaptiveResult Refine(
        Solution solution,
        NodeLimitedMesher remesher,
        IProgress<AdaptiveStep>? progress,
        Stopwatch clock,
        CancellationToken cancellation
    )
    {
        var stopping = new StoppingRule(options);
        Solution? previous = null;

        // The stopping rule ends the loop at the step MaxSteps, if not before.
        for (int step = 0; ; step++)
        {
            progress?.Report(new AdaptiveStep(step, solution, clock.Elapsed.TotalSeconds));
            clock.Restart();

            var reason = stopping.After(step, solution, previous, remesher.IsAtLimit);
            if (reason is not null)
                return new AdaptiveResult(solution, reason.Value);

            var sizes = Strategies.NextSizes(solution, remesher.Options, options, stopping.AimAfter(solution));
            if (!stopping.IsWorthMeshing(solution, sizes))
                return new AdaptiveResult(solution, StoppingRule.AtTolerance(solution));

            var mesh = remesher.GenerateNext(sizes, solution.Mesh.NodeCount, cancellation);
            if (mesh is null)
                return new AdaptiveResult(solution, stopping.WhenNoMeshFits(solution));

            previous = solution;
            solution = problem.Solve(mesh, previous, cancellation);
        }
    }
}
