using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>
/// Places the inner points by an advancing front that moves through a live Delaunay tetrahedralisation. The front is
/// the set of faces between finished tetrahedra, or walls, and open ones. Its smallest face goes first, and gets a
/// point over it. Where no point fits, the tetrahedron on the face is simply finished, so the front cannot jam.
/// </summary>
/// <param name="mesh">Tetrahedra that fill the solid, with sizes at their points.</param>
/// <param name="field">The sizes asked for.</param>
/// <param name="limits">Further bounds on the sizes, if any.</param>
/// <param name="options">Gives the gradation, the order of the front and the limit on nodes.</param>
/// <param name="cuts">If given, only faces that cross its cuts are on the front, which then just makes seams.</param>
internal sealed class TetFront(
    Tetrahedralisation mesh,
    SizeField field,
    SizeSources? limits,
    MeshOptions options,
    SpacePartition? cuts = null
)
{
    /// <summary>A tetrahedron with a smaller circumradius, in sizes, needs no point. A regular one has 0.61.</summary>
    private const double FinishedRadius = 0.85;

    /// <summary>
    /// A longer queue is rid of the faces of replaced tetrahedra. A front that runs along a line of small sizes
    /// replaces hundreds of large ones for each point, and their turn would come last.
    /// </summary>
    private const long MostEntriesPerTet = 16;

    private const string Stage = "placing nodes";

    private readonly TetPlacement _placement = new(mesh, field, limits, options);
    private readonly FrontQueue<QueuedHalfFace> _queue = new(options.Order);

    /// <summary>For each face of the cavity's rim, whether the tetrahedron that had it was finished.</summary>
    private readonly List<bool> _wasFinished = [];
    private bool[] _finished = new bool[mesh.TetCapacity];

    /// <summary>Each is tested against some ten points before its tetrahedron goes, so they are kept.</summary>
    private Circumsphere[] _spheres = GC.AllocateUninitializedArray<Circumsphere>(mesh.TetCapacity);

    /// <summary>If not, only the open tetrahedra have theirs, which is quicker where few points are placed.</summary>
    private bool _keepsAllSpheres;

    /// <summary>Advances from the walls.</summary>
    /// <param name="tracker">Takes the progress.</param>
    /// <param name="inSpatialOrder">
    /// Each layer inherits the order of the one before, so this keeps a large front in the cache. It costs a small
    /// mesh about 0.001 of its mean alpha.
    /// </param>
    public void Advance(StageTracker tracker, bool inSpatialOrder)
    {
        tracker.Begin(Stage, mesh.PointCount);
        FindAllSpheres(tracker);

        var walls = mesh.BoundaryFaces(tracker);
        var order = inSpatialOrder
            ? SpatialOrder.Of(walls.Count, wall => mesh.Points[mesh.TriangleAt(walls[wall]).A])
            : Enumerable.Range(0, walls.Count);
        foreach (int wall in order)
            Push(walls[wall]);
        TakeTurns(tracker);
    }

    /// <summary>Takes all tetrahedra as finished but the large ones among some, and advances into those.</summary>
    public void Reopen(List<int> tets, StageTracker tracker)
    {
        tets.ForEach(tet => _spheres[tet] = Circumsphere.Of(mesh, tet));
        Array.Fill(_finished, true);
        List<int> large = [.. tets.Where(tet => !IsSmall(tet)).Distinct()];
        large.ForEach(tet => _finished[tet] = false);
        foreach (int tet in large)
        {
            foreach (var face in HalfFace.AllOf(tet))
            {
                var twin = mesh.TwinOf(face);
                if (twin.IsWall || _finished[twin.Tet])
                    Push(face);
            }
        }

        TakeTurns(tracker);
    }

    private void FindAllSpheres(StageTracker tracker)
    {
        _keepsAllSpheres = true;
        tracker.Blocks(mesh.TetCount, (start, end) =>
        {
            for (int tet = start; tet < end; tet++)
                _spheres[tet] = mesh.IsRemoved(tet) ? default : Circumsphere.Of(mesh, tet);
        });
    }

    /// <summary>Each turn uses up a face or adds a point, so the limit on nodes bounds the turns.</summary>
    private void TakeTurns(StageTracker tracker)
    {
        while (_queue.TryPop(out var entry))
        {
            tracker.Step(mesh.PointCount);
            if (_queue.Count > MostEntriesPerTet * mesh.TetCount)
                _queue.RemoveAll(WasReplaced);
            if (!IsOnFront(entry, out var face))
                continue;

            bool placed = !IsSmall(face.Tet) && TryPlacePointOver(face);
            if (placed && IsOnFront(entry, out var stillOpen))
                Push(stillOpen);
            else if (!placed && !WouldLeaveSeam(face))
                Finish(face.Tet);
        }

        // The parts of a mesh share the limit on nodes by their reports, so the last count must be told too.
        tracker.Begin(Stage, mesh.PointCount);
    }

    /// <summary>Beside a seam lies empty space. Passing a tetrahedron that reaches into it would lead there.</summary>
    private bool WouldLeaveSeam(HalfFace face) =>
        cuts is not null && TetPlacement.IsFar(_spheres[face.Tet].SquaredRadius, mesh.Sizes[mesh.TriangleAt(face).A]);

    /// <summary>Queues a face of the front, given as its open tetrahedron sees it.</summary>
    private void Push(HalfFace openFace)
    {
        var triangle = mesh.TriangleAt(openFace);
        if (cuts is not null && IsInOnePart(triangle, cuts))
            return;

        // The open tetrahedron is likely to be replaced, so the face is kept by its finished side where it has one.
        var twin = mesh.TwinOf(openFace);
        var kept = twin.IsWall ? openFace : twin;
        var entry = new QueuedHalfFace(kept, mesh.CornersOf(kept.Tet)[0]);
        _queue.Push(mesh.SumOfSizes(triangle), entry);
    }

    private bool IsInOnePart(OrientedTriangle triangle, SpacePartition partition)
    {
        int part = partition.PartOf(mesh.Points[triangle.A]);
        return part == partition.PartOf(mesh.Points[triangle.B]) && part == partition.PartOf(mesh.Points[triangle.C]);
    }

    /// <summary>Whether a queued face is still on the front. If so, gives it as its open tetrahedron sees it.</summary>
    private bool IsOnFront(QueuedHalfFace entry, out HalfFace openFace)
    {
        var face = entry.Face;
        var twin = mesh.TwinOf(face);
        openFace = twin.IsWall ? face : twin;

        if (WasReplaced(entry))
            return false;
        if (twin.IsWall)
            return !_finished[face.Tet];
        return _finished[face.Tet] && !_finished[twin.Tet];
    }

    private bool WasReplaced(QueuedHalfFace entry) => mesh.CornersOf(entry.Face.Tet)[0] != entry.FirstCorner;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSmall(int tet)
    {
        double[] sizes = mesh.Sizes;
        var corners = mesh.CornersOf(tet);
        double meanSize = (sizes[corners[0]] + sizes[corners[1]] + sizes[corners[2]] + sizes[corners[3]]) / 4;
        double largestRadius = FinishedRadius * meanSize;
        return _spheres[tet].SquaredRadius <= largestRadius * largestRadius;
    }

    /// <summary>Moves the front past a tetrahedron.</summary>
    private void Finish(int tet)
    {
        _finished[tet] = true;
        foreach (var face in HalfFace.AllOf(tet))
        {
            var twin = mesh.TwinOf(face);
            if (!twin.IsWall && !_finished[twin.Tet])
                Push(twin);
        }
    }

    private bool TryPlacePointOver(HalfFace face)
    {
        var circumcentre = _spheres[face.Tet].Centre;
        bool hasRoom = _keepsAllSpheres
            ? _placement.TryMakeRoom(face, circumcentre, new KeptSpheres(_spheres))
            : _placement.TryMakeRoom(face, circumcentre, new RoundedSpheres(mesh));
        if (!hasRoom)
            return false;

        // The new tetrahedra take over the old ones' numbers, so the old ones' state is saved first.
        _wasFinished.Clear();
        foreach (var rimFace in _placement.Cavity.Rim)
            _wasFinished.Add(_finished[rimFace.OldTet]);

        _placement.Insert();
        if (_finished.Length < mesh.TetCount)
        {
            Array.Resize(ref _finished, mesh.TetCapacity);
            Array.Resize(ref _spheres, mesh.TetCapacity);
        }

        UpdateFrontInCavity();
        return true;
    }

    private void UpdateFrontInCavity()
    {
        // All that are small are finished before any face is queued, which spares the faces between them.
        var newTets = _placement.Cavity.NewTets;
        foreach (int tet in newTets)
        {
            _spheres[tet] = Circumsphere.Of(mesh, tet);
            _finished[tet] = IsSmall(tet);
        }

        var rim = _placement.Cavity.Rim;
        for (int i = 0; i < rim.Length; i++)
        {
            int tet = newTets[i];
            if (_finished[tet])
            {
                Finish(tet);
                continue;
            }

            // A rim face that was on the front already is still queued by its finished side. A wall has no such side.
            var outside = rim[i].Outside;
            bool needsQueueing = outside.IsWall || (_wasFinished[i] && _finished[outside.Tet]);
            if (needsQueueing)
                Push(HalfFace.Of(tet, oppositeCorner: 0));
        }
    }

    /// <summary>A face in the queue.</summary>
    /// <param name="Face">Its finished side or, at a wall, its only side.</param>
    /// <param name="FirstCorner">
    /// Tells whether that tetrahedron is still there: one that takes over its number has a newer point first.
    /// </param>
    private readonly record struct QueuedHalfFace(HalfFace Face, int FirstCorner);
}
