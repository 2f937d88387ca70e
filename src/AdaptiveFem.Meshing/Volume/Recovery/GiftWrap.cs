using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Recovery;

/// <summary>
/// Fills pockets with their constrained Delaunay tetrahedra by gift wrapping. A front starts as the pockets' rim. Each
/// of its triangles in turn is joined to an apex among the rim's corners, and gives way to the other faces of that
/// tetrahedron. Positive tetrahedra that close the front fill the pockets exactly once.
/// </summary>
internal sealed class GiftWrap
{
    /// <summary>Ends a front that does not close: so many turns are allowed for each triangle of the rim.</summary>
    private const int MostTurnsPerRimTriangle = 100;

    private readonly OrientedTriangle[] _rim;
    private readonly PocketFront _front;
    private readonly PocketApexSearch _apexSearch;
    private readonly Queue<OrientedTriangle> _pending = [];

    /// <param name="delaunay">Gives the points, and settles ties between them.</param>
    /// <param name="rim">The canonical triangles that enclose the pockets, which are behind them.</param>
    public GiftWrap(SurfaceDelaunay delaunay, OrientedTriangle[] rim)
    {
        _rim = rim;
        _front = new PocketFront(delaunay.Mesh, rim);
        _apexSearch = new PocketApexSearch(delaunay, _front);
    }

    /// <summary>Adds the tetrahedra to a list, and gives the triangles that are left open.</summary>
    public IEnumerable<OrientedTriangle> Fill(List<TetCorners> tets, StageTracker tracker)
    {
        foreach (var triangle in _rim)
        {
            tracker.Step();
            Open(triangle);
        }

        int mostTurns = MostTurnsPerRimTriangle * _rim.Length;
        for (int turn = 0; turn < mostTurns && _pending.Count > 0; turn++)
        {
            tracker.Step();
            var triangle = _pending.Dequeue();
            if (_front.Contains(triangle) && _apexSearch.Find(triangle) is int apex)
                Advance(triangle, apex, tets);
        }

        return _front.Triangles;
    }

    private void Advance(OrientedTriangle triangle, int apex, List<TetCorners> tets)
    {
        var (a, b, c) = triangle;
        OrientedTriangle[] otherFaces = [new(apex, b, a), new(apex, c, b), new(apex, a, c)];

        // A face that is on the front only the other way round has filled space where this tetrahedron would be.
        // One that is on it both ways is an inner wall, with a pocket on either side.
        bool overlaps = Array.Exists(otherFaces, face =>
            _front.Contains(face.Reversed.Canonical) && !_front.Contains(face.Canonical)
        );
        if (overlaps)
            return;

        tets.Add(TetCorners.Joining(apex, triangle));
        _front.Remove(triangle);
        foreach (var face in otherFaces)
        {
            bool wasOnFront = _front.Remove(face.Canonical);
            if (!wasOnFront)
                Open(face.Reversed.Canonical);
        }
    }

    private void Open(OrientedTriangle triangle)
    {
        _front.Add(triangle);
        _pending.Enqueue(triangle);
    }
}
