using System.Runtime.CompilerServices;

namespace AdaptiveFem.Solver.Linear;

/// <summary>The factors L and U that <see cref="FrontalSolver"/> makes, and the solves with them.</summary>
/// <param name="blocks">In the order of their elimination.</param>
/// <param name="entries">Those of all blocks.</param>
internal sealed class FrontalFactor(FactorBlock[] blocks, double[] entries) : IFactor
{
    private readonly int _largestBlock = blocks.Max(block => block.Rows.Length);

    private bool _isRetired;

    /// <summary>Marks the entries as overwritten, so that a solve fails and does not return nonsense.</summary>
    public void Retire() => _isRetired = true;

    public double[] Solve(double[] right)
    {
        double[] work = NewWorkspace();
        double[] byRow = [.. right];
        foreach (var block in blocks)
            SolveLower(block, byRow, work);

        var x = new double[right.Length];
        for (int i = blocks.Length - 1; i >= 0; i--)
            SolveUpper(blocks[i], byRow, x, work);
        return x;
    }

    public double[] SolveTransposed(double[] right)
    {
        double[] work = NewWorkspace();
        double[] byColumn = [.. right];
        var x = new double[right.Length];
        foreach (var block in blocks)
            SolveUpperTransposed(block, byColumn, x, work);

        for (int i = blocks.Length - 1; i >= 0; i--)
            SolveLowerTransposed(blocks[i], x, work);
        return x;
    }

    private double[] NewWorkspace() =>
        _isRetired
            ? throw new InvalidOperationException("Later factors have overwritten these.")
            : new double[_largestBlock];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLower(FactorBlock block, double[] byRow, Span<double> work)
    {
        for (int row = 0; row < block.Rows.Length; row++)
        {
            byRow[block.Rows[row]] -= Vectors.Dot(block.Lower(entries, row), work);
            work[row] = byRow[block.Rows[row]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveUpper(FactorBlock block, double[] byRow, double[] x, Span<double> work)
    {
        for (int column = block.PivotCount; column < block.Columns.Length; column++)
            work[column] = x[block.Columns[column]];

        for (int row = block.PivotCount - 1; row >= 0; row--)
        {
            var upper = block.Upper(entries, row);
            work[row] = (byRow[block.Rows[row]] - Vectors.Dot(upper[1..], work[(row + 1)..])) / upper[0];
            x[block.Columns[row]] = work[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveUpperTransposed(FactorBlock block, double[] byColumn, double[] x, Span<double> work)
    {
        for (int column = 0; column < block.Columns.Length; column++)
            work[column] = byColumn[block.Columns[column]];

        for (int row = 0; row < block.PivotCount; row++)
        {
            var upper = block.Upper(entries, row);
            double value = work[row] / upper[0];
            x[block.Rows[row]] = value;
            Vectors.AddScaled(work[row..], -value, upper);
        }

        for (int column = block.PivotCount; column < block.Columns.Length; column++)
            byColumn[block.Columns[column]] = work[column];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLowerTransposed(FactorBlock block, double[] x, Span<double> work)
    {
        for (int row = 0; row < block.Rows.Length; row++)
            work[row] = x[block.Rows[row]];

        for (int row = block.Rows.Length - 1; row >= 0; row--)
        {
            x[block.Rows[row]] = work[row];
            Vectors.AddScaled(work, -work[row], block.Lower(entries, row));
        }
    }
}
