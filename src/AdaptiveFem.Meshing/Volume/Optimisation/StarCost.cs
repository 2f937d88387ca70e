using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// What smoothing minimises: the sum over a point's tetrahedra of S^(3/2) / V, where S is the sum of the squared edges
/// and V is six volumes. That is least for a regular tetrahedron, and has no bound for a flat one.
/// </summary>
internal static class StarCost
{
    /// <summary>Where V is below this share of S^(3/2), rounding could hide that a tetrahedron is inverted.</summary>
    private const double LeastRelativeVolume = 1e-14;

    /// <summary>The cost with the point at a place; infinite if a tetrahedron is flat or inverted.</summary>
    public static double At(Point3 place, PackedStar star)
    {
        var apex = PointPack.Repeating(place);
        var packs = star.Packs;
        Vector256<double> costs = default;
        for (int i = 0; i < packs.Length; i++)
        {
            var u = packs[i].A - apex;
            var v = packs[i].B - apex;
            var w = packs[i].C - apex;
            var squares = SumOfEdgeSquares(u, v, w);
            var cubedLength = squares * Vector256.Sqrt(squares);
            var sixVolumes = u.Cross(v).Dot(w);
            if (!Vector256.GreaterThanAll(sixVolumes, LeastRelativeVolume * cubedLength))
                return double.PositiveInfinity;
            costs += star.WithoutSpares(i, cubedLength / sixVolumes);
        }

        return PointPack.SumOf(costs);
    }

    /// <summary>
    /// The step from a place, and the cost there; false if a tetrahedron is inverted. A tetrahedron's cost c has the
    /// gradient c g - 3 (S^(1/2) / V) (u + v + w), where g is that of -ln V, and u, v, w are its edges from the place.
    /// In place of its Hessian stands c g g^T + 6 (S^(1/2) / V) I, which is positive definite.
    /// </summary>
    public static bool TryNewtonStep(
        Point3 place,
        PackedStar star,
        MoveProjection projection,
        out Point3 step,
        out double cost
    )
    {
        step = default;
        cost = 0;

        var apex = PointPack.Repeating(place);
        var packs = star.Packs;
        Vector256<double> costs = default;
        Vector256<double> diagonals = default;
        PointPack gradient = default;
        PointPack hessianX = default;
        PointPack hessianY = default;
        PointPack hessianZ = default;
        for (int i = 0; i < packs.Length; i++)
        {
            var u = packs[i].A - apex;
            var v = packs[i].B - apex;
            var w = packs[i].C - apex;
            var outward = (v - u).Cross(w - u);
            var inverseVolume = Vector256<double>.One / outward.Dot(u);
            if (!Vector256.GreaterThanAll(inverseVolume, Vector256<double>.Zero))
                return false;

            var squares = SumOfEdgeSquares(u, v, w);
            var rootOverVolume = star.WithoutSpares(i, Vector256.Sqrt(squares) * inverseVolume);
            var tetCosts = squares * rootOverVolume;
            var g = inverseVolume * projection.Apply(outward);
            var costTimesG = tetCosts * g;

            costs += tetCosts;
            gradient = gradient + costTimesG - 3 * rootOverVolume * (u + v + w);
            diagonals += rootOverVolume;
            hessianX += g.X * costTimesG;
            hessianY += g.Y * costTimesG;
            hessianZ += g.Z * costTimesG;
        }

        double diagonal = 6 * PointPack.SumOf(diagonals);
        var rowX = hessianX.Sum() + new Point3(diagonal, 0, 0);
        var rowY = hessianY.Sum() + new Point3(0, diagonal, 0);
        var rowZ = hessianZ.Sum() + new Point3(0, 0, diagonal);
        step = projection.Apply(-Solve(rowX, rowY, rowZ, gradient.Sum()));
        cost = PointPack.SumOf(costs);
        return true;
    }

    /// <summary>Of all six edges, from the three at one corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> SumOfEdgeSquares(in PointPack u, in PointPack v, in PointPack w) =>
        4 * (u.SquaredLength + v.SquaredLength + w.SquaredLength) - (u + v + w).SquaredLength;

    /// <summary>Solves three linear equations, given by their rows, by Cramer's rule.</summary>
    private static Point3 Solve(in Point3 rowX, in Point3 rowY, in Point3 rowZ, in Point3 right)
    {
        var columnX = rowY.Cross(rowZ);
        var columnY = rowZ.Cross(rowX);
        var columnZ = rowX.Cross(rowY);
        double determinant = rowX.Dot(columnX);
        return (right.X * columnX + right.Y * columnY + right.Z * columnZ) / determinant;
    }
}
