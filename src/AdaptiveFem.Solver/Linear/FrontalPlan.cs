namespace AdaptiveFem.Solver.Linear;

/// <summary>All of a multifrontal factorisation that depends on the pattern alone.</summary>
internal sealed class FrontalPlan
{
    private readonly int[][] _unknownsOfNode;

    /// <param name="graph">A symmetric pattern that joins all nodes whose unknowns may be coupled.</param>
    /// <param name="unknownsOfNode">The unknowns at each node. Together they count from 0 with no gap.</param>
    /// <param name="isConstant">Whether a row is the same in all matrices of this plan. By default none is.</param>
    public FrontalPlan(SparseMatrix graph, int[][] unknownsOfNode, Predicate<int>? isConstant = null)
    {
        _unknownsOfNode = unknownsOfNode;
        Matrix = ZeroMatrix(graph);
        MirrorSlots = Adjacency.Invert(Matrix.Columns, Matrix.RowCount).Items;

        var supernodes = EliminationTree.Of(graph);
        Blocks = new FactorBlock[supernodes.Length];
        BlockOfUnknown = new int[Matrix.RowCount];
        foreach (var (index, supernode) in supernodes.Index())
        {
            int[] unknowns = UnknownsAt([.. supernode.Pivots, .. supernode.Rim]);
            var block = new FactorBlock(unknowns, CountAt(supernode.Pivots), EntryCount, supernode.Children);
            Blocks[index] = block;
            EntryCount = checked(EntryCount + block.EntryCount);
            foreach (int pivot in unknowns.AsSpan(0, block.PivotCount))
                BlockOfUnknown[pivot] = index;
        }

        Order = BlockOrder.Of(Blocks);
        VaryingRows = [.. Enumerable.Range(0, Matrix.RowCount).Where(row => isConstant?.Invoke(row) != true)];
        Varies = FindVaryingBlocks();
    }

    /// <summary>Room for the matrix, with sorted rows.</summary>
    public SparseMatrix Matrix { get; }

    /// <summary>For each slot of the matrix, that with row and column exchanged.</summary>
    public int[] MirrorSlots { get; }

    /// <summary>One for each supernode, in the order of their elimination.</summary>
    public FactorBlock[] Blocks { get; }

    /// <summary>The block in which each unknown is eliminated.</summary>
    public int[] BlockOfUnknown { get; }

    /// <summary>The entries of L and U.</summary>
    public int EntryCount { get; }

    public BlockOrder Order { get; }

    /// <summary>The rows that may differ from one matrix to the next.</summary>
    public int[] VaryingRows { get; }

    /// <summary>For each block, whether those rows reach it.</summary>
    public bool[] Varies { get; }

    /// <summary>An entry goes to the earlier of the blocks of its row and its column, and from there upward.</summary>
    private bool[] FindVaryingBlocks()
    {
        var varies = new bool[Blocks.Length];
        foreach (int row in VaryingRows)
        {
            foreach (int column in Matrix.ColumnsOf(row))
                varies[Math.Min(BlockOfUnknown[row], BlockOfUnknown[column])] = true;
        }

        for (int block = 0; block < Blocks.Length; block++)
        {
            foreach (int child in Blocks[block].Children)
                varies[block] |= varies[child];
        }

        return varies;
    }

    private SparseMatrix ZeroMatrix(SparseMatrix graph)
    {
        int size = _unknownsOfNode.Sum(unknowns => unknowns.Length);
        var columnsOfRow = new int[size][];
        for (int node = 0; node < graph.RowCount; node++)
        {
            int[] coupled = UnknownsAt(graph.ColumnsOf(node));
            Array.Sort(coupled);
            foreach (int row in _unknownsOfNode[node])
                columnsOfRow[row] = coupled;
        }

        var rowStart = new int[size + 1];
        for (int row = 0; row < size; row++)
            rowStart[row + 1] = rowStart[row] + columnsOfRow[row].Length;

        var columns = new int[rowStart[size]];
        for (int row = 0; row < size; row++)
            columnsOfRow[row].CopyTo(columns, rowStart[row]);
        return new SparseMatrix(rowStart, columns, new double[columns.Length], size);
    }

    private int CountAt(ReadOnlySpan<int> nodes)
    {
        int count = 0;
        foreach (int node in nodes)
            count += _unknownsOfNode[node].Length;
        return count;
    }

    private int[] UnknownsAt(ReadOnlySpan<int> nodes)
    {
        var unknowns = new int[CountAt(nodes)];
        int place = 0;
        foreach (int node in nodes)
        {
            foreach (int unknown in _unknownsOfNode[node])
                unknowns[place++] = unknown;
        }

        return unknowns;
    }
}
