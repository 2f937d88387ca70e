namespace AdaptiveFem.Solver.Linear;

/// <summary>Conjugate gradients, preconditioned by one cycle of <see cref="Multigrid"/>.</summary>
/// <param name="matrix">Symmetric and positive definite.</param>
/// <param name="reduction">The factor by which the error must fall, in the energy norm.</param>
/// <param name="toLinear">For elements of a higher order, the prolongation from linear ones.</param>
/// <param name="cancellation">Checked every iteration.</param>
internal sealed class ConjugateGradients(
    SparseMatrix matrix,
    double reduction,
    SparseMatrix? toLinear = null,
    CancellationToken cancellation = default
) : IFactor
{
    /// <summary>
    /// The systems in docs/benchmarks.md take 10 to 20 iterations, and stretched cells of a higher order some hundreds.
    /// This many mean a breakdown.
    /// </summary>
    private const int MostIterations = 2000;

    private readonly Multigrid _multigrid = new(matrix, toLinear);

    /// <summary>How many iterations the last solve took.</summary>
    public int Iterations { get; private set; }

    public double[] Solve(double[] right) => TrySolve(right, MostIterations) ?? throw Breakdown();

    /// <summary>Null if the iteration breaks down, or needs more steps.</summary>
    public double[]? TrySolve(double[] right, int mostIterations)
    {
        var x = new double[right.Length];
        double[] residual = [.. right];
        var direction = new double[right.Length];

        // These two are never needed at the same time, so they share their memory.
        var matrixTimesDirection = new double[right.Length];
        double[] preconditioned = matrixTimesDirection;

        // The preconditioner is close to the inverse, so r' M r is close to the error's squared energy norm.
        _multigrid.Cycle(residual, direction);
        double energy = Vectors.Dot(residual, direction);
        double goal = reduction * reduction * energy;

        for (Iterations = 0; !HasConverged(energy, goal); Iterations++)
        {
            cancellation.ThrowIfCancellationRequested();
            matrix.Multiply(direction, matrixTimesDirection);
            double step = energy / Vectors.Dot(direction, matrixTimesDirection);
            bool isPositiveDefinite = step > 0 && energy > 0;
            if (!isPositiveDefinite || Iterations == mostIterations)
                return null;
            TakeStep(step, direction, matrixTimesDirection, x, residual);

            _multigrid.Cycle(residual, preconditioned);
            double nextEnergy = Vectors.Dot(residual, preconditioned);
            TurnDirection(direction, preconditioned, keptShare: nextEnergy / energy);
            energy = nextEnergy;
        }

        return x;
    }

    /// <summary>The matrix is symmetric, and so its own transpose.</summary>
    public double[] SolveTransposed(double[] right) => Solve(right);

    /// <summary>An energy that is negative or not a number is a breakdown, not convergence.</summary>
    private static bool HasConverged(double energy, double goal) => energy == 0 || (energy > 0 && energy <= goal);

    private static void TakeStep(
        double step,
        double[] direction,
        double[] matrixTimesDirection,
        double[] x,
        double[] residual
    )
    {
        Workers.Blocks(x.Length, (first, end) =>
        {
            for (int i = first; i < end; i++)
            {
                x[i] += step * direction[i];
                residual[i] -= step * matrixTimesDirection[i];
            }
        });
    }

    private static void TurnDirection(double[] direction, double[] preconditioned, double keptShare)
    {
        Workers.Blocks(direction.Length, (first, end) =>
        {
            for (int i = first; i < end; i++)
                direction[i] = preconditioned[i] + keptShare * direction[i];
        });
    }

    private ComputationException Breakdown() =>
        new(
            Invariant($"Conjugate gradients broke down after {Iterations} iterations: ")
                + "the system is not positive definite, or too badly conditioned."
        );
}
