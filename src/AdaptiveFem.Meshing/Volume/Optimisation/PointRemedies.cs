using System.Runtime.InteropServices;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// The costly remedies for a poor tetrahedron that no flip removes: moving its corners, removing one of them, and
/// adding a point. Each tells whether it changed anything, and then lists the tetrahedra in <see cref="ChangedTets"/>.
/// </summary>
internal sealed class PointRemedies(
    Tetrahedralisation mesh,
    SlidingConstraints constraints,
    TetFlips flips,
    Setbacks setbacks,
    int maxNodes
)
{
    /// <summary>A move must raise the worst score by this much, since it sends tetrahedra back to the queue.</summary>
    private const double LeastMoveGain = 0.003;

    /// <summary>Once the tetrahedron has gained this much, its other corners are left alone.</summary>
    private const double SufficientMoveGain = 0.05;

    /// <summary>A new point costs a node, so it must raise the worst score by this factor.</summary>
    private const double LeastInsertionFactor = 1.05;

    /// <summary>And by this much besides, which counts where the score was about zero.</summary>
    private const double LeastInsertionGain = 1e-4;

    private readonly PlacementSearch _search = new(mesh);
    private readonly TetCavity _cavity = new(mesh);
    private readonly EdgeRing _ring = new(mesh);
    private readonly List<HalfFace> _faces = [];

    /// <summary>The tetrahedra that the last remedy made or reshaped, perhaps with repeats.</summary>
    public List<int> ChangedTets { get; } = [];

    public bool TryMoveCorners(int tet, double score)
    {
        ChangedTets.Clear();
        foreach (int corner in mesh.CornersOf(tet))
        {
            if (constraints.IsFixed(corner) || setbacks.IsHopeless(corner, corner))
                continue;

            bool moved = TryMove(corner);
            setbacks.NoteSearch(corner, corner);
            if (moved && mesh.Score(tet) > score + SufficientMoveGain)
                break;
        }

        return ChangedTets.Count > 0;
    }

    /// <summary>Collapses a corner that is inside the solid into another corner.</summary>
    public bool TryRemoveCorner(int tet)
    {
        ChangedTets.Clear();
        var corners = mesh.CornersOf(tet);
        foreach (int corner in corners)
        {
            if (!constraints.IsInside(corner))
                continue;
            foreach (int other in corners)
            {
                if (other != corner && flips.TryCollapse(corner, into: other))
                {
                    ChangedTets.AddRange(flips.NewTets);
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Tries a new point near each edge that is inside the solid.</summary>
    public bool TryAddPoint(int tet)
    {
        ChangedTets.Clear();
        if (mesh.PointCount >= maxNodes)
            return false;

        for (int edge = 0; edge < EdgeRing.EdgesPerTet; edge++)
        {
            _ring.Gather(tet, edge);
            if (_ring.IsOnBoundary || setbacks.IsHopeless(_ring.A, _ring.B))
                continue;
            if (TryAddPointInRing(tet))
                return true;
            setbacks.NoteSearch(_ring.A, _ring.B);
        }

        return false;
    }

    private bool TryMove(int point)
    {
        _search.Triangles.Clear();
        foreach (var face in mesh.FacesOpposite(point, _faces))
            _search.Triangles.Add(mesh.TriangleAt(face));

        var best = _search.Run(mesh.Points[point], constraints.ProjectionFor(point));
        if (best.Score < best.ScoreAtStart + LeastMoveGain)
            return false;

        mesh.Points[point] = best.Place;
        foreach (var face in _faces)
            ChangedTets.Add(face.Tet);
        setbacks.NoteChanges(CollectionsMarshal.AsSpan(ChangedTets)[^_faces.Count..]);
        return true;
    }

    /// <summary>
    /// Starts at the middle of the ring's edge, with the ring as the room to move in. If that gains too little, goes
    /// on from the best place there, with that place's Delaunay cavity as the room.
    /// </summary>
    private bool TryAddPointInRing(int tet)
    {
        var middle = 0.5 * (mesh.Points[_ring.A] + mesh.Points[_ring.B]);
        double size = (mesh.Sizes[_ring.A] + mesh.Sizes[_ring.B]) / 2;

        _cavity.Take(_ring.Tets);
        var inRing = SearchCavity(middle);
        if (TryFillCavity(inRing, size))
            return true;

        bool isDug = _cavity.Dig(tet, inRing.Place, new RoundedSpheres(mesh));
        if (!isDug || !_cavity.KeepsAllPoints())
            return false;
        var inDelaunayCavity = SearchCavity(inRing.Place);
        return TryFillCavity(inDelaunayCavity, size);
    }

    private PlacementSearch.Placement SearchCavity(Point3 start)
    {
        _search.Triangles.Clear();
        foreach (var rimFace in _cavity.Rim)
            _search.Triangles.Add(rimFace.Triangle);
        return _search.Run(start, MoveProjection.Identity);
    }

    private bool TryFillCavity(PlacementSearch.Placement placement, double size)
    {
        double worstBefore = double.MaxValue;
        foreach (int tet in _cavity.OldTets)
            worstBefore = Math.Min(worstBefore, mesh.Score(tet));

        double scoreToBeat = Math.Max(0, worstBefore) * LeastInsertionFactor + LeastInsertionGain;
        if (!(placement.Score > scoreToBeat))
            return false;

        int point = mesh.AddPoint(placement.Place, size);
        _cavity.Fill(point);
        ChangedTets.AddRange(_cavity.NewTets);
        return true;
    }
}
