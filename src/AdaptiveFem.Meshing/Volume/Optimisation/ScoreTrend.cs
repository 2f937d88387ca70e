using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// A linear model of four tetrahedra's scores, as their common corner moves. Scores mostly bend downward, so a place at
/// which the model does not gain is not worth scoring. That spares a search most of its trials.
/// </summary>
internal readonly struct ScoreTrend
{
    /// <summary>The step of the finite differences, as a share of the edges.</summary>
    private const double Nudge = 1e-5;

    private readonly Point3 _origin;
    private readonly Vector256<double> _scores;
    private readonly PointPack _gradients;

    /// <param name="triangles">The faces opposite the corner.</param>
    /// <param name="origin">The corner's place.</param>
    /// <param name="length">About that of the edges.</param>
    public ScoreTrend(in TrianglePack triangles, Point3 origin, double length)
    {
        double step = Nudge * length;
        var scores = TetShape.Scores(origin, triangles);
        var riseX = TetShape.Scores(origin + new Point3(step, 0, 0), triangles) - scores;
        var riseY = TetShape.Scores(origin + new Point3(0, step, 0), triangles) - scores;
        var riseZ = TetShape.Scores(origin + new Point3(0, 0, step), triangles) - scores;
        _origin = origin;
        _gradients = Vector256.Create(1 / step) * new PointPack(riseX, riseY, riseZ);

        // An inverted tetrahedron's score has no slope, and says nothing of other places.
        var isValid = Vector256.GreaterThan(scores, Vector256<double>.Zero);
        _scores = Vector256.ConditionalSelect(isValid, scores, Vector256.Create(double.PositiveInfinity));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBeat(Point3 place, double score) =>
        Vector256.GreaterThanAll(
            _scores + _gradients.Dot(PointPack.Repeating(place - _origin)),
            Vector256.Create(score)
        );
}
