using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// Puts a point at the middle of an edge, inside the solid or on its boundary, and cuts each tetrahedron around the
/// edge in two. That needs no Delaunay property, and so serves an improved mesh.
/// </summary>
internal sealed class EdgeBisection(Tetrahedralisation mesh)
{
    private readonly EdgeRing _firstRing = new(mesh);

    /// <summary>Inner walls part the tetrahedra around an edge into several rings.</summary>
    private readonly List<EdgeRing> _rings = [];
    private readonly TetReplacement _replacement = new(mesh);

    /// <summary>The two halves of each tetrahedron that was around the last edge.</summary>
    public List<int> NewTets { get; } = [];

    /// <summary>Halves an edge, unless it is gone or a half of a tetrahedron would have no volume.</summary>
    /// <param name="from">One end.</param>
    /// <param name="to">The other end.</param>
    /// <param name="size">The most that the new point's size may be.</param>
    public bool TryHalve(int from, int to, double size)
    {
        if (!_firstRing.TryGatherBetween(from, to))
            return false;

        GatherRingsBeyondWalls();
        var position = mesh.MiddleOf(from, to);
        if (!_rings.TrueForAll(ring => AllHalvesHaveVolume(ring, position)))
            return false;

        double sizeOfEnds = (mesh.Sizes[from] + mesh.Sizes[to]) / 2;
        int middle = mesh.AddPoint(position, Math.Min(size, sizeOfEnds));
        NewTets.Clear();
        foreach (var ring in _rings)
            Halve(ring, middle);
        return true;
    }

    /// <summary>The corners of a ring's i-th tetrahedron that are not on the edge.</summary>
    private static (int First, int Second) PointsOfTet(EdgeRing ring, int i) =>
        (ring.Points[i], ring.Points[(i + 1) % ring.Points.Count]);

    private void GatherRingsBeyondWalls()
    {
        _rings.Clear();
        _rings.Add(_firstRing);
        for (int i = 0; i < _rings.Count && _rings[i].IsOnBoundary; i++)
        {
            AddRingBeyond(_rings[i].FirstFace);
            AddRingBeyond(_rings[i].LastFace);
        }
    }

    private void AddRingBeyond(HalfFace face)
    {
        if (!mesh.TwinOf(face).IsInnerWall)
            return;

        int tet = mesh.AcrossWall(face).Tet;
        if (_rings.Exists(ring => ring.Tets.Contains(tet)))
            return;

        var beyond = new EdgeRing(mesh);
        beyond.GatherBetween(tet, _firstRing.A, _firstRing.B);
        _rings.Add(beyond);
    }

    private bool AllHalvesHaveVolume(EdgeRing ring, Point3 middle)
    {
        var points = mesh.Points;
        for (int i = 0; i < ring.Tets.Count; i++)
        {
            var (first, second) = PointsOfTet(ring, i);
            double scoreAtA = TetShape.Score(points[ring.A], middle, points[first], points[second]);
            double scoreAtB = TetShape.Score(middle, points[ring.B], points[first], points[second]);
            if (scoreAtA <= 0 || scoreAtB <= 0)
                return false;
        }

        return true;
    }

    private void Halve(EdgeRing ring, int middle)
    {
        _replacement.Planned.Clear();
        for (int i = 0; i < ring.Tets.Count; i++)
        {
            var (first, second) = PointsOfTet(ring, i);
            _replacement.Planned.Add(new TetCorners(ring.A, middle, first, second));
            _replacement.Planned.Add(new TetCorners(middle, ring.B, first, second));
        }

        _replacement.Replace(ring.Tets);
        NewTets.AddRange(_replacement.NewTets);
        if (ring.IsOnBoundary)
            LinkWalls(ring, _replacement.NewTets);
    }

    /// <summary>The halves of the two boundary triangles keep their pieces, which differ at a crease.</summary>
    private void LinkWalls(EdgeRing ring, List<int> halves)
    {
        foreach (int half in halves[..2])
            mesh.Link(mesh.FaceOpposite(half, ring.Points[1]), ring.FirstWall);
        foreach (int half in halves[^2..])
            mesh.Link(mesh.FaceOpposite(half, ring.Points[^2]), ring.LastWall);
    }
}
