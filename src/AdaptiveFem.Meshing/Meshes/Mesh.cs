using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Meshes;

/// <summary>
/// An unchanging mesh of triangles or tetrahedra. Facets are the named edges or triangles on its
/// boundary and on curves inside it.
/// </summary>
public sealed class Mesh
{
    /// <summary>The name of a region that was given none.</summary>
    public const string DefaultRegion = "domain";

    /// <summary>Stands for the missing cell beyond the boundary.</summary>
    internal const int NoCell = -1;

    private readonly Lazy<BoxTree> _cellTree;

    internal Mesh(MeshKind kind, Point3[] points, int[] corners)
    {
        Kind = kind;
        Points = points;
        Corners = corners;
        CornersPerCell = kind == MeshKind.Volume ? 4 : 3;
        _cellTree = new(() => new BoxTree(CellCount, CellBounds));
    }

    /// <summary>What the mesh is made of.</summary>
    public MeshKind Kind { get; }

    /// <summary>3 for triangles, 4 for tetrahedra.</summary>
    public int CornersPerCell { get; }

    /// <summary>The positions of the nodes.</summary>
    public ReadOnlySpan<Point3> Nodes => Points;

    /// <summary>The number of nodes.</summary>
    public int NodeCount => Points.Length;

    /// <summary>The number of triangles or tetrahedra.</summary>
    public int CellCount => Corners.Length / CornersPerCell;

    /// <summary>The number of facets.</summary>
    public int FacetCount => FacetBoundaries.Length;

    /// <summary>The names that facets have.</summary>
    public IReadOnlyList<string> BoundaryNames { get; internal set; } = [];

    /// <summary>The names that cells have.</summary>
    public IReadOnlyList<string> RegionNames { get; internal init; } = [DefaultRegion];

    /// <summary>What the mesher could not do as asked, with the places.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>How the mesher read its input, where the user might have meant otherwise.</summary>
    internal IReadOnlyList<string> Notes { get; set; } = [];

    /// <summary>Whether rules have named some of its boundaries, which a picture should then show.</summary>
    internal bool HasSelections { get; set; }

    /// <summary>The tags that named boundaries and regions have in the file that the mesh came from.</summary>
    internal Dictionary<(int Dimension, string Name), int> GivenTags { get; set; } = [];

    /// <summary>The dimension of a cell, so 2 on a surface. It is also the number of nodes of a facet.</summary>
    internal int Dimension => CornersPerCell - 1;

    /// <summary>The array behind <see cref="Nodes"/>.</summary>
    internal Point3[] Points { get; }

    /// <summary>The nodes of one cell after another: see <see cref="CornerIndex"/>.</summary>
    internal int[] Corners { get; }

    /// <summary>The nodes of one facet after another.</summary>
    internal int[] FacetCorners { get; init; } = [];

    /// <summary>Each facet's index in <see cref="BoundaryNames"/>.</summary>
    internal int[] FacetBoundaries { get; set; } = [];

    /// <summary>Each cell's index in <see cref="RegionNames"/>; null where all are in the first region.</summary>
    internal int[]? CellRegions { get; init; }

    /// <summary>The curves or patches behind the facets; null where the facets are the true shape.</summary>
    internal ITrueBoundary? TrueBoundary { get; init; }

    /// <summary>In the plane, the point of the true curve halfway along each facet.</summary>
    internal Point2[]? FacetMidpoints { get; init; }

    /// <summary>The size that was in force at each node, after gradation and small features.</summary>
    internal double[]? Sizes { get; init; }

    internal Box Bounds => BoxedBounds.Value;

    /// <summary>A reference, so that another thread cannot see it half written.</summary>
    private StrongBox<Box> BoxedBounds => field ??= new(Box.Around(Points));

    /// <summary>The cells around each node.</summary>
    internal Adjacency NodeCells => field ??= Adjacency.Invert(Corners, NodeCount, CornersPerCell);

    /// <summary>Each node with the nodes that an edge joins it to, sorted: the sparsity of a P1 matrix.</summary>
    internal Adjacency NodeNeighbours => field ??= Adjacency.Union(NodeCells, Corners, CornersPerCell);

    /// <summary>The boxes around the cells, which all searches in this mesh share.</summary>
    internal BoxTree CellTree => _cellTree.Value;

    /// <summary>The cell opposite each of the <see cref="Corners"/>, or <see cref="NoCell"/>.</summary>
    internal int[] CellNeighbours
    {
        get => field ??= FindCellNeighbours();
        init;
    }

    /// <summary>The two corners of the edge opposite corner 0, 1 and 2 of a triangle.</summary>
    private static ReadOnlySpan<byte> TriangleSides => [1, 2, 2, 0, 0, 1];

    /// <summary>The three corners of the face opposite corner 0, 1, 2 and 3 of a tetrahedron.</summary>
    private static ReadOnlySpan<byte> TetrahedronSides => [1, 2, 3, 0, 3, 2, 0, 1, 3, 0, 2, 1];

    /// <summary>The nodes of a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Cell(int cell) => Corners.AsSpan(cell * CornersPerCell, CornersPerCell);

    /// <summary>The nodes of a facet. On the boundary the domain lies left of an edge, and behind a triangle.</summary>
    public ReadOnlySpan<int> Facet(int facet) => FacetCorners.AsSpan(facet * Dimension, Dimension);

    /// <summary>A facet's index in <see cref="BoundaryNames"/>.</summary>
    public int BoundaryOf(int facet) => FacetBoundaries[facet];

    internal string BoundaryNameOf(int facet) => BoundaryNames[BoundaryOf(facet)];

    /// <summary>A cell's index in <see cref="RegionNames"/>.</summary>
    public int RegionOf(int cell) => CellRegions?[cell] ?? 0;

    /// <summary>The area or volume of a cell.</summary>
    public double Measure(int cell)
    {
        var nodes = Cell(cell);
        var origin = Points[nodes[0]];
        var normal = (Points[nodes[1]] - origin).Cross(Points[nodes[2]] - origin);
        return Kind switch
        {
            MeshKind.Plane => normal.Z / 2,
            MeshKind.Surface => normal.Length / 2,
            _ => normal.Dot(Points[nodes[3]] - origin) / 6,
        };
    }

    /// <summary>A surface mesh with its free edges as facets.</summary>
    internal static Mesh Surface(
        Point3[] points,
        int[] corners,
        int[]? regions = null,
        IReadOnlyList<string>? regionNames = null,
        double[]? sizes = null
    )
    {
        var bare = new Mesh(MeshKind.Surface, points, corners);
        int[] freeEdges = bare.FreeSides();
        return new Mesh(MeshKind.Surface, points, corners)
        {
            CellNeighbours = bare.CellNeighbours,
            CellRegions = regions,
            RegionNames = regionNames ?? [DefaultRegion],
            FacetCorners = freeEdges,
            FacetBoundaries = new int[freeEdges.Length / 2],
            BoundaryNames = freeEdges.Length > 0 ? [Curve.DefaultName] : [],
            Sizes = sizes,
        };
    }

    /// <summary>The same mesh with another name for each facet.</summary>
    internal Mesh WithBoundaryNames(string[] nameOfFacet)
    {
        string[] names = [.. nameOfFacet.Distinct()];
        var numberOfName = names.Index().ToDictionary(name => name.Item, name => name.Index);

        var copy = (Mesh)MemberwiseClone();
        copy.BoundaryNames = names;
        copy.FacetBoundaries = Array.ConvertAll(nameOfFacet, name => numberOfName[name]);
        return copy;
    }

    /// <summary>The corners of a cell's side opposite a corner, in the order that faces outward.</summary>
    internal static ReadOnlySpan<byte> Side(int cornersPerCell, int corner) =>
        cornersPerCell == 3 ? TriangleSides.Slice(2 * corner, 2) : TetrahedronSides.Slice(3 * corner, 3);

    /// <summary>Whether an entry of <see cref="CellNeighbours"/> is a cell, and not the outside.</summary>
    internal static bool IsCell(int neighbour) => neighbour >= 0;

    /// <summary>Where a cell's corner is held in <see cref="Corners"/> and <see cref="CellNeighbours"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int CornerIndex(int cell, int corner) => cell * CornersPerCell + corner;

    /// <summary>The cell opposite each corner of a cell, or <see cref="NoCell"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<int> NeighboursOf(int cell) => CellNeighbours.AsSpan(cell * CornersPerCell, CornersPerCell);

    internal Box CellBounds(int cell)
    {
        // For a triangle the last node repeats the third.
        var nodes = Cell(cell);
        return Box.Around(Points[nodes[0]], Points[nodes[1]], Points[nodes[2]], Points[nodes[^1]]);
    }

    /// <summary>The centroid of a cell or facet, given by its nodes.</summary>
    internal Point3 Centre(ReadOnlySpan<int> nodes)
    {
        Point3 sum = default;
        foreach (int node in nodes)
            sum += Points[node];
        return sum / nodes.Length;
    }

    /// <summary>The outward normal of a facet, as long as the facet is large.</summary>
    internal Point3 Normal(ReadOnlySpan<int> facet)
    {
        var first = Points[facet[0]];
        var second = Points[facet[1]];
        if (facet.Length == 2)
            return (first - second).XY.Left;

        var third = Points[facet[2]];
        return 0.5 * (second - first).Cross(third - first);
    }

    /// <summary>A point as a message about this mesh names it.</summary>
    internal string Place(Point3 point) => point.Place(Kind == MeshKind.Plane ? 2 : 3);

    /// <summary>The second cell at a facet inside the mesh; <see cref="NoCell"/> on the boundary.</summary>
    internal int CellBeyond(int facet)
    {
        var nodes = Facet(facet);
        int firstCell = CellWith(nodes);
        return CellWith(nodes, except: firstCell);
    }

    /// <summary>
    /// The first cell other than <paramref name="except"/> that has these two or three nodes, or <see cref="NoCell"/>.
    /// </summary>
    internal int CellWith(ReadOnlySpan<int> nodes, int except = NoCell)
    {
        foreach (int cell in NodeCells[nodes[0]])
        {
            if (cell != except && Cell(cell).Contains(nodes[1]) && Cell(cell).Contains(nodes[^1]))
                return cell;
        }

        return NoCell;
    }

    private int[] FindCellNeighbours()
    {
        // Built here, since otherwise every thread would build its own.
        _ = NodeCells;

        var neighbours = new int[Corners.Length];
        Workers.Blocks(CellCount, (start, end) =>
        {
            Span<int> sideNodes = stackalloc int[Dimension];
            for (int cell = start; cell < end; cell++)
            {
                for (int corner = 0; corner < CornersPerCell; corner++)
                {
                    var side = Side(CornersPerCell, corner);
                    for (int i = 0; i < sideNodes.Length; i++)
                        sideNodes[i] = Corners[CornerIndex(cell, side[i])];
                    neighbours[CornerIndex(cell, corner)] = CellWith(sideNodes, except: cell);
                }
            }
        });
        return neighbours;
    }

    /// <summary>The nodes of the sides that have no cell beyond them, one side after another.</summary>
    private int[] FreeSides()
    {
        var nodes = new List<int>();
        for (int cell = 0; cell < CellCount; cell++)
        {
            var neighbours = NeighboursOf(cell);
            for (int corner = 0; corner < CornersPerCell; corner++)
            {
                if (IsCell(neighbours[corner]))
                    continue;

                foreach (int sideCorner in Side(CornersPerCell, corner))
                    nodes.Add(Corners[CornerIndex(cell, sideCorner)]);
            }
        }

        return [.. nodes];
    }
}
