using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// The orthogonal projection onto the moves that a point may make. It is a multiple of the move plus a multiple of its
/// part along an axis, which serves for space, a plane and a line alike, without a branch.
/// </summary>
internal readonly record struct MoveProjection(double WholeFactor, double AxisFactor, Point3 Axis)
{
    public static MoveProjection Identity => new(WholeFactor: 1, AxisFactor: 0, Axis: default);

    public static MoveProjection OntoPlane(Point3 unitNormal) => new(WholeFactor: 1, AxisFactor: -1, unitNormal);

    public static MoveProjection OntoLine(Point3 unitDirection) => new(WholeFactor: 0, AxisFactor: 1, unitDirection);

    public bool IsOntoLine => WholeFactor == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PointPack Apply(in PointPack moves)
    {
        var axis = PointPack.Repeating(Axis);
        return Vector256.Create(WholeFactor) * moves + AxisFactor * moves.Dot(axis) * axis;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point3 Apply(Point3 move) => WholeFactor * move + AxisFactor * move.Dot(Axis) * Axis;
}
