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

        // Gaussian elimination. The matrix is positive semidefinite, so no rows need to be swapped.
        double pivotX = ofSlopes.XX + Regularisation;
        double yByX = ofSlopes.XY / pivotX;
        double pivotY = ofSlopes.YY - yByX * ofSlopes.XY + Regularisation;
        byY -= yByX * byX;

        // By symmetry, the slopes' own rows hold their columns in the other three.
        var perX = 1 / pivotX * byX;
        var perY = 1 / pivotY * byY;
        byXX -= byX[0] * perX + byY[0] * perY;
        byXY -= byX[1] * perX + byY[1] * perY;
        byYY -= byX[2] * perX + byY[2] * perY;
        return SolveSecondDerivatives(byXX, byXY, byYY).Congruent(toRound);
    }

    /// <summary>Each row has the factors on the derivatives by xx, xy and yy, and then its right-hand side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Symmetric2 SolveSecondDerivatives(
        Vector256<double> byXX,
        Vector256<double> byXY,
        Vector256<double> byYY
    )
    {
        var perXX = 1 / (byXX[0] + Regularisation) * byXX;
        byXY -= byXX[1] * perXX;
        byYY -= byXX[2] * perXX;
        var perXY = 1 / (byXY[1] + Regularisation) * byXY;
        byYY -= byXY[2] * perXY;

        double yy = byYY[3] / (byYY[2] + Regularisation);
        double xy = perXY[3] - perXY[2] * yy;
        double xx = perXX[3] - perXX[1] * xy - perXX[2] * yy;
        return new Symmetric2(xx, xy, yy);
    }
}
