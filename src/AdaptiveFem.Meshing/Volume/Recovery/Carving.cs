using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Recovery;

/// <summary>
/// Carves a solid out of the Delaunay tetrahedra of its surface's points. Those that a surface triangle cuts through
/// are dropped, and of the rest those inside the surface are kept. That leaves empty pockets between the kept ones
/// and the surface, which <see cref="GiftWrap"/> fills. All this is a plan, until <see cref="Apply"/>.
/// </summary>
internal sealed class Carving
{
    private readonly SurfaceDelaunay _delaunay;
    private readonly Tetrahedralisation _mesh;
    private readonly StageTracker _tracker;

    /// <summary>Each side of a surface triangle on which the solid lies.</summary>
    private readonly List<SurfaceSide> _sides = [];

    /// <summary>By <see cref="HalfFace.Index"/>.</summary>
    private readonly bool[] _isSurfaceFace;
    private readonly bool[] _isDropped;
    private readonly bool[] _isKept;

    /// <summary>
    /// The canonical triangles that have a pocket behind them, each with what is in front: a kept face or a wall.
    /// </summary>
    private readonly Dictionary<OrientedTriangle, HalfFace> _pocketRim = [];
    private readonly List<TetCorners> _pocketTets = [];

    public Carving(
        SurfaceDelaunay delaunay,
        BoundarySurface surface,
        Predicate<int> isInner,
        bool dropFlatTets,
        StageTracker tracker
    )
    {
        _delaunay = delaunay;
        _mesh = delaunay.Mesh;
        _tracker = tracker;
        _isSurfaceFace = new bool[HalfFace.PerTet * _mesh.TetCount];
        _isDropped = new bool[_mesh.TetCount];
        _isKept = new bool[_mesh.TetCount];

        MatchTriangles(surface, isInner);
        if (dropFlatTets)
            DropFlatTets();
        KeepInside();
    }

    /// <summary>Plans the pockets' tetrahedra, and gives the surface points at which that failed.</summary>
    public HashSet<int> PlanPockets()
    {
        if (_pocketRim.Count == 0)
            return [];

        var giftWrap = new GiftWrap(_delaunay, [.. _pocketRim.Keys]);
        var openTriangles = giftWrap.Fill(_pocketTets, _tracker);
        var openCorners = openTriangles.SelectMany(triangle => triangle.ToArray());
        return [.. openCorners.Select(SurfaceDelaunay.SurfacePointOf)];
    }

    /// <summary>Carries out a plan that failed nowhere.</summary>
    public void Apply()
    {
        RemoveAllButKept();
        foreach (var side in _sides)
        {
            if (side.Face is { } face && _isKept[face.Tet])
                _mesh.Link(face, side.Wall);
        }

        foreach (var corners in _pocketTets)
        {
            _tracker.Step();
            AddPocketTet(corners);
        }
    }

    /// <summary>Finds the faces of each surface triangle, or else drops the tetrahedra in its way.</summary>
    private void MatchTriangles(BoundarySurface surface, Predicate<int> isInner)
    {
        for (int number = 0; number < surface.TriangleCount; number++)
        {
            _tracker.Step();
            var triangle = _delaunay.MeshTriangleOf(number);
            var face = _delaunay.FindFace(triangle);
            if (face is null)
                DropTetsCutBy(triangle);

            int piece = surface.PieceOf(number);
            if (!isInner(piece))
            {
                AddSide(triangle, face, HalfFace.Wall(piece));
                continue;
            }

            var twin = face is { } found ? _mesh.TwinOf(found) : face;
            AddSide(triangle, face, HalfFace.Wall(piece, WallSide.Behind));
            AddSide(triangle.Reversed, twin, HalfFace.Wall(piece, WallSide.InFront));
        }
    }

    private void AddSide(OrientedTriangle triangle, HalfFace? face, HalfFace wall)
    {
        _sides.Add(new SurfaceSide(triangle, face, wall));
        if (face is { } found)
            _isSurfaceFace[found.Index] = true;
    }

    /// <summary>Starts around one corner of the triangle, and spreads through the tetrahedra that it cuts.</summary>
    private void DropTetsCutBy(OrientedTriangle triangle)
    {
        var pending = new Stack<int>();
        foreach (var face in _mesh.FacesOpposite(triangle.A, []))
            pending.Push(face.Tet);

        int tested = _mesh.NewMark();
        while (pending.TryPop(out int tet))
        {
            if (_mesh.Marks[tet] == tested)
                continue;
            _mesh.Marks[tet] = tested;
            if (!TetIntersection.Crosses(_mesh, _mesh.CornersOf(tet), triangle))
                continue;

            _isDropped[tet] = true;
            foreach (var face in HalfFace.AllOf(tet))
            {
                var twin = _mesh.TwinOf(face);
                if (!twin.IsWall)
                    pending.Push(twin.Tet);
            }
        }
    }

    private void DropFlatTets()
    {
        for (int tet = 0; tet < _mesh.TetCount; tet++)
        {
            _tracker.Step();
            if (_mesh.LacksVolume(tet))
                _isDropped[tet] = true;
        }
    }

    /// <summary>Floods inward from the surface, and notes the pockets' rim wherever the flood is stopped.</summary>
    private void KeepInside()
    {
        var pending = new Stack<int>();
        foreach (var side in _sides)
        {
            if (side.Face is { } face && !_isDropped[face.Tet])
                pending.Push(face.Tet);
            else
                _pocketRim[side.Triangle.Canonical] = side.Wall;
        }

        while (pending.TryPop(out int tet))
        {
            if (!_isKept[tet])
                Keep(tet, pending);
        }
    }

    private void Keep(int tet, Stack<int> pending)
    {
        _tracker.Step();
        RequireNoLeak(tet);
        _isKept[tet] = true;
        foreach (var face in HalfFace.AllOf(tet))
        {
            if (_isSurfaceFace[face.Index])
                continue;

            int neighbour = _mesh.TwinOf(face).Tet;
            if (_isDropped[neighbour])
                _pocketRim[_mesh.TriangleAt(face).Reversed.Canonical] = face;
            else
                pending.Push(neighbour);
        }
    }

    /// <summary>A flood that reaches an enclosing corner has leaked through the surface.</summary>
    private void RequireNoLeak(int tet)
    {
        var corners = _mesh.CornersOf(tet);
        foreach (int corner in corners)
        {
            if (!SurfaceDelaunay.IsEnclosingCorner(corner))
                continue;
            int cornerOnSurface = corners.ToArray().Max();
            throw RecoveryFailure.Near(_mesh.Points[cornerOnSurface]);
        }
    }

    private void RemoveAllButKept()
    {
        Array.Fill(_mesh.TetAtPoint, Tetrahedralisation.NoTet);
        for (int tet = 0; tet < _isKept.Length; tet++)
        {
            _tracker.Step();
            if (_isKept[tet])
                _mesh.AttachCorners(tet);
            else if (!_mesh.IsRemoved(tet))
                _mesh.Remove(tet);
        }
    }

    /// <summary>Links a new tetrahedron's faces that are on the rim. The others become part of the rim.</summary>
    private void AddPocketTet(TetCorners corners)
    {
        int tet = _mesh.Add(corners);
        foreach (var face in HalfFace.AllOf(tet))
        {
            var triangle = _mesh.TriangleAt(face);
            bool wasOnRim = _pocketRim.Remove(triangle.Canonical, out var twin);
            if (wasOnRim)
                _mesh.Link(face, twin);
            else
                _pocketRim.Add(triangle.Reversed.Canonical, face);
        }
    }

    /// <summary>A surface triangle with the solid behind it, the face that it is if any, and its wall.</summary>
    private readonly record struct SurfaceSide(OrientedTriangle Triangle, HalfFace? Face, HalfFace Wall);
}
