using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdaptiveFem.Solver.Linear;

/// <summary>
/// A number with its derivatives by up to eight variables. Arithmetic carries them along by the chain rule, so a
/// residual that is written in these numbers gives its own Jacobian.
/// </summary>
internal readonly struct Dual
{
    private readonly Vector512<double> _slopes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Dual(double value, Vector512<double> slopes)
    {
        Value = value;
        _slopes = slopes;
    }

    public double Value { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Dual(double constant) => new(constant, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator -(Dual a) => new(-a.Value, -a._slopes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a._slopes + b._slopes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator -(Dual a, Dual b) => new(a.Value - b.Value, a._slopes - b._slopes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(double a, Dual b) => new(a * b.Value, a * b._slopes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(Dual a, Dual b) => new(a.Value * b.Value, b.Value * a._slopes + a.Value * b._slopes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator /(Dual a, Dual b)
    {
        double reciprocal = 1 / b.Value;
        double quotient = a.Value * reciprocal;
        return new(quotient, reciprocal * (a._slopes - quotient * b._slopes));
    }

    /// <summary>The variable with an index from 0 to 7, at a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Variable(int index, double value)
    {
        var isOwn = Vector512.Equals(Vector512<double>.Indices, Vector512.Create((double)index));
        return new(value, isOwn & Vector512<double>.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Sqrt(Dual a)
    {
        double root = Math.Sqrt(a.Value);
        return a.Into((root, 0.5 / root));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Exp(Dual a)
    {
        double power = Math.Exp(a.Value);
        return a.Into((power, power));
    }

    /// <summary>The derivative by one variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slope(int variable) =>
        Unsafe.Add(ref Unsafe.As<Vector512<double>, double>(ref Unsafe.AsRef(in _slopes)), variable);

    /// <summary>A function of this number, given by its value and its slope here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dual Into((double Value, double Slope) function) => new(function.Value, function.Slope * _slopes);
}
