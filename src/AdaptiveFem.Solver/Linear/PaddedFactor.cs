namespace AdaptiveFem.Solver.Linear;

/// <summary>A matrix for the first unknowns alone. Those that follow are held at zero.</summary>
/// <param name="inner">The matrix.</param>
/// <param name="innerSize">The number of its rows.</param>
internal sealed class PaddedFactor(IFactor inner, int innerSize) : IFactor
{
    public double[] Solve(double[] right) => Padded(inner.Solve(right[..innerSize]), right.Length);

    public double[] SolveTransposed(double[] right) => Padded(inner.SolveTransposed(right[..innerSize]), right.Length);

    private static double[] Padded(double[] x, int size)
    {
        Array.Resize(ref x, size);
        return x;
    }
}
