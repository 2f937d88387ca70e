using CSparse;
using CSparse.Double.Factorization;
using CSparse.Ordering;

namespace AdaptiveFem.Solver.Linear;

/// <summary>
/// CSparse's factorisations. The symmetric matrices given to one instance must have the same pattern, since they
/// share the fill-reducing ordering of the first.
/// </summary>
internal sealed class DirectSolver
{
    /// <summary>
    /// A diagonal pivot is kept down to this share of its column's largest entry, so that the ordering holds.
    /// </summary>
    private const double PivotTolerance = 0.001;

    private const ColumnOrdering FillReducing = ColumnOrdering.MinimumDegreeAtPlusA;

    private int[]? _ordering;

    /// <summary>Cholesky for a symmetric matrix, or LU if it turns out not to be positive definite.</summary>
    public IFactor Symmetric(SparseMatrix matrix)
    {
        var transpose = matrix.AsTransposedColumns();
        _ordering ??= AMD.Generate(transpose, FillReducing);
        try
        {
            return new CholeskyFactor(SparseCholesky.Create(transpose, _ordering));
        }
        catch (Exception failure) when (IsBadPivot(failure))
        {
            return General(matrix);
        }
    }

    /// <summary>LU for any square matrix.</summary>
    public static IFactor General(SparseMatrix matrix)
    {
        var transpose = matrix.AsTransposedColumns();
        try
        {
            return new LuFactor(SparseLU.Create(transpose, FillReducing, PivotTolerance));
        }
        catch (Exception failure) when (IsBadPivot(failure))
        {
            throw new ComputationException("The linear system is singular.");
        }
    }

    /// <summary>CSparse reports a bad pivot with the base exception type.</summary>
    private static bool IsBadPivot(Exception failure) => failure.GetType() == typeof(Exception);

    /// <summary>The factor of a symmetric matrix, which is its own transpose.</summary>
    private sealed class CholeskyFactor(SparseCholesky factor) : IFactor
    {
        public double[] Solve(double[] right)
        {
            var x = new double[right.Length];

            // CSparse has one workspace for all solves.
            lock (factor)
                factor.Solve(right, x);
            return x;
        }

        public double[] SolveTransposed(double[] right) => Solve(right);
    }

    /// <summary>CSparse reads our rows as columns and so factorises the transpose: its solves change places.</summary>
    private sealed class LuFactor(SparseLU factorOfTranspose) : IFactor
    {
        public double[] Solve(double[] right)
        {
            var x = new double[right.Length];
            factorOfTranspose.SolveTranspose(right, x);
            return x;
        }

        public double[] SolveTransposed(double[] right)
        {
            var x = new double[right.Length];
            factorOfTranspose.Solve(right, x);
            return x;
        }
    }
}
