using System.Runtime.CompilerServices;
using CSparse.Storage;

namespace AdaptiveFem.Solver.Linear;

/// <summary>
/// A matrix in compressed rows. Each stored entry has a slot, which is its index in <see cref="Columns"/> and
/// <see cref="Values"/>. The values may change, but the pattern is fixed.
/// </summary>
internal sealed class SparseMatrix(int[] rowStart, int[] columns, double[] values, int columnCount)
{
    /// <summary>A product with so many rows takes longer than waking a thread does.</summary>
    private const int RowsPerTask = 4096;

    /// <summary>A square matrix of zeros on a pattern, which it shares.</summary>
    public SparseMatrix(Adjacency pattern)
        : this(pattern.Start, pattern.Items, new double[pattern.Items.Length], pattern.Count) { }

    /// <summary>The first slot of each row, and last the number of slots. A row ends where the next starts.</summary>
    public int[] RowStart => rowStart;

    public int[] Columns => columns;

    public double[] Values => values;

    public int RowCount => rowStart.Length - 1;

    public int ColumnCount => columnCount;

    /// <summary>An entry of the pattern.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pattern has no such entry.</exception>
    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref values[SlotOf(row, column)];
    }

    /// <summary>Where an entry of the pattern is stored.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pattern has no such entry.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(int row, int column)
    {
        // In a span, the test for the row's end is also the bounds check, so the search pays for only one of them.
        var rowColumns = ColumnsOf(row);
        for (int i = 0; i < rowColumns.Length; i++)
        {
            if (rowColumns[i] == column)
                return rowStart[row] + i;
        }

        throw OutsidePattern(row, column);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ColumnsOf(int row) => columns.AsSpan(rowStart[row], rowStart[row + 1] - rowStart[row]);

    public ReadOnlySpan<double> ValuesOf(int row) => values.AsSpan(rowStart[row], rowStart[row + 1] - rowStart[row]);

    /// <summary>Sets the rows from <paramref name="first"/> up to <paramref name="end"/> to zero.</summary>
    public void ClearRows(int first, int end) => values.AsSpan(rowStart[first]..rowStart[end]).Clear();

    /// <summary>Sets <paramref name="result"/> to A x.</summary>
    public void Multiply(double[] x, double[] result)
    {
        Workers.InRuns(RowCount, RowsPerTask, (first, end) =>
        {
            for (int row = first; row < end; row++)
                result[row] = RowTimes(row, x);
        });
    }

    /// <summary>Adds A x to <paramref name="result"/>.</summary>
    public void AddProduct(double[] x, double[] result)
    {
        Workers.InRuns(RowCount, RowsPerTask, (first, end) =>
        {
            for (int row = first; row < end; row++)
                result[row] += RowTimes(row, x);
        });
    }

    /// <summary>Sets <paramref name="residual"/> to <paramref name="right"/> - A x.</summary>
    public void Residual(double[] x, double[] right, double[] residual)
    {
        Workers.InRuns(RowCount, RowsPerTask, (first, end) =>
        {
            for (int row = first; row < end; row++)
                residual[row] = right[row] - RowTimes(row, x);
        });
    }

    /// <summary>The transpose, with sorted rows.</summary>
    public SparseMatrix Transposed()
    {
        var rowOfSlot = new int[columns.Length];
        for (int row = 0; row < RowCount; row++)
            rowOfSlot.AsSpan(rowStart[row]..rowStart[row + 1]).Fill(row);

        // The slots, listed by column, are in the transpose's order. Each is then overwritten by its row.
        var slotsByColumn = Adjacency.Invert(columns, columnCount);
        int[] transposedColumns = slotsByColumn.Items;
        var transposedValues = new double[columns.Length];
        for (int i = 0; i < transposedColumns.Length; i++)
        {
            int slot = transposedColumns[i];
            transposedColumns[i] = rowOfSlot[slot];
            transposedValues[i] = values[slot];
        }

        return new SparseMatrix(slotsByColumn.Start, transposedColumns, transposedValues, RowCount);
    }

    /// <summary>The same arrays read as compressed columns, which is the transpose in CSparse's layout.</summary>
    public CompressedColumnStorage<double> AsTransposedColumns() =>
        new CSparse.Double.SparseMatrix(columnCount, RowCount, values, columns, rowStart);

    private static ArgumentOutOfRangeException OutsidePattern(int row, int column) =>
        new(nameof(column), Invariant($"The matrix has no entry in row {row} and column {column}."));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RowTimes(int row, double[] x)
    {
        // Locals stay in registers through the loop, where fields would be read again.
        int[] ownColumns = columns;
        double[] ownValues = values;
        int end = rowStart[row + 1];

        double sum = 0;
        for (int slot = rowStart[row]; slot < end; slot++)
            sum += ownValues[slot] * x[ownColumns[slot]];
        return sum;
    }
}
