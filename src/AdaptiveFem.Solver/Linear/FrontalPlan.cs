namespace AdaptiveFem.Solver.Linear;

/// <summary>All of a multifrontal factorisation that depends on the pattern alone.</summary>
internal sealed class FrontalPlan
{
    /// <summary>Branches with less than this share of the work run in parallel, before the trunk.</summary>
    private const double BranchShare = 0.2;

    private readonly int[][] _unknownsOfNode;

    /// <param name="graph">A symmetric pattern that joins all nodes whose unknowns may be coupled.</param>
    /// <param name="unknownsOfNode">The unknowns at each node. Together they count from 0 with no gap.</param>
    public FrontalPlan(SparseMatrix graph, int[][] unknownsOfNode)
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

        (Branches, Trunk) = SplitIntoBranches(Blocks);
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

    /// <summary>Lists of blocks that do not depend on each other, the largest first. In each, children lead.</summary>
    public List<int>[] Branches { get; }

    /// <summary>The blocks that follow all branches.</summary>
    public List<int> Trunk { get; }

    private static (List<int>[] Branches, List<int> Trunk) SplitIntoBranches(FactorBlock[] blocks)
    {
        var workBelow = new double[blocks.Length];
        foreach (var (index, block) in blocks.Index())
            workBelow[index] = block.Work + block.Children.Sum(child => workBelow[child]);
        double totalWork = blocks.Sum(block => block.Work);

        var branches = new List<List<int>>();
        var trunk = new List<int>();
        var branchOf = new List<int>?[blocks.Length];
        for (int index = blocks.Length - 1; index >= 0; index--)
        {
            if (workBelow[index] > BranchShare * totalWork)
            {
                trunk.Add(index);
                continue;
            }

            var branch = branchOf[index] ?? [];
            if (branch.Count == 0)
                branches.Add(branch);
            branch.Add(index);
            foreach (int child in blocks[index].Children)
                branchOf[child] = branch;
        }

        trunk.Reverse();
        branches.ForEach(branch => branch.Reverse());
        return ([.. branches.OrderByDescending(branch => workBelow[branch[^1]])], trunk);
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
