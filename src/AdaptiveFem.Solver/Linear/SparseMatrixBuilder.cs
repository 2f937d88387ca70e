namespace AdaptiveFem.Solver.Linear;

/// <summary>
/// Builds matrices whose pattern is not known in advance. Blocks of rows are filled in parallel, each into arrays of
/// its own, and are joined once the lengths of all rows are known.
/// </summary>
internal static class SparseMatrixBuilder
{
    /// <summary>A row takes about a microsecond, so this many are worth a task.</summary>
    private const int RowsPerBlock = 512;

    /// <summary>A matrix with sorted rows, where <paramref name="fillRow"/> adds the entries of each row.</summary>
    public static SparseMatrix Build(int rowCount, int columnCount, Action<int, SparseRow> fillRow)
    {
        var rowLengths = new int[rowCount];
        var blocks = new FilledRows[(rowCount + RowsPerBlock - 1) / RowsPerBlock];
        using var collectors = new ThreadLocal<RowCollector>(() => new RowCollector(columnCount));

        Workers.InRuns(rowCount, RowsPerBlock, (first, end) =>
            blocks[first / RowsPerBlock] = collectors.Value!.Collect(first, end, fillRow, rowLengths)
        );
        return Join(blocks, rowLengths, columnCount);
    }

    /// <summary>Overwrites the values in some rows of a matrix, whose pattern must hold all that is added.</summary>
    public static void Refill(SparseMatrix matrix, int[] rows, Action<int, SparseRow> fillRow)
    {
        using var sums = new ThreadLocal<SparseRow>(() => new SparseRow(matrix.ColumnCount));
        Workers.Batches(rows.Length, (first, end) =>
        {
            var sum = sums.Value!;
            foreach (int row in rows.AsSpan(first..end))
            {
                // Entries keep the order in which they are first added, so these zeros give the pattern's.
                sum.Clear();
                foreach (int column in matrix.ColumnsOf(row))
                    sum.Add(column, 0);
                fillRow(row, sum);

                // This throws if the row has grown beyond the pattern.
                sum.Values.CopyTo(matrix.Values.AsSpan(matrix.RowStart[row]..matrix.RowStart[row + 1]));
            }
        });
    }

    /// <summary>The product of three matrices, one row at a time so that no partial product is stored.</summary>
    public static SparseMatrix TripleProduct(SparseMatrix left, SparseMatrix middle, SparseMatrix right)
    {
        using var partialRows = new ThreadLocal<SparseRow>(() => new SparseRow(middle.ColumnCount));
        return Build(left.RowCount, right.ColumnCount, (row, product) =>
        {
            var leftTimesMiddle = partialRows.Value!;
            leftTimesMiddle.Clear();
            leftTimesMiddle.AddProduct(left.ColumnsOf(row), left.ValuesOf(row), middle);
            product.AddProduct(leftTimesMiddle.Columns, leftTimesMiddle.Values, right);
        });
    }

    private static SparseMatrix Join(FilledRows[] blocks, int[] rowLengths, int columnCount)
    {
        var rowStart = new int[rowLengths.Length + 1];
        for (int row = 0; row < rowLengths.Length; row++)
            rowStart[row + 1] = rowStart[row] + rowLengths[row];

        var columns = new int[rowStart[^1]];
        var values = new double[rowStart[^1]];
        Workers.Each(blocks.Length, index =>
        {
            var block = blocks[index];
            block.Columns.CopyTo(columns, rowStart[block.FirstRow]);
            block.Values.CopyTo(values, rowStart[block.FirstRow]);
        });
        return new SparseMatrix(rowStart, columns, values, columnCount);
    }

    /// <summary>The entries of one block of rows, one row after the other.</summary>
    private readonly record struct FilledRows(int FirstRow, int[] Columns, double[] Values);

    /// <summary>One thread's working space, which serves every block that the thread fills.</summary>
    private sealed class RowCollector(int columnCount)
    {
        private readonly SparseRow _row = new(columnCount);
        private readonly List<int> _columns = [];
        private readonly List<double> _values = [];

        /// <summary>Fills a block of rows, and notes their lengths in <paramref name="rowLengths"/>.</summary>
        public FilledRows Collect(int first, int end, Action<int, SparseRow> fillRow, int[] rowLengths)
        {
            _columns.Clear();
            _values.Clear();
            for (int row = first; row < end; row++)
            {
                _row.Clear();
                fillRow(row, _row);
                _row.Sort();

                _columns.AddRange(_row.Columns);
                _values.AddRange(_row.Values);
                rowLengths[row] = _row.Columns.Length;
            }

            return new FilledRows(first, [.. _columns], [.. _values]);
        }
    }
}
