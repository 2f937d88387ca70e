using System.Runtime.CompilerServices;

namespace AdaptiveFem.Solver.Linear;

/// <summary>A vector in the plane, with its derivatives.</summary>
internal readonly record struct DualVector(Dual X, Dual Y)
{
    public Dual SquaredLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => X * X + Y * Y;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dual Dot(Point3 other) => other.X * X + other.Y * Y;
}
