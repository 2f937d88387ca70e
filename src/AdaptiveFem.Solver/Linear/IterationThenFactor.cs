namespace AdaptiveFem.Solver.Linear;

/// <summary>
/// Solves a symmetric system of middling size by <see cref="ConjugateGradients"/>, which as a rule takes a third of the
/// time of a factorisation. Where stretched cells or extreme coefficients make that slow, it factorises after all.
/// </summary>
internal sealed class IterationThenFactor(ConjugateGradients iteration, Func<IFactor> factorise) : IFactor
{
    /// <summary>So many cost about as much as the factors.</summary>
    private const int MostIterations = 25;

    private IFactor? _factor;

    public double[] Solve(double[] right)
    {
        if (_factor is null && iteration.TrySolve(right, MostIterations) is { } solution)
            return solution;
        return (_factor ??= factorise()).Solve(right);
    }

    /// <summary>The matrix is its own transpose.</summary>
    public double[] SolveTransposed(double[] right) => Solve(right);
}
