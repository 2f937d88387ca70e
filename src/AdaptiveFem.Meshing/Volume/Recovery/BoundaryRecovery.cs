using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Volume.Recovery;

/// <summary>
/// Fills a surface with tetrahedra that have no points but the surface's, refining it as needed. Each round
/// <list type="number">
/// <item>splits the creases until they are edges of the points' Delaunay tetrahedralisation. A constrained one then
/// exists (Shewchuk 1998), even for Schoenhardt's polyhedron and its kin;</item>
/// <item>flips edges within pieces where the tetrahedra have the other diagonal;</item>
/// <item>plans that constrained tetrahedralisation by <see cref="Carving"/>, and is done if the plan is whole;</item>
/// <item>or else splits triangles at the places where rounding has spoilt it.</item>
/// </list>
/// </summary>
internal sealed class BoundaryRecovery
{
    /// <summary>Nothing proves that recovery ends in floating point, so it gives up after so many rounds.</summary>
    private const int MostRounds = 60;

    /// <summary>Bounds the flipping in one round. What is still missing then is left to the carving.</summary>
    private const int MostFlipSweeps = 60;

    /// <summary>Splitting counts as endless at this many times the surface's first points, plus an allowance.</summary>
    private const int MostGrowth = 30;

    /// <summary>That allowance: a surface of few points can need many at a narrow gap.</summary>
    private const int PointAllowance = 200_000;

    /// <summary>An edge below this share of its coordinates is too near to rounding to be split.</summary>
    private const double ShortestRelativeEdge = 1e-13;

    /// <summary>Where the last resort splits an edge: off its middle, so as not to repeat a symmetry.</summary>
    private const double LastResortShare = 0.4;

    private readonly BoundarySurface _surface;
    private readonly SurfaceDelaunay _delaunay;
    private readonly int _mostPoints;
    private readonly int _maxNodes;
    private readonly StageTracker _tracker;

    /// <summary>For each surface point, the last sweep in which anything around it changed.</summary>
    private readonly List<int> _lastChange;

    /// <summary>Counts the passes over the surface, of all kinds.</summary>
    private int _sweep;

    private BoundaryRecovery(BoundarySurface surface, int maxNodes, StageTracker tracker)
    {
        tracker.Begin("recovering the boundary", surface.Points.Count);
        _surface = surface;
        _maxNodes = maxNodes;
        _tracker = tracker;
        _mostPoints = MostGrowth * surface.Points.Count + PointAllowance;
        _lastChange = [.. new int[surface.Points.Count]];
        _delaunay = new SurfaceDelaunay(surface, tracker);
        RequireWithinNodeLimit();
    }

    /// <summary>Gives the tetrahedra, with points numbered as in <see cref="SurfaceDelaunay"/>.</summary>
    /// <param name="surface">The surface, which is changed to match the tetrahedra.</param>
    /// <param name="isInner">Tells of a piece whether the solid lies on both its sides.</param>
    /// <param name="forbidFlatTets">
    /// Four points on a circle give a tetrahedron without volume, which flips as a rule remove later. With this set,
    /// points are added until there is none.
    /// </param>
    /// <param name="maxNodes">The limit on the surface's points.</param>
    /// <param name="tracker">Follows the work, and may end it.</param>
    public static Tetrahedralisation Fill(
        BoundarySurface surface,
        Predicate<int> isInner,
        bool forbidFlatTets,
        int maxNodes,
        StageTracker tracker
    ) => new BoundaryRecovery(surface, maxNodes, tracker).Run(isInner, forbidFlatTets);

    private Tetrahedralisation Run(Predicate<int> isInner, bool forbidFlatTets)
    {
        int round = 0;
        while (true)
        {
            int firstSweep = _sweep;
            SplitMissingCreases();
            FlipMissingDiagonals(firstSweep);

            var carving = new Carving(_delaunay, _surface, isInner, forbidFlatTets, _tracker);
            var failedPoints = carving.PlanPockets();
            if (failedPoints.Count == 0)
            {
                carving.Apply();
                return _delaunay.Mesh;
            }

            if (round == MostRounds)
                throw RecoveryFailure.Near(_surface.Points[failedPoints.Min()]);
            round++;

            bool changed = MendMissingTriangles(failedPoints);
            if (!changed)
                SplitLongestEdge(failedPoints);
        }
    }

    /// <summary>Each sweep but the last adds a point, and <see cref="Split"/> bounds those.</summary>
    private void SplitMissingCreases()
    {
        while (true)
        {
            bool changed = SweepEdges(changedSince: _sweep, TrySplitMissingCrease);
            if (!changed)
                return;
        }
    }

    private void FlipMissingDiagonals(int changedSince)
    {
        for (int sweeps = 0; sweeps < MostFlipSweeps; sweeps++)
        {
            bool changed = SweepEdges(changedSince, TryFlipToMatch);
            if (!changed)
                return;
            changedSince = _sweep;
        }
    }

    /// <summary>Tries a remedy on each half-edge whose ends have both changed. Tells whether any was applied.</summary>
    private bool SweepEdges(int changedSince, Func<int, bool> tryRemedy)
    {
        _sweep++;
        var edges = _surface.Edges;
        int edgeCount = _surface.EdgeCount;
        bool changed = false;
        for (int edge = 0; edge < edgeCount; edge++)
        {
            _tracker.Step(_surface.Points.Count);
            if (_lastChange[edges.Origin[edge]] >= changedSince && _lastChange[edges.Target(edge)] >= changedSince)
                changed |= tryRemedy(edge);
        }

        return changed;
    }

    /// <summary>Flips or splits a side of each missing triangle at these points. Tells whether there was one.</summary>
    private bool MendMissingTriangles(HashSet<int> points)
    {
        _sweep++;
        int triangleCount = _surface.TriangleCount;
        bool changed = false;
        for (int triangle = 0; triangle < triangleCount; triangle++)
        {
            _tracker.Step(_surface.Points.Count);
            var corners = _surface.CornersOf(triangle);
            bool isAtPoints = points.Contains(corners[0]) || points.Contains(corners[1]) || points.Contains(corners[2]);
            if (isAtPoints && _delaunay.FindFace(_delaunay.MeshTriangleOf(triangle)) is null)
            {
                MendTriangle(triangle);
                changed = true;
            }
        }

        return changed;
    }

    private void MendTriangle(int triangle)
    {
        if (MissingSideOf(triangle) is not int side)
        {
            Split(_surface.LongestSideOf(triangle), 0.5);
            return;
        }

        if (_surface.IsCrease(side))
        {
            SplitCrease(side);
            return;
        }

        bool flipped = TryFlipToMatch(side);
        if (!flipped)
            Split(side, 0.5);
    }

    /// <summary>A side of a triangle that the tetrahedra lack, and a crease before any other.</summary>
    private int? MissingSideOf(int triangle)
    {
        int? firstMissing = null;
        foreach (int side in BoundarySurface.SidesOf(triangle))
        {
            if (!IsMissing(side))
                continue;
            if (_surface.IsCrease(side))
                return side;
            firstMissing ??= side;
        }

        return firstMissing;
    }

    /// <summary>The last resort, where the carving fails although no triangle is missing there.</summary>
    private void SplitLongestEdge(HashSet<int> points)
    {
        var edges = Enumerable.Range(0, _surface.EdgeCount).Where(edge => points.Contains(_surface.Edges.Origin[edge]));
        int longest = edges.MaxBy(edge => _surface.Along(edge).SquaredLength);
        Split(longest, LastResortShare);
    }

    private bool TrySplitMissingCrease(int edge)
    {
        if (!_surface.IsFirstAlong(edge) || !_surface.IsCrease(edge) || !IsMissing(edge))
            return false;

        SplitCrease(edge);
        return true;
    }

    /// <summary>Among points on one circle the other diagonal is as good, and the tetrahedra may have that.</summary>
    private bool TryFlipToMatch(int edge)
    {
        if (_surface.IsCrease(edge) || !_surface.IsOtherDiagonalNearDelaunay(edge))
            return false;
        if (!IsMissing(edge) || !_surface.CanFlip(edge))
            return false;

        var edges = _surface.Edges;
        if (!_delaunay.HasEdge(edges.Apex(edge), edges.Apex(edges.Twin[edge])))
            return false;

        _surface.Flip(edge);
        TouchTrianglesAt(edge);
        return true;
    }

    private bool IsMissing(int edge) => !_delaunay.HasEdge(_surface.Edges.Origin[edge], _surface.Edges.Target(edge));

    private void SplitCrease(int edge) => Split(edge, CreaseSplit.ShareOf(edge, _surface, _delaunay));

    /// <summary>Puts a point into both the surface and the tetrahedra, at a share of the way along an edge.</summary>
    private void Split(int edge, double share)
    {
        var position = _surface.PointOn(edge, share);
        bool isTooShort = _surface.LengthOf(edge) < ShortestRelativeEdge * position.Magnitude;
        if (isTooShort || _surface.Points.Count >= _mostPoints)
            throw RecoveryFailure.Near(position);

        int origin = _surface.Edges.Origin[edge];
        TouchTrianglesAt(edge);
        _lastChange.Add(_sweep);
        _surface.Split(edge, position, Touch);
        _delaunay.InsertLatestPoint(origin, Touch);
        RequireWithinNodeLimit();
    }

    private void RequireWithinNodeLimit()
    {
        if (_delaunay.InsertedCount > _maxNodes)
            throw new NodeLimitException(0, _maxNodes);
    }

    private void Touch(int point) => _lastChange[point] = _sweep;

    private void TouchTrianglesAt(int edge)
    {
        foreach (int halfEdge in _surface.AllAlong(edge))
        {
            foreach (int corner in _surface.CornersOf(TriangleOf(halfEdge)))
                Touch(corner);
        }
    }
}
