using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>
/// Bowyer-Watson insertion in space, in two steps so that a point can be judged before anything changes.
/// <see cref="Dig"/> gathers the tetrahedra that must give way to the point, and the faces that enclose them, which
/// are the rim. <see cref="Fill"/> replaces those tetrahedra by one from the point to each face of the rim.
/// </summary>
internal sealed class TetCavity(Tetrahedralisation mesh)
{
    private const int FirstCapacity = 128;

    private readonly List<int> _oldTets = [];
    private readonly List<int> _newTets = [];
    private readonly List<RimFace> _rim = [];
    private readonly RimEdgeTable _rimEdges = new();
    private readonly SmallRimTable _smallRim = new();
    private readonly PointPlaces.Tickets _tickets = new();

    /// <summary>While digging, the face by which each tetrahedron of the cavity was entered.</summary>
    private HalfFace[] _entries = new HalfFace[FirstCapacity];

    /// <summary>While digging, the faces of the rim, from within.</summary>
    private HalfFace[] _rimFaces = new HalfFace[FirstCapacity];

    public ReadOnlySpan<RimFace> Rim => CollectionsMarshal.AsSpan(_rim);

    public ReadOnlySpan<int> OldTets => CollectionsMarshal.AsSpan(_oldTets);

    /// <summary>After <see cref="Fill"/>, the tetrahedron on each rim face. Its first corner is the point.</summary>
    public ReadOnlySpan<int> NewTets => CollectionsMarshal.AsSpan(_newTets);

    /// <summary>Gathers the tetrahedra whose circumspheres hold a point, as far as walls let it.</summary>
    /// <param name="startTet">The tetrahedron from which the cavity grows. It is taken untested.</param>
    /// <param name="point">The point to make room for.</param>
    /// <param name="spheres">How spheres are tested. Unless that is exact, the caller must check the cavity.</param>
    /// <param name="size">The size wanted at the point.</param>
    /// <param name="clearance">The least distance from the point to a corner, in the mean of their sizes.</param>
    /// <returns>False if a corner is within the clearance. The cavity is then incomplete.</returns>
    public bool Dig<TSpheres>(int startTet, Point3 point, TSpheres spheres, double size = 0, double clearance = 0)
        where TSpheres : struct, ISphereTest
    {
        // The sphere tests cannot be predicted. So each face is written to both lists, and counted in at most one.
        int[] marks = mesh.Marks;
        int outside = mesh.NewMark();
        int inside = mesh.NewMark();
        int entryCount = 1;
        int rimCount = 0;
        _entries[0] = HalfFace.Of(startTet, 0);
        marks[startTet] = inside;
        _rim.Clear();
        _oldTets.Clear();
        foreach (int corner in mesh.CornersOf(startTet)[1..])
        {
            if (IsTooNear(corner, point, size, clearance))
                return false;
        }

        for (int i = 0; i < entryCount; i++)
        {
            if (IsTooNear(mesh.PointOpposite(_entries[i]), point, size, clearance))
                return false;
            if (Math.Max(entryCount, rimCount) + HalfFace.PerTet > _entries.Length)
                GrowLists();

            _oldTets.Add(_entries[i].Tet);
            foreach (var face in HalfFace.AllOf(_entries[i].Tet))
            {
                var twin = mesh.TwinOf(face);
                _rimFaces[rimCount] = face;
                if (twin.IsWall)
                {
                    rimCount++;
                    continue;
                }

                int mark = marks[twin.Tet];
                bool isTested = TSpheres.IsQuick || mark < outside;
                int holds = isTested && spheres.Holds(twin.Tet, point) ? 1 : 0;
                int wasInside = mark == inside ? 1 : 0;
                int isInside = holds | wasInside;
                marks[twin.Tet] = outside + isInside;
                _entries[entryCount] = twin;
                entryCount += isInside - wasInside;
                rimCount += 1 - isInside;
            }
        }

        ListRim(_rimFaces.AsSpan(0, rimCount));
        return true;
    }

    /// <summary>Takes these tetrahedra as the cavity, in place of digging.</summary>
    public void Take(List<int> tets)
    {
        _oldTets.Clear();
        _oldTets.AddRange(tets);

        int inside = mesh.NewMark();
        foreach (int tet in tets)
            mesh.Marks[tet] = inside;

        _rim.Clear();
        foreach (int tet in tets)
        {
            foreach (var face in HalfFace.AllOf(tet))
            {
                var twin = mesh.TwinOf(face);
                if (twin.IsWall || mesh.Marks[twin.Tet] != inside)
                    _rim.Add(new RimFace(mesh.TriangleAt(face), twin, tet));
            }
        }
    }

    /// <summary>Whether a point is behind every face of the rim, so that it can be joined to them.</summary>
    public bool IsRimSeenFrom(Point3 point)
    {
        foreach (var face in Rim)
        {
            if (mesh.Behind(face.Triangle, point) <= 0)
                return false;
        }

        return true;
    }

    /// <summary>Whether every corner of a dug cavity is on its rim, so that filling it loses no point.</summary>
    public bool KeepsAllPoints()
    {
        // Euler's formula for a closed surface of triangles without handles.
        int rimPoints = _rim.Count / 2 + 2;
        return CountCorners() == rimPoints;
    }

    /// <summary>Joins a point, which must lie behind every rim face, to the rim.</summary>
    public void Fill(int point)
    {
        foreach (int tet in OldTets)
            mesh.Remove(tet);

        _newTets.Clear();
        foreach (ref readonly var face in Rim)
        {
            int tet = mesh.Add(TetCorners.Joining(point, face.Triangle));
            _newTets.Add(tet);
            mesh.Link(HalfFace.Of(tet, 0), face.Outside);
        }

        if (_rim.Count <= SmallRimTable.MostFaces)
            LinkInSmallRim();
        else
            LinkInLargeRim();
    }

    private void GrowLists()
    {
        Array.Resize(ref _entries, 2 * _entries.Length);
        Array.Resize(ref _rimFaces, _entries.Length);
    }

    private void ListRim(ReadOnlySpan<HalfFace> faces)
    {
        CollectionsMarshal.SetCount(_rim, faces.Length);
        var rim = CollectionsMarshal.AsSpan(_rim);
        for (int i = 0; i < faces.Length; i++)
            rim[i] = new RimFace(mesh.TriangleAt(faces[i]), mesh.TwinOf(faces[i]), faces[i].Tet);
    }

    /// <summary>Two new faces stand on each edge of the rim, whose triangles run along it in opposite ways.</summary>
    private void LinkInSmallRim()
    {
        var rim = Rim;
        var tets = NewTets;
        var table = _smallRim;
        using var numbering = new PointPlaces(_tickets, mesh.Points.Length);
        Span<OrientedTriangle> places = stackalloc OrientedTriangle[rim.Length];
        for (int i = 0; i < rim.Length; i++)
        {
            int a = numbering.Of(rim[i].Triangle.A);
            int b = numbering.Of(rim[i].Triangle.B);
            int c = numbering.Of(rim[i].Triangle.C);
            places[i] = new OrientedTriangle(a, b, c);
            table[b, c] = HalfFace.Of(tets[i], 1);
            table[c, a] = HalfFace.Of(tets[i], 2);
            table[a, b] = HalfFace.Of(tets[i], 3);
        }

        for (int i = 0; i < rim.Length; i++)
        {
            var (a, b, c) = places[i];
            mesh.SetTwin(HalfFace.Of(tets[i], 1), table[c, b]);
            mesh.SetTwin(HalfFace.Of(tets[i], 2), table[a, c]);
            mesh.SetTwin(HalfFace.Of(tets[i], 3), table[b, a]);
        }
    }

    private void LinkInLargeRim()
    {
        _rimEdges.Reset(_rim.Count);
        for (int i = 0; i < _rim.Count; i++)
        {
            var (a, b, c) = _rim[i].Triangle;
            LinkAtRimEdge(HalfFace.Of(_newTets[i], 1), b, c);
            LinkAtRimEdge(HalfFace.Of(_newTets[i], 2), c, a);
            LinkAtRimEdge(HalfFace.Of(_newTets[i], 3), a, b);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTooNear(int corner, in Point3 point, double size, double clearance)
    {
        double meanSize = (size + mesh.Sizes[corner]) / 2;
        double leastSquaredDistance = clearance * clearance * meanSize * meanSize;
        return (mesh.Points[corner] - point).SquaredLength < leastSquaredDistance;
    }

    /// <summary>Each tetrahedron but the first brings one corner, opposite the face by which it was entered.</summary>
    private int CountCorners()
    {
        using var numbering = new PointPlaces(_tickets, mesh.Points.Length);
        foreach (int corner in mesh.CornersOf(_oldTets[0]))
            numbering.Of(corner);
        foreach (var entry in _entries.AsSpan(0, _oldTets.Count))
            numbering.Of(mesh.PointOpposite(entry));
        return numbering.Count;
    }

    /// <summary>The second face to come to an edge is linked to the first.</summary>
    private void LinkAtRimEdge(HalfFace face, int from, int to)
    {
        bool isSecond = _rimEdges.FindOrAdd(from, to, face, out var first);
        if (isSecond)
            mesh.Link(face, first);
    }

    /// <summary>A face of the rim.</summary>
    /// <param name="Triangle">Its corners, with the cavity behind them.</param>
    /// <param name="Outside">Its twin beyond the cavity, which may be a wall.</param>
    /// <param name="OldTet">The tetrahedron of the cavity that had it.</param>
    public readonly record struct RimFace(OrientedTriangle Triangle, HalfFace Outside, int OldTet);
}
