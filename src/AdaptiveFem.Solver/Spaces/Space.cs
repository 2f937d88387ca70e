using AdaptiveFem.Solver.Elements;

namespace AdaptiveFem.Solver.Spaces;

/// <summary>
/// The fields that are a polynomial of one order in each cell of a mesh, and continuous but for its cuts. An unknown is
/// such a field's value at a point of the cells' basis.
/// </summary>
internal sealed class Space
{
    /// <summary>The unknowns of one cell after another.</summary>
    private readonly int[] _cellUnknowns;

    /// <summary>The unknown at each vertex; null at order 1, where it has the vertex's own number.</summary>
    private readonly int[]? _vertexUnknowns;

    public Space(CellMap map, int order, Cuts cuts)
    {
        Map = map;
        Mesh = map.Mesh;
        Cuts = cuts;
        Basis = LagrangeBasis.Of(Mesh.CornersPerCell, order);

        var numbering = order > 1 ? new UnknownNumbering(cuts, Basis) : null;
        _cellUnknowns = numbering?.OfCells ?? cuts.VertexOfCorner;
        _vertexUnknowns = numbering?.OfVertices;
        Count = numbering?.Count ?? cuts.VertexCount;
    }

    public Mesh Mesh { get; }

    public CellMap Map { get; }

    public Cuts Cuts { get; }

    public LagrangeBasis Basis { get; }

    /// <summary>The basis of a field on a facet.</summary>
    public LagrangeBasis FacetBasis => field ??= LagrangeBasis.Of(Mesh.Dimension, Order);

    public int Order => Basis.Order;

    /// <summary>How many unknowns there are.</summary>
    public int Count { get; }

    /// <summary>Whether the unknowns are the mesh's nodes, and no more.</summary>
    public bool IsNodal => _cellUnknowns == Mesh.Corners;

    /// <summary>The cells that have each unknown.</summary>
    public Adjacency CellsAt =>
        field ??= IsNodal ? Mesh.NodeCells : Adjacency.Invert(_cellUnknowns, Count, Basis.Count);

    /// <summary>Where each unknown lies.</summary>
    public Point3[] Positions =>
        field ??= ForEachUnknown((cell, function) => Map.PositionAt(cell, Basis.PointOf(function)));

    /// <summary>Linear elements on straight cells.</summary>
    public static Space Linear(Mesh mesh) => new(CellMap.Straight(mesh), order: 1, new Cuts(mesh, []));

    /// <summary>The space of another order on the same cells.</summary>
    public Space OfOrder(int order) => new(Map, order, Cuts);

    /// <summary>A cell's unknowns, in the order of the <see cref="Basis"/>.</summary>
    public ReadOnlySpan<int> UnknownsOf(int cell) => _cellUnknowns.AsSpan(cell * Basis.Count, Basis.Count);

    /// <summary>The unknowns on one side of a facet, in the order of the <see cref="FacetBasis"/>.</summary>
    public int[] UnknownsOn(in FacetSide side)
    {
        if (IsNodal)
            return Mesh.Facet(side.Facet).ToArray();

        var unknowns = new int[FacetBasis.Count];
        for (int function = 0; function < unknowns.Length; function++)
            unknowns[function] = UnknownsOf(side.Cell)[Basis.FunctionAt(side.InCell(FacetBasis.Steps[function]))];
        return unknowns;
    }

    /// <summary>The unknown at a vertex, or at a node on the first side of any cut.</summary>
    public int UnknownAt(int vertex) => _vertexUnknowns?[vertex] ?? vertex;

    /// <summary>Where one unknown lies.</summary>
    public Point3 PositionOf(int unknown)
    {
        var (cell, function) = HomeOf(unknown);
        return Map.PositionAt(cell, Basis.PointOf(function));
    }

    /// <summary>The first cell that has an unknown, and its function there.</summary>
    public (int Cell, int Function) HomeOf(int unknown)
    {
        int cell = CellsAt[unknown][0];
        return (cell, UnknownsOf(cell).IndexOf(unknown));
    }

    /// <summary>What a function gives for the <see cref="HomeOf"/> each unknown.</summary>
    public T[] ForEachUnknown<T>(Func<int, int, T> ofCellAndFunction)
    {
        // Built here, since otherwise every thread would build its own.
        _ = CellsAt;
        return Workers.MapInBatches(Count, unknown =>
        {
            var (cell, function) = HomeOf(unknown);
            return ofCellAndFunction(cell, function);
        });
    }

    /// <summary>The sparsity of a matrix: each unknown with those of its cells.</summary>
    /// <param name="links">Further pairs of unknowns that share an entry.</param>
    public Adjacency Pattern(IReadOnlyCollection<(int First, int Second)> links)
    {
        if (links.Count == 0)
            return IsNodal ? Mesh.NodeNeighbours : Adjacency.Union(CellsAt, _cellUnknowns, Basis.Count);

        // A link acts as a cell whose unknowns, but for one, are all the same.
        var asCells = links.SelectMany(link => Enumerable.Repeat(link.First, Basis.Count - 1).Append(link.Second));
        int[] members = [.. _cellUnknowns, .. asCells];
        return Adjacency.Union(Adjacency.Invert(members, Count, Basis.Count), members, Basis.Count);
    }
}
