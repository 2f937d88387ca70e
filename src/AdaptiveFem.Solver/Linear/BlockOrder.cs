namespace AdaptiveFem.Solver.Linear;

/// <summary>An order in which to eliminate blocks on several threads.</summary>
/// <param name="Branches">Lists that do not depend on each other, the largest first. In each, children lead.</param>
/// <param name="Trunk">The blocks that follow all branches.</param>
internal sealed record BlockOrder(List<int>[] Branches, List<int> Trunk)
{
    /// <summary>Branches with less than this share of the work run in parallel, before the trunk.</summary>
    private const double BranchShare = 0.2;

    public static BlockOrder Of(FactorBlock[] blocks)
    {
        var workBelow = new double[blocks.Length];
        foreach (var (index, block) in blocks.Index())
        {
            workBelow[index] = block.Work;
            foreach (int child in block.Children)
                workBelow[index] += workBelow[child];
        }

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
        return new([.. branches.OrderByDescending(branch => workBelow[branch[^1]])], trunk);
    }

    /// <summary>The same order, of only some blocks.</summary>
    public BlockOrder Where(Predicate<int> isKept) =>
        new(Array.ConvertAll(Branches, branch => branch.FindAll(isKept)), Trunk.FindAll(isKept));
}
