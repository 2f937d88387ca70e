using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdaptiveFem.Solver.Linear;

/// <summary>
/// Gaussian elimination of the first unknowns of a dense square matrix, in place. It leaves their rows of U and
/// columns of L, whose diagonal of ones is not stored, and the Schur complement in the remaining corner.
/// </summary>
/// <param name="entries">The matrix by rows, with zeros in the padding that <see cref="Padded"/> adds.</param>
/// <param name="size">The number of rows, and of columns.</param>
internal readonly struct DenseElimination(double[] entries, int size)
{
    /// <summary>So many pivots update the rest together, which then passes through the registers only once.</summary>
    private const int PanelWidth = 32;

    /// <summary>The rows of the tile that <see cref="UpdateTile"/> holds in registers.</summary>
    private const int TileRows = 4;

    /// <summary>Fewer rows are updated faster than threads are woken.</summary>
    private const int LeastParallelRows = 256;

    /// <summary>A whole number of tiles, so that no two tasks write to one row.</summary>
    private const int RowsPerTask = 16 * TileRows;

    private readonly int _stride = Padded(size);

    private static int TileColumns => 2 * Vector<double>.Count;

    /// <summary>The stored length of a row or a column. A tile may then overhang the matrix.</summary>
    public static int Padded(int size) => size + Math.Max(TileRows, TileColumns);

    public Span<double> Row(int row) => entries.AsSpan(row * _stride, size);

    /// <summary>Eliminates as many unknowns as there are labels.</summary>
    /// <param name="pivotLabels">One for each column to eliminate. They change places as the columns do.</param>
    /// <exception cref="ComputationException">A row has no pivot among those columns.</exception>
    public void Eliminate(Span<int> pivotLabels)
    {
        for (int first = 0; first < pivotLabels.Length; first += PanelWidth)
        {
            int end = Math.Min(first + PanelWidth, pivotLabels.Length);
            for (int pivot = first; pivot < end; pivot++)
            {
                ReducePivotRow(pivot, first);
                ChoosePivot(pivot, pivotLabels);
            }

            if (size - end < LeastParallelRows)
                UpdateRows(first, end, end..size);
            else
                UpdateRowsInParallel(first, end);
        }
    }

    /// <summary>Takes multiples of the panel's earlier rows from a pivot's row, and stores the multipliers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReducePivotRow(int row, int firstPivot)
    {
        var target = Row(row);
        for (int pivot = firstPivot; pivot < row; pivot++)
        {
            if (target[pivot] == 0)
                continue;

            var source = Row(pivot);
            target[pivot] /= source[pivot];
            Vectors.AddScaled(target[(pivot + 1)..], -target[pivot], source[(pivot + 1)..]);
        }
    }

    /// <summary>Finds the multipliers of a tile's rows for a panel, with each row in one lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveTileRows(int firstRow, int firstPivot, Span<Vector256<double>> multipliers)
    {
        int count = multipliers.Length;
        var first = entries.AsSpan(firstRow * _stride + firstPivot, count);
        var second = entries.AsSpan((firstRow + 1) * _stride + firstPivot, count);
        var third = entries.AsSpan((firstRow + 2) * _stride + firstPivot, count);
        var fourth = entries.AsSpan((firstRow + 3) * _stride + firstPivot, count);
        for (int i = 0; i < count; i++)
            multipliers[i] = Vector256.Create(first[i], second[i], third[i], fourth[i]);

        for (int i = 0; i < count; i++)
        {
            var upper = entries.AsSpan((firstPivot + i) * _stride + firstPivot, count);
            var multiplier = 1 / upper[i] * multipliers[i];
            for (int later = i + 1; later < count; later++)
                multipliers[later] -= upper[later] * multiplier;

            first[i] = multiplier[0];
            second[i] = multiplier[1];
            third[i] = multiplier[2];
            fourth[i] = multiplier[3];
        }
    }

    /// <summary>Brings the largest entry of the row to the diagonal, among the columns still to eliminate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChoosePivot(int pivot, Span<int> labels)
    {
        var pivotRow = Row(pivot);
        int best = pivot;
        for (int column = pivot + 1; column < labels.Length; column++)
        {
            if (Math.Abs(pivotRow[column]) > Math.Abs(pivotRow[best]))
                best = column;
        }

        if (!double.IsNormal(pivotRow[best]))
            throw new ComputationException("The linear system is singular.");
        if (best == pivot)
            return;

        (labels[pivot], labels[best]) = (labels[best], labels[pivot]);
        for (int row = 0; row < size; row++)
        {
            var values = Row(row);
            (values[pivot], values[best]) = (values[best], values[pivot]);
        }
    }

    private void UpdateRowsInParallel(int firstPivot, int endPivot)
    {
        // A lambda cannot use a struct's own fields, so it gets a copy, which shares the entries.
        var matrix = this;
        int endRow = size;
        Workers.Each((endRow - endPivot + RowsPerTask - 1) / RowsPerTask, task =>
        {
            int firstRow = endPivot + task * RowsPerTask;
            matrix.UpdateRows(firstPivot, endPivot, firstRow..Math.Min(endRow, firstRow + RowsPerTask));
        });
    }

    /// <summary>Finds some later rows' part of L for a panel, and takes its product with U from those rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateRows(int firstPivot, int endPivot, Range rows)
    {
        Span<Vector256<double>> multipliers = stackalloc Vector256<double>[endPivot - firstPivot];

        // The tiles read without checks, so one check covers them all.
        var padded = entries.AsSpan(0, _stride * _stride);
        for (int row = rows.Start.Value; row < rows.End.Value; row += TileRows)
        {
            SolveTileRows(row, firstPivot, multipliers);
            ref double lower = ref padded[row * _stride + firstPivot];
            for (int column = endPivot; column < size; column += TileColumns)
            {
                ref double upper = ref padded[firstPivot * _stride + column];
                UpdateTile(ref padded[row * _stride + column], ref lower, ref upper, endPivot - firstPivot);
            }
        }
    }

    /// <summary>Tile -= lower * upper. Each argument is the first entry of its block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateTile(ref double tile, ref double lower, ref double upper, int pivots)
    {
        TileRow first = default;
        TileRow second = default;
        TileRow third = default;
        TileRow fourth = default;
        for (int pivot = 0; pivot < pivots; pivot++)
        {
            var upperRow = TileRow.Load(ref Unsafe.Add(ref upper, pivot * _stride));
            first = first.Plus(Unsafe.Add(ref lower, pivot), upperRow);
            second = second.Plus(Unsafe.Add(ref lower, pivot + _stride), upperRow);
            third = third.Plus(Unsafe.Add(ref lower, pivot + 2 * _stride), upperRow);
            fourth = fourth.Plus(Unsafe.Add(ref lower, pivot + 3 * _stride), upperRow);
        }

        first.SubtractFrom(ref tile);
        second.SubtractFrom(ref Unsafe.Add(ref tile, _stride));
        third.SubtractFrom(ref Unsafe.Add(ref tile, 2 * _stride));
        fourth.SubtractFrom(ref Unsafe.Add(ref tile, 3 * _stride));
    }

    /// <summary>One row of a tile, in two registers.</summary>
    private readonly record struct TileRow(Vector<double> Left, Vector<double> Right)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TileRow Load(ref double start) =>
            new(Vector.LoadUnsafe(ref start), Vector.LoadUnsafe(ref start, (nuint)Vector<double>.Count));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TileRow Plus(double factor, TileRow other)
        {
            var factors = new Vector<double>(factor);
            var left = Vector.MultiplyAddEstimate(factors, other.Left, Left);
            var right = Vector.MultiplyAddEstimate(factors, other.Right, Right);
            return new(left, right);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void SubtractFrom(ref double start)
        {
            var present = Load(ref start);
            (present.Left - Left).StoreUnsafe(ref start);
            (present.Right - Right).StoreUnsafe(ref start, (nuint)Vector<double>.Count);
        }
    }
}
