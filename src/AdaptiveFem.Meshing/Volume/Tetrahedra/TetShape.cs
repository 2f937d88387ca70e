using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>
/// The score by which slivers are found: the least sine of a tetrahedron's six dihedral angles, with obtuse angles and
/// needles marked down. The regular tetrahedron scores 0.94, and one without volume less than zero.
/// </summary>
internal static class TetShape
{
    /// <summary>The score of a tetrahedron that is inverted, or so flat that rounding could hide that it is.</summary>
    private const double Invalid = -1;

    /// <summary>An obtuse angle's sine counts for this share, which ranks 150 degrees with 18.</summary>
    private const double ObtuseWeight = 0.62;

    /// <summary>A needle can have good dihedral angles, so no score is above the root of this times alpha.</summary>
    private const double NeedleWeight = 3;

    /// <summary>A triple product below 1e-13 of the product of its three edges may be rounding. Squared.</summary>
    private const double SquaredRoundingOfProduct = 1e-26;

    /// <summary>The same against the cube of the longest edges, for where one of the three is very short.</summary>
    private const double SquaredRoundingOfCube = 1e-31;

    /// <summary>The scores of four tetrahedra, each of which joins a triangle abc to a point behind it.</summary>
    public static Vector256<double> Scores(in PointPack apex, in PointPack a, in PointPack b, in PointPack c)
    {
        var u = a - apex;
        var v = b - apex;
        var w = c - apex;
        var uu = u.SquaredLength;
        var vv = v.SquaredLength;
        var ww = w.SquaredLength;
        var bc = (v - w).SquaredLength;
        var ca = (w - u).SquaredLength;
        var ab = (u - v).SquaredLength;

        // The inward normal of the face opposite a, b and c, and the outward one of abc, each twice its face's area.
        var normalA = v.Cross(w);
        var normalB = w.Cross(u);
        var normalC = u.Cross(v);
        var outward = normalA + normalB + normalC;

        // The sine at an edge is six volumes times its length, over the lengths of its two faces' normals.
        var squaredA = normalA.SquaredLength;
        var squaredB = normalB.SquaredLength;
        var squaredC = normalC.SquaredLength;
        var squaredOutward = outward.SquaredLength;
        var least = SineFactor(uu, normalB.Dot(normalC), squaredB * squaredC);
        least = Vector256.MinNative(least, SineFactor(vv, normalC.Dot(normalA), squaredC * squaredA));
        least = Vector256.MinNative(least, SineFactor(ww, normalA.Dot(normalB), squaredA * squaredB));
        least = Vector256.MinNative(least, SineFactor(bc, -normalA.Dot(outward), squaredA * squaredOutward));
        least = Vector256.MinNative(least, SineFactor(ca, -normalB.Dot(outward), squaredB * squaredOutward));
        least = Vector256.MinNative(least, SineFactor(ab, -normalC.Dot(outward), squaredC * squaredOutward));

        var sixVolumes = normalA.Dot(u);
        var squaredSine = sixVolumes * sixVolumes * least;
        var alpha = Alpha(sixVolumes, sumOfEdgeSquares: uu + vv + ww + bc + ca + ab);
        var scores = Vector256.Sqrt(Vector256.MinNative(squaredSine, NeedleWeight * alpha));
        return Vector256.ConditionalSelect(HasVolume(sixVolumes, uu, vv, ww), scores, Vector256.Create(Invalid));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Scores(Point3 apex, in TrianglePack triangles) =>
        Scores(PointPack.Repeating(apex), triangles.A, triangles.B, triangles.C);

    /// <summary>The scores of four tetrahedra.</summary>
    public static Vector256<double> Scores(
        this Tetrahedralisation mesh,
        TetCorners first,
        TetCorners second,
        TetCorners third,
        TetCorners fourth
    )
    {
        var points = mesh.Points;
        return Scores(
            PointPack.Of(points[first.A], points[second.A], points[third.A], points[fourth.A]),
            PointPack.Of(points[first.B], points[second.B], points[third.B], points[fourth.B]),
            PointPack.Of(points[first.C], points[second.C], points[third.C], points[fourth.C]),
            PointPack.Of(points[first.D], points[second.D], points[third.D], points[fourth.D])
        );
    }

    /// <summary>The worst score of up to three tetrahedra, which takes no longer than that of one.</summary>
    public static double WorstScore(
        this Tetrahedralisation mesh,
        TetCorners first,
        TetCorners second,
        TetCorners third
    ) => PointPack.LeastOf(mesh.Scores(first, second, third, third));

    /// <summary>The tetrahedra of the mesh that are below a score, in their order.</summary>
    public static List<ScoredTet> TetsBelow(this Tetrahedralisation mesh, double goal, StageTracker tracker)
    {
        int packCount = (mesh.TetCount + PointPack.Lanes - 1) / PointPack.Lanes;
        return tracker.Collect<ScoredTet>(packCount, (pack, found) =>
        {
            Span<TetCorners> corners = stackalloc TetCorners[PointPack.Lanes];
            int first = PointPack.Lanes * pack;
            int count = Math.Min(PointPack.Lanes, mesh.TetCount - first);
            for (int lane = 0; lane < count; lane++)
                corners[lane] = mesh.IsRemoved(first + lane) ? default : TetCorners.Of(mesh.CornersOf(first + lane));

            var scores = mesh.Scores(corners[0], corners[1], corners[2], corners[3]);
            if (!Vector256.LessThanAny(scores, Vector256.Create(goal)))
                return;
            for (int lane = 0; lane < count; lane++)
            {
                if (scores[lane] < goal && !mesh.IsRemoved(first + lane))
                    found.Add(new ScoredTet(first + lane, (float)scores[lane]));
            }
        });
    }

    public static double Score(in Point3 apex, in Point3 a, in Point3 b, in Point3 c) =>
        Scores(PointPack.Repeating(apex), PointPack.Repeating(a), PointPack.Repeating(b), PointPack.Repeating(c))[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Score(this Tetrahedralisation mesh, TetCorners tet) =>
        Score(mesh.Points[tet.A], mesh.Points[tet.B], mesh.Points[tet.C], mesh.Points[tet.D]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Score(this Tetrahedralisation mesh, in Point3 apex, OrientedTriangle triangle) =>
        Score(apex, mesh.Points[triangle.A], mesh.Points[triangle.B], mesh.Points[triangle.C]);

    public static double Score(this Tetrahedralisation mesh, int tet) => mesh.Score(TetCorners.Of(mesh.CornersOf(tet)));

    /// <summary>The score from the dihedral angles alone.</summary>
    public static double AngleScore(this Tetrahedralisation mesh, int tet)
    {
        static double Sine(double cosine) => Math.Sqrt(1 - cosine * cosine);

        var (sharpest, bluntest) = mesh.ExtremeCosines(tet);
        return Math.Min(Sine(sharpest), bluntest < 0 ? ObtuseWeight * Sine(bluntest) : 1);
    }

    /// <summary>The cosines of the least and of the largest dihedral angle.</summary>
    public static (double Sharpest, double Bluntest) ExtremeCosines(this Tetrahedralisation mesh, int tet)
    {
        var points = mesh.Points;
        var (a, b, c, d) = TetCorners.Of(mesh.CornersOf(tet));
        var quality = Quality.OfTetrahedron(points[b] - points[a], points[c] - points[a], points[d] - points[a]);
        return (Math.Clamp(quality.SharpestCosine, -1, 1), Math.Clamp(quality.BluntestCosine, -1, 1));
    }

    /// <summary>Whether a tetrahedron is in the mesh, and has no volume that rounding leaves beyond doubt.</summary>
    public static bool LacksVolume(this Tetrahedralisation mesh, int tet) =>
        !mesh.IsRemoved(tet) && mesh.Score(tet) < 0;

    /// <summary>The square of the weighted sine at an edge, over the square of six volumes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> SineFactor(
        Vector256<double> squaredEdge,
        Vector256<double> dotOfInwardNormals,
        Vector256<double> productOfSquaredNormals
    )
    {
        var isObtuse = Vector256.GreaterThan(dotOfInwardNormals, Vector256<double>.Zero);
        var weighted = Vector256.ConditionalSelect(isObtuse, ObtuseWeight * ObtuseWeight * squaredEdge, squaredEdge);
        return weighted / productOfSquaredNormals;
    }

    /// <summary>The volume over the cube of the root-mean-square edge, scaled to 1 for the regular shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Alpha(Vector256<double> sixVolumes, Vector256<double> sumOfEdgeSquares)
    {
        var meanSquare = 1.0 / 6 * sumOfEdgeSquares;
        return sixVolumes / (meanSquare * Vector256.Sqrt(0.5 * meanSquare));
    }

    /// <summary>Whether the triple product of three edges, whose squares are given, is above its rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> HasVolume(
        Vector256<double> sixVolumes,
        Vector256<double> uu,
        Vector256<double> vv,
        Vector256<double> ww
    )
    {
        var sum = uu + vv + ww;
        var squaredRounding = SquaredRoundingOfProduct * uu * vv * ww + SquaredRoundingOfCube * sum * sum * sum;
        return Vector256.GreaterThan(sixVolumes * Vector256.Abs(sixVolumes), squaredRounding);
    }
}

/// <summary>A tetrahedron with its score. Single precision keeps a heap of them small.</summary>
internal readonly record struct ScoredTet(int Tet, float Score);
