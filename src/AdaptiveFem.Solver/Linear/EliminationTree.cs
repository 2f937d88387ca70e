using CSparse;
using CSparse.Ordering;

namespace AdaptiveFem.Solver.Linear;

/// <summary>Nodes that are eliminated together, in one dense matrix.</summary>
/// <param name="Pivots">The nodes to eliminate.</param>
/// <param name="Rim">The later nodes that their elimination couples with each other.</param>
/// <param name="Children">The earlier supernodes whose remainders are added into this one, by their index.</param>
internal sealed record Supernode(int[] Pivots, int[] Rim, int[] Children);

/// <summary>
/// Orders the nodes of a graph by minimum degree, and gathers those that
/// have nearly the same neighbours at their turn into supernodes.
/// </summary>
internal sealed class EliminationTree
{
    /// <summary>A supernode may store this share of zeros, since large dense blocks are so much faster.</summary>
    private const double MostZeroShare = 0.15;

    /// <summary>This many zeros cost less than the bookkeeping of another supernode.</summary>
    private const int FreeZeros = 16;

    private readonly SparseMatrix _graph;
    private readonly int[] _turnOfNode;

    /// <summary>For each node, the unfinished supernodes of whose rims it is the first to be eliminated.</summary>
    private readonly List<OpenSupernode>?[] _waitingFor;

    /// <summary>For each node, the last node on whose rim it was put, so that it is put there once.</summary>
    private readonly int[] _lastRimOf;

    private readonly List<int> _rim = [];
    private readonly List<Supernode> _finished = [];

    private EliminationTree(SparseMatrix graph, int[] order)
    {
        _graph = graph;
        _turnOfNode = new int[graph.RowCount];
        for (int turn = 0; turn < graph.RowCount; turn++)
            _turnOfNode[order[turn]] = turn;

        _waitingFor = new List<OpenSupernode>?[graph.RowCount];
        _lastRimOf = new int[graph.RowCount];
        Array.Fill(_lastRimOf, -1);
    }

    /// <summary>The supernodes, each after its children.</summary>
    /// <param name="graph">A symmetric pattern, whose values do not matter.</param>
    public static Supernode[] Of(SparseMatrix graph)
    {
        int[] order = AMD.Generate(graph.AsTransposedColumns(), ColumnOrdering.MinimumDegreeAtPlusA);
        var tree = new EliminationTree(graph, order);
        for (int turn = 0; turn < graph.RowCount; turn++)
            tree.Eliminate(order[turn]);
        return [.. tree._finished];
    }

    private static bool IsWorthJoining(OpenSupernode parent, OpenSupernode child)
    {
        long zeros = parent.Zeros + child.Zeros + ZerosFromJoining(parent, child);
        long pivots = parent.Pivots.Count + child.Pivots.Count;
        long entries = pivots * (pivots / 2 + parent.Rim.Length);
        return zeros <= FreeZeros + MostZeroShare * entries;
    }

    /// <summary>Each of the child's pivots gains a zero for every node of the parent that its rim lacks.</summary>
    private static long ZerosFromJoining(OpenSupernode parent, OpenSupernode child) =>
        (long)child.Pivots.Count * (parent.Pivots.Count + parent.Rim.Length - child.Rim.Length);

    private void Eliminate(int node)
    {
        var children = _waitingFor[node] ?? [];
        _waitingFor[node] = null;

        var draft = new OpenSupernode(node, RimOf(node, children));
        foreach (var child in children)
        {
            if (IsWorthJoining(draft, child))
                draft.Join(child, ZerosFromJoining(draft, child));
            else
                draft.Children.Add(Finish(child));
        }

        if (draft.Rim.Length == 0)
        {
            Finish(draft);
            return;
        }

        int next = FirstToGo(draft.Rim);
        (_waitingFor[next] ??= []).Add(draft);
    }

    /// <summary>The later nodes among a node's neighbours, and on the rims of its children.</summary>
    private int[] RimOf(int node, List<OpenSupernode> children)
    {
        _rim.Clear();
        AddToRim(node, _graph.ColumnsOf(node));
        foreach (var child in children)
            AddToRim(node, child.Rim);
        return [.. _rim];
    }

    private void AddToRim(int node, ReadOnlySpan<int> others)
    {
        foreach (int other in others)
        {
            if (_turnOfNode[other] <= _turnOfNode[node] || _lastRimOf[other] == node)
                continue;
            _lastRimOf[other] = node;
            _rim.Add(other);
        }
    }

    private int FirstToGo(int[] nodes)
    {
        int first = nodes[0];
        foreach (int node in nodes)
        {
            if (_turnOfNode[node] < _turnOfNode[first])
                first = node;
        }

        return first;
    }

    private int Finish(OpenSupernode draft)
    {
        _finished.Add(new Supernode([.. draft.Pivots], draft.Rim, [.. draft.Children]));
        return _finished.Count - 1;
    }

    /// <summary>A supernode that may still become part of its parent.</summary>
    private sealed class OpenSupernode(int node, int[] rim)
    {
        public List<int> Pivots { get; private set; } = [node];

        public int[] Rim => rim;

        public List<int> Children { get; } = [];

        public long Zeros { get; private set; }

        /// <summary>Takes in a child, whose pivots go first.</summary>
        public void Join(OpenSupernode child, long newZeros)
        {
            child.Pivots.AddRange(Pivots);
            Pivots = child.Pivots;
            Children.AddRange(child.Children);
            Zeros += child.Zeros + newZeros;
        }
    }
}
