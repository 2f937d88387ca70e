using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdaptiveFem.Meshing.Geometry;

/// <summary>
/// Four numbers of about 32 digits, each the sum of two doubles (Dekker 1971). An operation errs by under 1e-31 of its
/// operands. That decides most predicates that doubles cannot, in a thirtieth of the time of an <see
/// cref="Expansion"/>.
/// </summary>
internal readonly struct FinePack(Vector256<double> high, Vector256<double> low)
{
    private readonly Vector256<double> _high = high;
    private readonly Vector256<double> _low = low;

    /// <summary>The sum of the four, rounded to a double.</summary>
    public double Sum
    {
        get
        {
            var pairs = this + InOrder(Vector256.Create(1, 0, 3, 2));
            return (pairs + pairs.InOrder(Vector256.Create(2, 3, 0, 1)))._high[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FinePack operator +(in FinePack a, in FinePack b)
    {
        var sum = ExactSum(a._high, b._high);
        return ExactSum(sum._high, sum._low + a._low + b._low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FinePack operator -(in FinePack a, in FinePack b) => a + new FinePack(-b._high, -b._low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FinePack operator *(in FinePack a, in FinePack b)
    {
        var product = a._high * b._high;
        var lost = Vector256.FusedMultiplyAdd(a._high, b._high, -product);
        return ExactSum(product, lost + a._high * b._low + a._low * b._high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FinePack ExactSum(Vector256<double> a, Vector256<double> b)
    {
        var sum = a + b;
        var shareOfB = sum - a;
        var shareOfA = sum - shareOfB;
        return new FinePack(sum, a - shareOfA + (b - shareOfB));
    }

    /// <summary>Each lane takes the number of the lane that it is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FinePack InOrder(Vector256<long> lanes) =>
        new(Vector256.Shuffle(_high, lanes), Vector256.Shuffle(_low, lanes));
}
