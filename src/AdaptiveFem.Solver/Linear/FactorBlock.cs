using System.Runtime.CompilerServices;

namespace AdaptiveFem.Solver.Linear;

/// <summary>
/// Where the part of L and U lies that belongs to one <see cref="Supernode"/>. The pivots' rows are stored in full, and
/// then the rim's rows as far as the pivots' columns.
/// </summary>
/// <param name="Rows">Its equations: those of the pivots, and then those of the rim.</param>
/// <param name="PivotCount">How many of them are eliminated here.</param>
/// <param name="FirstEntry">The place of its first entry among those of all blocks.</param>
/// <param name="Children">The earlier blocks whose remainders are added into this one.</param>
internal sealed record FactorBlock(int[] Rows, int PivotCount, int FirstEntry, int[] Children)
{
    /// <summary>Its unknowns, like the rows. Pivoting changes the order of the first part.</summary>
    public int[] Columns { get; } = [.. Rows];

    public int EntryCount => PivotCount * (2 * Rows.Length - PivotCount);

    /// <summary>About the multiplications that its elimination takes.</summary>
    public double Work => (double)PivotCount * Rows.Length * Rows.Length;

    /// <summary>All that is stored of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Stored(double[] entries, int row) =>
        row < PivotCount
            ? entries.AsSpan(FirstEntry + row * Rows.Length, Rows.Length)
            : entries.AsSpan(FirstEntry + PivotCount * (Rows.Length + row - PivotCount), PivotCount);

    /// <summary>A row of L, without its diagonal of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Lower(double[] entries, int row) => Stored(entries, row)[..Math.Min(row, PivotCount)];

    /// <summary>A pivot's row of U, from its diagonal on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Upper(double[] entries, int row) => Stored(entries, row)[row..];
}
