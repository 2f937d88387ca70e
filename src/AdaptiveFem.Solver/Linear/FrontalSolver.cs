using System.Buffers;
using System.Runtime.CompilerServices;

namespace AdaptiveFem.Solver.Linear;

/// <summary>
/// The multifrontal LU factorisation (Duff and Reid 1983), for one sparse matrix after another. Each
/// <see cref="Supernode"/> gathers its entries and its children's remainders in a dense matrix, and eliminates its
/// pivots there. So nearly all the work is in dense products, which a column-by-column method cannot use.
/// </summary>
/// <remarks>
/// Pivots are sought within a supernode only. That suits discretised differential equations, and not every matrix.
/// From the second matrix of a plan on, the blocks that only its constant rows reach are left as they are.
/// </remarks>
internal sealed class FrontalSolver
{
    /// <summary>The room for the factors is this much larger than needed, so that a later plan may fit too.</summary>
    private const double SpareRoom = 1.2;

    private double[] _entries = [];
    private FrontalFactor? _latest;

    /// <summary>The last that came to its end.</summary>
    private Elimination? _finished;

    /// <summary>
    /// Factorises a matrix. Fresh memory costs as much as the arithmetic, so the factors overwrite this solver's last.
    /// </summary>
    /// <param name="plan">Its pattern.</param>
    /// <param name="fillRow">Adds the entries of each row.</param>
    /// <exception cref="ComputationException">The matrix is singular.</exception>
    public IFactor Factorise(FrontalPlan plan, Action<int, SparseRow> fillRow)
    {
        _latest?.Retire();
        var repeated = _finished?.Plan == plan ? _finished : null;
        _finished = null;

        int[] rows = repeated is null ? [.. Enumerable.Range(0, plan.Matrix.RowCount)] : plan.VaryingRows;
        SparseMatrixBuilder.Refill(plan.Matrix, rows, fillRow);
        if (_entries.Length < plan.EntryCount)
        {
            int room = (int)Math.Min(Array.MaxLength, SpareRoom * plan.EntryCount);
            _entries = GC.AllocateUninitializedArray<double>(room);
        }

        var elimination = repeated ?? new Elimination(plan, _entries);
        var order = repeated is null ? plan.Order : plan.Order.Where(block => plan.Varies[block]);
        Workers.Each(order.Branches.Length, branch => elimination.Eliminate(order.Branches[branch]));
        elimination.Eliminate(order.Trunk);
        _finished = elimination;
        return _latest = new FrontalFactor(plan.Blocks, _entries);
    }

    /// <summary>The work on the matrices of one plan.</summary>
    private sealed class Elimination(FrontalPlan plan, double[] factorEntries)
    {
        /// <summary>The dense matrix of each block, from its elimination until its parent has taken it in.</summary>
        private readonly double[]?[] _fronts = new double[plan.Blocks.Length][];

        /// <summary>The remainders of the constant blocks whose parents vary, row by row.</summary>
        private readonly double[]?[] _keptRemainders = new double[plan.Blocks.Length][];

        public FrontalPlan Plan => plan;

        public void Eliminate(List<int> blocks)
        {
            int[] placeOf = ArrayPool<int>.Shared.Rent(plan.Matrix.RowCount);
            foreach (int index in blocks)
                Eliminate(index, placeOf);
            ArrayPool<int>.Shared.Return(placeOf);
        }

        /// <param name="index">The block, whose children are done.</param>
        /// <param name="placeOf">Working space, for each unknown's place in the dense matrix.</param>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Eliminate(int index, int[] placeOf)
        {
            var block = plan.Blocks[index];
            int size = block.Rows.Length;
            for (int place = 0; place < size; place++)
                placeOf[block.Rows[place]] = place;

            int padded = DenseElimination.Padded(size);
            double[] entries = ArrayPool<double>.Shared.Rent(padded * padded);
            Array.Clear(entries, 0, padded * padded);
            var front = new DenseElimination(entries, size);
            for (int place = 0; place < block.PivotCount; place++)
                AddEntriesOf(block.Rows[place], front, placeOf);
            foreach (int child in block.Children)
                AddRemainderOf(child, front, placeOf, isKept: plan.Varies[index] && !plan.Varies[child]);

            block.Rows.CopyTo(block.Columns, 0);
            front.Eliminate(block.Columns.AsSpan(0, block.PivotCount));
            _fronts[index] = entries;
            for (int row = 0; row < size; row++)
            {
                var stored = block.Stored(factorEntries, row);
                front.Row(row)[..stored.Length].CopyTo(stored);
            }
        }

        /// <summary>A pivot's row and column, less the entries that earlier blocks have taken.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddEntriesOf(int pivot, DenseElimination front, int[] placeOf)
        {
            var matrix = plan.Matrix;
            int block = plan.BlockOfUnknown[pivot];
            for (int slot = matrix.RowStart[pivot]; slot < matrix.RowStart[pivot + 1]; slot++)
            {
                int other = matrix.Columns[slot];
                if (plan.BlockOfUnknown[other] >= block)
                    front.Row(placeOf[pivot])[placeOf[other]] += matrix.Values[slot];
                if (plan.BlockOfUnknown[other] > block)
                    front.Row(placeOf[other])[placeOf[pivot]] += matrix.Values[plan.MirrorSlots[slot]];
            }
        }

        private void AddRemainderOf(int child, DenseElimination front, int[] placeOf, bool isKept)
        {
            var block = plan.Blocks[child];
            var rim = block.Rows.AsSpan(block.PivotCount);
            if (_fronts[child] is not { } entries)
            {
                Add(_keptRemainders[child], stride: rim.Length, rim, front, placeOf);
                return;
            }

            int stride = DenseElimination.Padded(block.Rows.Length);
            var remainder = entries.AsSpan(block.PivotCount * (stride + 1));
            Add(remainder, stride, rim, front, placeOf);
            if (isKept)
                _keptRemainders[child] = Packed(remainder, stride, rim.Length);
            ArrayPool<double>.Shared.Return(entries);
            _fronts[child] = null;
        }

        /// <summary>Adds a square matrix of some unknowns, whose rows start a stride apart.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Add(
            ReadOnlySpan<double> square,
            int stride,
            ReadOnlySpan<int> unknowns,
            DenseElimination front,
            int[] placeOf
        )
        {
            Span<int> places = stackalloc int[unknowns.Length];
            for (int i = 0; i < places.Length; i++)
                places[i] = placeOf[unknowns[i]];

            for (int i = 0; i < places.Length; i++)
            {
                var source = square.Slice(i * stride, places.Length);
                var target = front.Row(places[i]);
                for (int j = 0; j < places.Length; j++)
                    target[places[j]] += source[j];
            }
        }

        private static double[] Packed(ReadOnlySpan<double> square, int stride, int size)
        {
            var packed = new double[size * size];
            for (int row = 0; row < size; row++)
                square.Slice(row * stride, size).CopyTo(packed.AsSpan(row * size));
            return packed;
        }
    }
}
