namespace AdaptiveFem.Solver.Linear;

/// <summary>A matrix for some runs of the unknowns, in an order of its own. All others are held at zero.</summary>
/// <param name="inner">The matrix.</param>
/// <param name="runs">Its unknowns.</param>
internal sealed class ReorderedFactor(IFactor inner, Range[] runs) : IFactor
{
    public double[] Solve(double[] right) => Scatter(inner.Solve(Gather(right)), right.Length);

    public double[] SolveTransposed(double[] right) => Scatter(inner.SolveTransposed(Gather(right)), right.Length);

    private double[] Gather(double[] whole)
    {
        var gathered = new double[runs.Sum(run => run.GetOffsetAndLength(whole.Length).Length)];
        var unfilled = gathered.AsSpan();
        foreach (var run in runs)
        {
            var source = whole.AsSpan(run);
            source.CopyTo(unfilled);
            unfilled = unfilled[source.Length..];
        }

        return gathered;
    }

    private double[] Scatter(ReadOnlySpan<double> gathered, int size)
    {
        var whole = new double[size];
        foreach (var run in runs)
        {
            var target = whole.AsSpan(run);
            gathered[..target.Length].CopyTo(target);
            gathered = gathered[target.Length..];
        }

        return whole;
    }
}
