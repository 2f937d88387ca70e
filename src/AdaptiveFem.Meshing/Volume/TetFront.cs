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

    /// <summary>The least distance from a new point to any other, in sizes, so that no edge is too short.</summary>
    private const double Clearance = 0.75;

    /// <summary>The least distance from a new point to a wall, in sizes, so that no cell there is flat.</summary>
    private const double WallClearance = 0.35;

    /// <summary>A point lower than half a size over its face would make a flat tetrahedron. Squared.</summary>
    private const double LeastSquaredHeight = 0.25;

    /// <summary>Such a point is 0.71 sizes high instead, near to the regular 0.82. Squared.</summary>
    private const double FallbackSquaredHeight = 0.5;

    /// <summary>A circumcentre more than two sizes away is too far from the front to be tried. Squared.</summary>
    private const double MostSquaredCircumradius = 4;

    /// <summary>A walk to a new point is given up after so many steps, since it could run in a circle.</summary>
    private const int LongestWalk = 2000;

    /// <summary>
    /// A longer queue is rid of the faces of replaced tetrahedra. A front that runs along a line of small sizes
    /// replaces hundreds of large ones for each point, and their turn would come last.
    /// </summary>
    private const long MostEntriesPerTet = 16;

    /// <summary>
    /// Each point is shifted at random by up to this share of its size. Over a lattice, many would else lie on one
    /// sphere, where rounded tests disagree with each other and leave holes that no point can fill.
    /// </summary>
    private const double Jitter = 1e-5;

    private const string Stage = "placing nodes";

    private static readonly Box s_jitterBox = new(new Point3(-1, -1, -1), new Point3(1, 1, 1));

    private readonly TetCavity _cavity = new(mesh);
    private readonly FrontQueue<QueuedHalfFace> _queue = new(options.Order);

    /// <summary>For each face of the cavity's rim, whether the tetrahedron that had it was finished.</summary>
    private readonly List<bool> _wasFinished = [];
    private bool[] _finished = new bool[mesh.TetCapacity];

    /// <summary>Each is tested against some ten points before its tetrahedron goes, so they are kept.</summary>
    private Circumsphere[] _spheres = GC.AllocateUninitializedArray<Circumsphere>(mesh.TetCapacity);

    /// <summary>For each point, the hint that speeds up the size field near it.</summary>
    private int[] _sizeHints = new int[mesh.Points.Length];

    /// <summary>Advances from the walls.</summary>
    public void Advance(StageTracker tracker)
    {
        FindSpheres(tracker);
        mesh.BoundaryFaces(tracker).ForEach(Push);
        TakeTurns(tracker);
    }

    /// <summary>Takes all tetrahedra as finished but the large ones among some, and advances into those.</summary>
    public void Reopen(IEnumerable<int> tets, StageTracker tracker)
    {
        FindSpheres(tracker);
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

    private void FindSpheres(StageTracker tracker)
    {
        tracker.Begin(Stage, mesh.PointCount);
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

            bool placed = !IsSmall(face.Tet) && TryPlacePointOver(face, _spheres[face.Tet].Centre);
            if (placed && IsOnFront(entry, out var stillOpen))
                Push(stillOpen);
            else if (!placed && !WouldLeaveSeam(face))
                Finish(face.Tet);
        }

        tracker.Begin(Stage, mesh.PointCount);
    }

    /// <summary>Beside a seam lies empty space. Passing a tetrahedron that reaches into it would lead there.</summary>
    private bool WouldLeaveSeam(HalfFace face)
    {
        double size = mesh.Sizes[mesh.TriangleAt(face).A];
        return cuts is not null && _spheres[face.Tet].SquaredRadius > MostSquaredCircumradius * size * size;
    }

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
        _queue.Push(SumOfSizes(triangle), entry);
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

    private double SumOfSizes(OrientedTriangle triangle) =>
        mesh.Sizes[triangle.A] + mesh.Sizes[triangle.B] + mesh.Sizes[triangle.C];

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

    /// <summary>Tries the ideal point over a face, and then the circumcentre of the face's tetrahedron.</summary>
    private bool TryPlacePointOver(HalfFace face, Point3 circumcentre)
    {
        var triangle = mesh.TriangleAt(face);
        double size = SumOfSizes(triangle) / 3;
        var jitter = Jitter * size * s_jitterBox.Scatter(seed: mesh.PointCount);
        if (TryInsert(IdealPointOver(triangle, size) + jitter, face.Tet, triangle))
            return true;

        double squaredRadius = (circumcentre - mesh.Points[triangle.A]).SquaredLength;
        return squaredRadius < MostSquaredCircumradius * size * size
            && TryInsert(circumcentre + jitter, face.Tet, triangle);
    }

    /// <summary>
    /// The point behind a triangle that is one size from its three corners (Kucwaj and Borowik, Algorithm 2, step 5b).
    /// Where the triangle is too wide for that, the point goes over its centroid.
    /// </summary>
    private Point3 IdealPointOver(OrientedTriangle triangle, double size)
    {
        var a = mesh.Points[triangle.A];
        var u = mesh.Points[triangle.B] - a;
        var v = mesh.Points[triangle.C] - a;
        var normal = u.Cross(v);

        // The foot is the triangle's circumcentre.
        var toFoot = (0.5 / normal.SquaredLength) * (u.SquaredLength * v - v.SquaredLength * u).Cross(normal);
        double squaredHeight = size * size - toFoot.SquaredLength;
        if (!(squaredHeight > LeastSquaredHeight * size * size))
        {
            toFoot = (u + v) / 3;
            squaredHeight = FallbackSquaredHeight * size * size;
        }

        return a + toFoot - Math.Sqrt(squaredHeight / normal.SquaredLength) * normal;
    }

    /// <summary>Inserts a point if it is inside the solid, and clear of all other points and of the walls.</summary>
    private bool TryInsert(Point3 position, int nearTet, OrientedTriangle over)
    {
        if (!double.IsFinite(position.SquaredLength))
            return false;
        int tet = mesh.Locate(position, nearTet, LongestWalk);
        if (tet == Tetrahedralisation.NoTet)
            return false;

        double size = SizeAt(position, over);
        if (!TryDig(tet, position, size) || !IsClearOfWalls(position, size) || !_cavity.KeepsAllPoints())
            return false;
        if (mesh.PointCount >= options.MaxNodes)
            throw new NodeLimitException(0, options.MaxNodes);

        int point = FillCavity(position, size);
        _sizeHints[point] = _sizeHints[over.A];
        UpdateFrontInCavity();
        return true;
    }

    /// <summary>The size asked for, but no more than the gradation allows from the triangle's corners.</summary>
    private double SizeAt(Point3 position, OrientedTriangle over)
    {
        double GradedFrom(int corner) =>
            mesh.Sizes[corner] + options.Gradation * (position - mesh.Points[corner]).Length;

        double asked = field.CheckedAt(position, dimension: 3, ref _sizeHints[over.A]);
        double graded = double.MinNative(GradedFrom(over.A), double.MinNative(GradedFrom(over.B), GradedFrom(over.C)));
        double size = Math.Min(asked, graded);
        return limits?.Limit(position, size) ?? size;
    }

    /// <summary>
    /// Digs a cavity whose whole rim the point sees, unless another point is too near. Rounded arithmetic does as a
    /// rule. But four points on a circle make a flat tetrahedron, whose sphere only exact arithmetic can tell. A solid
    /// with its points on one sphere is full of those, and any that is left standing hides a part of the rim.
    /// </summary>
    private bool TryDig(int tet, Point3 position, double size)
    {
        bool isClear = _cavity.Dig(tet, position, new KeptSpheres(_spheres), size, Clearance);
        if (!isClear)
            return false;
        if (_cavity.IsRimSeenFrom(position))
            return true;

        isClear = _cavity.Dig(tet, position, new ExactSpheres(mesh), size, Clearance);
        return isClear && _cavity.IsRimSeenFrom(position);
    }

    /// <summary>Whether a point is clear of the walls in the cavity's rim.</summary>
    private bool IsClearOfWalls(Point3 position, double size)
    {
        var points = mesh.Points;
        foreach (var (triangle, outside, _) in _cavity.Rim)
        {
            if (!outside.IsWall)
                continue;

            double distance = position.DistanceToTriangle(points[triangle.A], points[triangle.B], points[triangle.C]);
            if (distance < WallClearance * size)
                return false;
        }

        return true;
    }

    /// <summary>Adds the point and its tetrahedra, and gives its number.</summary>
    private int FillCavity(Point3 position, double size)
    {
        // The new tetrahedra take over the old ones' numbers, so the old ones' state is saved first.
        _wasFinished.Clear();
        foreach (var rimFace in _cavity.Rim)
            _wasFinished.Add(_finished[rimFace.OldTet]);

        int point = mesh.AddPoint(position, size);
        _cavity.Fill(point);

        if (_finished.Length < mesh.TetCount)
        {
            Array.Resize(ref _finished, mesh.TetCapacity);
            Array.Resize(ref _spheres, mesh.TetCapacity);
        }

        if (_sizeHints.Length < mesh.PointCount)
            Array.Resize(ref _sizeHints, mesh.Points.Length);
        return point;
    }

    private void UpdateFrontInCavity()
    {
        // All that are small are finished before any face is queued, which spares the faces between them.
        var newTets = _cavity.NewTets;
        foreach (int tet in newTets)
        {
            _spheres[tet] = Circumsphere.Of(mesh, tet);
            _finished[tet] = IsSmall(tet);
        }

        var rim = _cavity.Rim;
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
