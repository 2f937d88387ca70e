using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaptiveFem.Meshing.Meshes;

/// <summary>
/// Finds the places of numbers in a short list by comparing each with each, a SIMD vector at a time. That is quicker
/// than searching or sorting, whose branches cannot be predicted.
/// </summary>
internal static class Ranks
{
    /// <summary>A length rounded up to whole vectors.</summary>
    public static int Padded(int length) => (length + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;

    /// <summary>Counts, for each value, the items that are less.</summary>
    /// <param name="values">Of a <see cref="Padded"/> length.</param>
    /// <param name="items">In any order.</param>
    /// <param name="ranks">Takes the counts.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Find(ReadOnlySpan<int> values, ReadOnlySpan<int> items, Span<int> ranks)
    {
        var valuePacks = MemoryMarshal.Cast<int, Vector<int>>(values);
        var rankPacks = MemoryMarshal.Cast<int, Vector<int>>(ranks);
        for (int pack = 0; pack < valuePacks.Length; pack++)
        {
            // A comparison that holds gives -1.
            var counts = Vector<int>.Zero;
            var packed = valuePacks[pack];
            foreach (int item in items)
                counts -= Vector.LessThan(new Vector<int>(item), packed);
            rankPacks[pack] = counts;
        }
    }
}
