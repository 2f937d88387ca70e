using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// Changes of connection that raise the worst score among the tetrahedra that they replace: removing an edge,
/// removing a face, and collapsing a point into its neighbour. No point moves.
/// </summary>
internal sealed class TetFlips
{
    /// <summary>A change must raise the score by this much, so that rounding cannot undo and redo it.</summary>
    private const double LeastGain = 1e-4;

    private readonly Tetrahedralisation _mesh;
    private readonly EdgeRemoval _removal;
    private readonly EdgeRemoval _removalBeyondWall;
    private readonly TetReplacement _replacement;
    private readonly List<int> _oldTets = [];
    private readonly List<HalfFace> _faces = [];

    public TetFlips(Tetrahedralisation mesh)
    {
        _mesh = mesh;
        _removal = new EdgeRemoval(mesh);
        _removalBeyondWall = new EdgeRemoval(mesh);
        _replacement = new TetReplacement(mesh);
    }

    /// <summary>The tetrahedra that the last change made.</summary>
    public List<int> NewTets => _replacement.NewTets;

    /// <summary>Removes an edge or a face of a tetrahedron, if all that take its place beat its score.</summary>
    public bool TryFlip(int tet, double score)
    {
        double scoreToBeat = Math.Max(0, score) + LeastGain;
        for (int edge = 0; edge < EdgeRing.EdgesPerTet; edge++)
        {
            if (TryRemoveEdge(tet, edge, scoreToBeat))
                return true;
        }

        foreach (var face in HalfFace.AllOf(tet))
        {
            if (TryRemoveFace(face, scoreToBeat))
                return true;
        }

        return false;
    }

    /// <summary>Merges a point inside the solid into a neighbour, if that raises the worst score around it.</summary>
    public bool TryCollapse(int point, int into)
    {
        _replacement.Planned.Clear();
        _oldTets.Clear();
        double worstAfter = double.MaxValue;
        foreach (var face in _mesh.FacesOpposite(point, _faces))
        {
            _oldTets.Add(face.Tet);
            bool vanishes = _mesh.CornersOf(face.Tet).Contains(into);
            if (vanishes)
                continue;

            var stretched = TetCorners.Joining(into, _mesh.TriangleAt(face));
            _replacement.Planned.Add(stretched);
            worstAfter = Math.Min(worstAfter, _mesh.Score(stretched));
            if (worstAfter <= 0)
                return false;
        }

        if (!_oldTets.Exists(tet => worstAfter >= _mesh.Score(tet) + LeastGain))
            return false;

        _replacement.Replace(_oldTets);
        _mesh.TetAtPoint[point] = Tetrahedralisation.NoTet;
        return true;
    }

    private bool TryRemoveEdge(int tet, int edge, double scoreToBeat)
    {
        var ring = _removal.Ring;
        ring.Gather(tet, edge);
        if (!_removal.TryPlan(scoreToBeat))
            return false;
        if (ring.IsOnBoundary && ring.FirstWall.IsInnerWall)
            return TryRemoveOnBothSides(scoreToBeat);

        _removal.Apply(_replacement);
        return true;
    }

    /// <summary>Carries out the planned removal of an edge on an inner wall, if the other side allows it.</summary>
    private bool TryRemoveOnBothSides(double scoreToBeat)
    {
        var ring = _removal.Ring;
        _removalBeyondWall.Ring.GatherBetween(_mesh.AcrossWall(ring.FirstFace).Tet, ring.A, ring.B);
        if (!_removalBeyondWall.TryPlan(scoreToBeat))
            return false;

        _removal.Apply(_replacement);
        int[] onThisSide = [.. NewTets];
        _removalBeyondWall.Apply(_replacement);
        NewTets.AddRange(onThisSide);
        return true;
    }

    /// <summary>The 2-3 flip: replaces the two tetrahedra at a face by three around the edge through it.</summary>
    private bool TryRemoveFace(HalfFace face, double scoreToBeat)
    {
        var twin = _mesh.TwinOf(face);
        if (twin.IsWall)
            return false;

        var (a, b, c) = _mesh.TriangleAt(face);
        int near = _mesh.PointOpposite(face);
        int far = _mesh.PointOpposite(twin);
        ReadOnlySpan<TetCorners> newTets = [new(near, far, a, b), new(near, far, b, c), new(near, far, c, a)];
        if (!(_mesh.WorstScore(newTets[0], newTets[1], newTets[2]) > scoreToBeat))
            return false;

        _replacement.Planned.Clear();
        _replacement.Planned.AddRange(newTets);
        _replacement.Replace([face.Tet, twin.Tet]);
        return true;
    }
}
