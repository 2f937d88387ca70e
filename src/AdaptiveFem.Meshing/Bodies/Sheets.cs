using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>
/// The flat pieces of several bodies, grouped into sheets. Pieces that lie on each other within a tolerance are one
/// sheet, which is triangulated once for all of them, so their own triangles need not match.
/// </summary>
internal sealed class Sheets
{
    /// <summary>
    /// A narrow piece can be near a plane and yet stand across it, so it must be within 8 degrees too.
    /// </summary>
    private const double LeastParallelCosine = 0.99;

    private readonly BoxTree _tree;
    private readonly Adjacency _trianglesOfPiece;
    private readonly double[] _areas;
    private readonly int[] _sheetOfPiece;

    public Sheets(IReadOnlyList<Polyhedron> bodies, double tolerance, CancellationToken cancellation)
    {
        Bodies = bodies;
        Tolerance = tolerance;
        foreach (var (body, shape) in bodies.Index())
            AddBody(shape, body);

        _tree = new BoxTree(Triangles.Count, triangle => Triangles[triangle].Shape.Bounds);
        _trianglesOfPiece = Adjacency.Invert([.. Triangles.Select(triangle => triangle.Piece)], Planes.Count);
        _areas = new double[Planes.Count];
        foreach (var triangle in Triangles)
            _areas[triangle.Piece] += triangle.Shape.Area;

        NearPairs = FindNearPairs(cancellation);
        _sheetOfPiece = JoinCoplanarPieces(cancellation).Labels(out int count);
        Normals = new Point3[count];
        foreach (int piece in Enumerable.Range(0, Planes.Count).OrderBy(piece => _areas[piece]))
            Normals[_sheetOfPiece[piece]] = Planes[piece].Normal;
    }

    public IReadOnlyList<Polyhedron> Bodies { get; }

    /// <summary>The distance within which things coincide.</summary>
    public double Tolerance { get; }

    public List<BodyTriangle> Triangles { get; } = [];

    /// <summary>The plane of each piece.</summary>
    public List<PiecePlane> Planes { get; } = [];

    /// <summary>The unit normal of each sheet: that of its largest piece.</summary>
    public Point3[] Normals { get; }

    /// <summary>The triangles of different bodies whose boxes meet, with the earlier body first.</summary>
    public List<(BodyTriangle First, BodyTriangle Second)> NearPairs { get; }

    public int SheetOf(int piece) => _sheetOfPiece[piece];

    /// <summary>The creases of all bodies, once for each piece that they bound.</summary>
    public IEnumerable<SheetLine> Creases()
    {
        int firstTriangle = 0;
        foreach (var body in Bodies)
        {
            var surface = new BoundarySurface(body.Points, body.Corners, body.Pieces.OfTriangle);
            foreach (int edge in Enumerable.Range(0, surface.EdgeCount).Where(surface.IsCrease))
            {
                int piece = Triangles[firstTriangle + Plane.Triangulation.TriangleOf(edge)].Piece;
                yield return new SheetLine(surface.StartOf(edge), surface.EndOf(edge), SheetOf(piece));
            }

            firstTriangle += surface.TriangleCount;
        }
    }

    /// <summary>The bodies' triangles that a point of a sheet lies on.</summary>
    public List<BodyTriangle> Covering(int sheet, Point3 point)
    {
        var view = new SheetView(Normals[sheet]);
        var near = _tree.Overlapping(Box.OfPoint(point).Grown(2 * Tolerance), []);
        return
        [
            .. near.Select(triangle => Triangles[triangle])
                .Where(triangle => SheetOf(triangle.Piece) == sheet && view.Holds(triangle.Shape, point)),
        ];
    }

    private void AddBody(Polyhedron shape, int body)
    {
        foreach (var (triangle, piece) in shape.Pieces.OfTriangle.Index())
            Triangles.Add(new BodyTriangle(shape.ShapeOf(triangle), body, Planes.Count + piece));
        Planes.AddRange(shape.Pieces.Planes);
    }

    private List<(BodyTriangle, BodyTriangle)> FindNearPairs(CancellationToken cancellation)
    {
        var pairs = new List<(BodyTriangle, BodyTriangle)>();
        var near = new List<int>();
        foreach (var first in Triangles.Where(triangle => triangle.Body < Bodies.Count - 1))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int second in _tree.Overlapping(first.Shape.Bounds.Grown(Tolerance), near))
            {
                if (Triangles[second].Body > first.Body)
                    pairs.Add((first, Triangles[second]));
            }
        }

        return pairs;
    }

    private DisjointSets JoinCoplanarPieces(CancellationToken cancellation)
    {
        var sheets = new DisjointSets(Planes.Count);
        foreach (var (first, second) in NearPairs.Select(pair => (pair.First.Piece, pair.Second.Piece)).Distinct())
        {
            cancellation.ThrowIfCancellationRequested();

            // The plane of the larger piece is the better known.
            bool areCoplanar =
                _areas[first] < _areas[second] ? LiesIn(first, Planes[second]) : LiesIn(second, Planes[first]);
            if (areCoplanar)
                sheets.Join(first, second);
        }

        return sheets;
    }

    private bool LiesIn(int piece, PiecePlane plane)
    {
        if (Math.Abs(Planes[piece].Normal.Dot(plane.Normal)) < LeastParallelCosine)
            return false;

        foreach (int triangle in _trianglesOfPiece[piece])
        {
            if (Triangles[triangle].Shape.Corners.Any(corner => Math.Abs(plane.HeightOf(corner)) > Tolerance))
                return false;
        }

        return true;
    }
}
