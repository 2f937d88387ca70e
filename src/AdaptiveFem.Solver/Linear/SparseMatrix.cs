using CSparse.Storage;

namespace AdaptiveFem.Solver.Linear;

/// <summary>A matrix in compressed rows.</summary>
internal sealed class SparseMatrix(int[] start, int[] columns, double[] values, int columnCount)
{
    /// <summary>A square matrix of zeros on a pattern, which it shares.</summary>
    public SparseMatrix(Adjacency pattern) : this(pattern.Start, pattern.Items, new double[pattern.Items.Length], pattern.Count)
    {
    }

    public int[] Start => start;

    public int[] Columns => columns;

    public double[] Values => values;

    public int RowCount => start.Length - 1;

    public int ColumnCount => columnCount;

    /// <summary>An entry of the pattern.</summary>
    public ref double this[int row, int column]
    {
        get
        {
            int slot = start[row];
            while (columns[slot] != column) slot++;
            return ref values[slot];
        }
    }

    /// <summary>Builds a matrix row by row, in parallel.</summary>
    public static SparseMatrix Build(int rows, int columnCount, Action<int, RowBuilder> fill)
    {
        var start = new int[rows + 1];
        var blocks = new RowBuilder[Workers.BlockCount(rows)];
        using var slots = new ThreadLocal<int[]>(() => new int[columnCount]);
        Workers.Blocks(rows, (first, end) =>
        {
            var block = blocks[first / Workers.BlockSize] = new RowBuilder(slots.Value!, 4 * (end - first));
            for (int row = first; row < end; row++)
            {
                fill(row, block);
                start[row + 1] = block.EndRow();
            }
        });
        for (int row = 0; row < rows; row++) start[row + 1] += start[row];
        var (columns, values) = (new int[start[rows]], new double[start[rows]]);
        Workers.Each(blocks.Length, block => blocks[block].CopyTo(columns, values, start[block * Workers.BlockSize]));
        return new(start, columns, values, columnCount);
    }

    public static SparseMatrix operator *(SparseMatrix left, SparseMatrix right) => Build(left.RowCount, right.ColumnCount, (row, product) =>
    {
        var (start, columns, values) = (right.Start, right.Columns, right.Values);
        for (int slot = left.Start[row]; slot < left.Start[row + 1]; slot++)
        {
            var (factor, inner) = (left.Values[slot], left.Columns[slot]);
            for (int other = start[inner]; other < start[inner + 1]; other++) product.Add(columns[other], factor * values[other]);
        }
    });

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public double RowTimes(int row, double[] x)
    {
        var (ownColumns, ownValues) = (columns, values);
        double sum = 0;
        for (int slot = start[row], end = start[row + 1]; slot < end; slot++) sum += ownValues[slot] * x[ownColumns[slot]];
        return sum;
    }

    /// <summary>Sets <paramref name="result"/> to <paramref name="offset"/> + sign A x; no offset counts as zero.</summary>
    public void Multiply(double[] x, double[] result, double[]? offset = null, double sign = 1) => Workers.Blocks(RowCount, (first, end) =>
    {
        for (int row = first; row < end; row++) result[row] = (offset is null ? 0 : offset[row]) + sign * RowTimes(row, x);
    });

    /// <summary>The transpose, with sorted rows.</summary>
    public SparseMatrix Transposed()
    {
        var slots = Adjacency.Invert(columns, columnCount);
        var (rowOfSlot, rows, moved) = (new int[columns.Length], slots.Items, new double[columns.Length]);
        for (int row = 0; row < RowCount; row++) rowOfSlot.AsSpan(start[row], start[row + 1] - start[row]).Fill(row);
        for (int slot = 0; slot < rows.Length; slot++) (moved[slot], rows[slot]) = (values[rows[slot]], rowOfSlot[rows[slot]]);
        return new(slots.Start, rows, moved, RowCount);
    }

    /// <summary>The same arrays read as compressed columns, which is the transpose.</summary>
    public CompressedColumnStorage<double> AsTransposedColumns() => new CSparse.Double.SparseMatrix(columnCount, RowCount, values, columns, start);

    /// <summary>Sums the entries of one row after another.</summary>
    internal sealed class RowBuilder(int[] slotOfColumn, int capacity)
    {
        private int[] _columns = new int[capacity];
        private double[] _values = new double[capacity];
        private int _count, _rowStart;

        [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        public void Add(int column, double value)
        {
            int slot = slotOfColumn[column];
            if (slot >= _rowStart && slot < _count && _columns[slot] == column)
            {
                _values[slot] += value;
                return;
            }

            if (_count == _columns.Length) Grow();
            (_columns[_count], _values[_count], slotOfColumn[column]) = (column, value, _count++);
        }

        public int EndRow()
        {
            (int length, _rowStart) = (_count - _rowStart, _count);
            return length;
        }

        public void CopyTo(int[] columns, double[] values, int offset)
        {
            Array.Copy(_columns, 0, columns, offset, _count);
            Array.Copy(_values, 0, values, offset, _count);
        }

        private void Grow()
        {
            Array.Resize(ref _columns, 2 * _count);
            Array.Resize(ref _values, 2 * _count);
        }
    }
}
