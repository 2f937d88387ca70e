using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdaptiveFem.Solver.Estimation;

/// <summary>
/// Fits a quadratic to a nodal field by least squares. It passes through the value at one node, and comes as near
/// as it can to those at a patch of nodes around it.
/// </summary>
internal static class QuadraticFit
{
    /// <summary>The derivatives by x, y, xx, xy and yy, in that order.</summary>
    public const int Unknowns = 5;

    /// <summary>Added to each pivot, so that a patch that leaves the fit open divides by no zero.</summary>
    private const double Regularisation = 1e-9;

    /// <summary>The second derivatives of the quadratic at <paramref name="node"/>.</summary>
    public static Symmetric2 Hessian(Point3[] points, double[] field, int node, List<int> patch)
    {
        // The fit is made in coordinates in which the patch is round, so stretched cells are no harder than others.
        Symmetric2 spread = default;
        foreach (int other in patch)
            spread += Symmetric2.Outer((points[other] - points[node]).XY);
        var toRound = spread.Root.Inverse;

        // The last four columns of each row lie in one vector.
        Symmetric2 ofSlopes = default;
        Vector256<double> byX = default;
        Vector256<double> byY = default;
        Vector256<double> byXX = default;
        Vector256<double> byXY = default;
        Vector256<double> byYY = default;
        foreach (int other in patch)
        {
            var offset = toRound * (points[other] - points[node]).XY;
            var (x, y) = offset;
            var columns = Vector256.Create(x * x / 2, x * y, y * y / 2, field[other] - field[node]);
            ofSlopes += Symmetric2.Outer(offset);
            byX += x * columns;
            byY += y * columns;
            byXX += x * x / 2 * columns;
            byXY += x * y * columns;
            byYY += y * y / 2 * columns;
        }

        var equations = new NormalEquations(stackalloc double[NormalEquations.EntryCount]);
        equations.Set(ofSlopes, [byX, byY, byXX, byXY, byYY]);

        Span<double> derivatives = stackalloc double[Unknowns];
        equations.Solve(derivatives);
        var roundHessian = new Symmetric2(XX: derivatives[2], XY: derivatives[3], YY: derivatives[4]);
        return roundHessian.Congruent(toRound);
    }

    /// <summary>The upper triangle of the symmetric matrix, with the right-hand side as a last column.</summary>
    private readonly ref struct NormalEquations(Span<double> entries)
    {
        public const int EntryCount = Unknowns * Width;

        private const int Width = Unknowns + 1;
        private const int RightColumn = Unknowns;

        private readonly Span<double> _entries = entries;

        private ref double this[int row, int column]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => ref _entries[row * Width + column];
        }

        /// <param name="corner">The first two columns of the first two rows.</param>
        /// <param name="rows">The last four columns of each row.</param>
        public void Set(Symmetric2 corner, scoped ReadOnlySpan<Vector256<double>> rows)
        {
            this[0, 0] = corner.XX;
            this[0, 1] = corner.XY;
            this[1, 1] = corner.YY;
            for (int row = 0; row < Unknowns; row++)
                rows[row].StoreUnsafe(ref this[row, 2]);
        }

        /// <summary>Gaussian elimination. The matrix is positive semidefinite, so no rows need to be swapped.</summary>
        public void Solve(scoped Span<double> solution)
        {
            for (int pivot = 0; pivot < Unknowns; pivot++)
            {
                this[pivot, pivot] += Regularisation;
                for (int row = pivot + 1; row < Unknowns; row++)
                {
                    double factor = this[pivot, row] / this[pivot, pivot];
                    for (int column = row; column < Width; column++)
                        this[row, column] -= factor * this[pivot, column];
                }
            }

            for (int row = Unknowns - 1; row >= 0; row--)
            {
                double sum = this[row, RightColumn];
                for (int column = row + 1; column < Unknowns; column++)
                    sum -= this[row, column] * solution[column];
                solution[row] = sum / this[row, row];
            }
        }
    }
}
