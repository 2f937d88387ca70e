using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Recovery;

/// <summary>
/// The Delaunay tetrahedralisation of a surface's points, inside one large enclosing tetrahedron. It is built with
/// exact predicates, and tells which of the surface's edges and triangles it has. The mesh numbers the four enclosing
/// corners first, so a point has one number on the surface and another in the mesh.
/// </summary>
internal sealed class SurfaceDelaunay
{
    private const int EnclosingCorners = 4;

    /// <summary>The enclosing corners are so many diagonals away along each axis, well clear of the surface.</summary>
    private const double EnclosingDistance = 6;

    /// <summary>The room that is reserved at first. Evenly scattered points have about seven tetrahedra each.</summary>
    private const int TetsPerPoint = 8;

    /// <summary>The room for the enclosing corners and the first splits.</summary>
    private const int SparePoints = 64;

    /// <summary>A regular tetrahedron, skewed so as to share no plane or sphere with a symmetric solid.</summary>
    private static readonly Point3[] s_enclosingDirections =
    [
        new(1, 1.1, 0.9),
        new(-1.1, 0.9, -1),
        new(0.9, -1, -1.1),
        new(-1, -0.9, 1.1),
    ];

    private readonly BoundarySurface _surface;
    private readonly TetCavity _cavity;
    private readonly List<HalfFace> _faces = [];

    /// <summary>For each mesh point, its place in the order of insertion, from 1. That order settles ties.</summary>
    private readonly List<int> _ranks = [];

    public SurfaceDelaunay(BoundarySurface surface, StageTracker tracker)
    {
        _surface = surface;
        _cavity = new TetCavity(Mesh);

        var points = surface.Points;
        Mesh.Reserve(points.Count + SparePoints, TetsPerPoint * points.Count);
        int lastTet = Enclose(Box.Around([.. points]));
        foreach (var position in points)
            AddMeshPoint(position);
        foreach (int point in SpatialOrder.InRounds(points.Count, i => points[i]))
        {
            tracker.Step();
            if (surface.IsUsed(point))
                lastTet = Insert(MeshPointOf(point), lastTet);
        }
    }

    public Tetrahedralisation Mesh { get; } = new();

    public int InsertedCount { get; private set; }

    public static int MeshPointOf(int surfacePoint) => surfacePoint + EnclosingCorners;

    public static int SurfacePointOf(int meshPoint) => meshPoint - EnclosingCorners;

    public static bool IsEnclosingCorner(int meshPoint) => meshPoint < EnclosingCorners;

    /// <summary>Inserts the point that the surface has gained last.</summary>
    /// <param name="nearPoint">A surface point close by, from which to search.</param>
    /// <param name="touched">Is told the surface points whose tetrahedra change.</param>
    public void InsertLatestPoint(int nearPoint, Action<int> touched)
    {
        int meshPoint = AddMeshPoint(_surface.Points[^1]);
        Insert(meshPoint, Mesh.TetAtPoint[MeshPointOf(nearPoint)]);

        foreach (var (triangle, _, _) in _cavity.Rim)
        {
            ReadOnlySpan<int> corners = [triangle.A, triangle.B, triangle.C];
            foreach (int corner in corners)
            {
                if (!IsEnclosingCorner(corner))
                    touched(SurfacePointOf(corner));
            }
        }
    }

    /// <summary>Whether two surface points are joined by an edge of the tetrahedra.</summary>
    public bool HasEdge(int from, int to) => TetAtEdge(MeshPointOf(from), MeshPointOf(to)) is not null;

    /// <summary>The positions of the points that edges join to a surface point, with repeats.</summary>
    public IEnumerable<Point3> NeighboursOf(int surfacePoint)
    {
        foreach (var face in Mesh.FacesOpposite(MeshPointOf(surfacePoint), []))
        {
            var triangle = Mesh.TriangleAt(face);
            yield return Mesh.Points[triangle.A];
            yield return Mesh.Points[triangle.B];
            yield return Mesh.Points[triangle.C];
        }
    }

    /// <summary>A surface triangle in mesh points, with the solid behind it.</summary>
    public OrientedTriangle MeshTriangleOf(int surfaceTriangle)
    {
        var corners = _surface.CornersOf(surfaceTriangle);
        return new OrientedTriangle(MeshPointOf(corners[0]), MeshPointOf(corners[1]), MeshPointOf(corners[2]));
    }

    /// <summary>The face that is a triangle of mesh points as seen from behind; null if it is missing.</summary>
    public HalfFace? FindFace(OrientedTriangle wanted)
    {
        if (TetAtEdge(wanted.A, wanted.B) is not { } first)
            return null;

        // Each tetrahedron around the edge has one face that runs from A to B, which leads to the next.
        int tet = first;
        for (int step = 0; step < Mesh.TetCount; step++)
        {
            var face = FaceAlong(tet, wanted.A, wanted.B);
            if (Mesh.TriangleAt(face).Canonical == wanted.Canonical)
                return face;

            tet = Mesh.TwinOf(face).Tet;
            if (tet == first)
                break;
        }

        return null;
    }

    /// <summary>
    /// Whether a mesh point is in the circumsphere of a positive tetrahedron. Of five points on one sphere, the latest
    /// counts as just outside that of the others, as it did when it was inserted.
    /// </summary>
    public bool IsInSphere(TetCorners tet, int point)
    {
        var points = Mesh.Points;
        double inside = SpacePredicates.InSphere(
            points[tet.A],
            points[tet.B],
            points[tet.C],
            points[tet.D],
            points[point]
        );
        return inside != 0 ? inside > 0 : IsInSphereByRank(tet, point);
    }

    /// <summary>
    /// Moving the latest corner outward swells the sphere on that corner's side of the opposite face. For a point in
    /// the plane of that face, the next latest corner decides.
    /// </summary>
    private bool IsInSphereByRank(TetCorners tet, int point)
    {
        int[] corners = [tet.A, tet.B, tet.C, tet.D];
        var laterCorners = corners.Where(corner => _ranks[corner] > _ranks[point]);
        foreach (int moved in laterCorners.OrderByDescending(corner => _ranks[corner]))
        {
            Point3 Replaced(int corner) => Mesh.Points[corner == moved ? point : corner];
            double side = SpacePredicates.Orient(Replaced(tet.A), Replaced(tet.B), Replaced(tet.C), Replaced(tet.D));
            if (side != 0)
                return side > 0;
        }

        return false;
    }

    private int? TetAtEdge(int from, int to)
    {
        int last = Mesh.FacesOpposite(from, _faces, untilCorner: to)[^1].Tet;
        return Mesh.CornersOf(last).Contains(to) ? last : null;
    }

    /// <summary>Of a tetrahedron's two faces at an edge, the one that runs along it in the given direction.</summary>
    private HalfFace FaceAlong(int tet, int from, int to)
    {
        foreach (var face in HalfFace.AllOf(tet))
        {
            var (a, b, c) = Mesh.TriangleAt(face);
            if ((a == from && b == to) || (b == from && c == to) || (c == from && a == to))
                return face;
        }

        throw RecoveryFailure.Near(Mesh.Points[from]);
    }

    /// <summary>Adds the enclosing tetrahedron, and gives its number.</summary>
    private int Enclose(Box box)
    {
        foreach (var direction in s_enclosingDirections)
            AddMeshPoint(box.Centre + EnclosingDistance * box.Diagonal * direction);

        int tet = Mesh.Add(new TetCorners(0, 1, 2, 3));
        foreach (var face in HalfFace.AllOf(tet))
            Mesh.Link(face, HalfFace.Wall(piece: 0));
        return tet;
    }

    private int AddMeshPoint(Point3 position)
    {
        _ranks.Add(0);
        return Mesh.AddPoint(position, size: 0);
    }

    /// <summary>Joins a mesh point to the tetrahedra, and gives one of those that are new.</summary>
    private int Insert(int meshPoint, int nearTet)
    {
        var position = Mesh.Points[meshPoint];

        // A walk through Delaunay tetrahedra enters none of them twice.
        int tet = Mesh.Locate(position, nearTet, mostSteps: Mesh.TetCount);
        if (tet == Tetrahedralisation.NoTet)
            throw RecoveryFailure.Near(position);

        _cavity.Dig(tet, position, new ExactSpheres(Mesh));
        if (_cavity.Rim.IsEmpty || HasCornerAt(tet, position))
            throw RecoveryFailure.Near(position);

        _cavity.Fill(meshPoint);
        InsertedCount++;
        _ranks[meshPoint] = InsertedCount;
        return _cavity.NewTets[0];
    }

    private bool HasCornerAt(int tet, Point3 position)
    {
        foreach (int corner in Mesh.CornersOf(tet))
        {
            if (Mesh.Points[corner] == position)
                return true;
        }

        return false;
    }
}
