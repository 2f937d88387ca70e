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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Log(Dual a) => a.Into((Math.Log(a.Value), 1 / a.Value));

    /// <summary>A power of a positive number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Pow(Dual a, double exponent)
    {
        double power = Math.Pow(a.Value, exponent);
        return a.Into((power, exponent * power / a.Value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Tanh(Dual a)
    {
        double tangent = Math.Tanh(a.Value);
        return a.Into((tangent, 1 - tangent * tangent));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Square(Dual a) => a.Into((a.Value * a.Value, 2 * a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Max(Dual a, Dual b) => a.Value >= b.Value ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Min(Dual a, Dual b) => a.Value <= b.Value ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Mean(Dual a, Dual b) => 0.5 * (a + b);

    /// <summary>The number a share of the way from one to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Lerp(Dual from, Dual to, Dual share) => from + share * (to - from);

    /// <summary>The derivative by one variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slope(int variable) =>
        Unsafe.Add(ref Unsafe.As<Vector512<double>, double>(ref Unsafe.AsRef(in _slopes)), variable);

    /// <summary>A function of this number, given by its value and its slope here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dual Into((double Value, double Slope) function) => new(function.Value, function.Slope * _slopes);
}
