using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaptiveFem.Solver.Linear;

/// <summary>Sums over long vectors, in parallel and in a fixed order.</summary>
internal static class Vectors
{
    /// <summary>Adds a multiple of one vector to another.</summary>
    public static void AddScaled(double[] target, double factor, double[] addend) =>
        Workers.Blocks(target.Length, (first, end) =>
        {
            for (int i = first; i < end; i++)
                target[i] += factor * addend[i];
        });

    /// <summary>The same on one thread, over the length of the addend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> addend)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target[..addend.Length]);
        var addends = MemoryMarshal.Cast<double, Vector<double>>(addend);
        for (int i = 0; i < addends.Length; i++)
            targets[i] += factor * addends[i];
        for (int i = addends.Length * Vector<double>.Count; i < addend.Length; i++)
            target[i] += factor * addend[i];
    }

    public static double Dot(double[] a, double[] b) =>
        Workers.Sum(a.Length, (first, end) => Dot(a.AsSpan(first..end), b.AsSpan(first..end)));

    /// <summary>The same on one thread, over the length of the first: whole SIMD vectors, then what is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var first = MemoryMarshal.Cast<double, Vector<double>>(a);
        var second = MemoryMarshal.Cast<double, Vector<double>>(b);
        var sums = Vector<double>.Zero;
        for (int i = 0; i < first.Length; i++)
            sums += first[i] * second[i];

        double sum = Vector.Sum(sums);
        for (int i = first.Length * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }
}
