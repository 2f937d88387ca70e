using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>
/// Positive tetrahedra under construction, in flat arrays. Each has four corners, and opposite each corner a
/// <see cref="HalfFace"/> whose twin leads to the neighbour. A removed tetrahedron's number goes to the next new one.
/// </summary>
internal sealed partial class Tetrahedralisation
{
    /// <summary>Stands where there is no tetrahedron: around an unused point, or at the end of a failed walk.</summary>
    public const int NoTet = -1;

    /// <summary>The first corner of a removed tetrahedron.</summary>
    private const int NoPoint = -1;

    /// <summary>The arrays start this small, since whoever fills them reserves what is needed.</summary>
    private const int InitialCapacity = 16;

    /// <summary>
    /// The table of <see cref="Mesh.Side"/> in one word, which spares a load from memory: a byte for each face, from
    /// the right, and in it two bits for each of the face's corners.
    /// </summary>
    private const int FaceCornerTable = 0b_00_01_10_00__00_11_01_00__00_10_11_00__00_11_10_01;

    public Point3[] Points = new Point3[InitialCapacity];

    /// <summary>The size wanted at each point.</summary>
    public double[] Sizes = new double[InitialCapacity];

    /// <summary>For each point, one of the tetrahedra around it, or <see cref="NoTet"/>.</summary>
    public int[] TetAtPoint = new int[InitialCapacity];

    /// <summary>Scratch space for searches, by tetrahedron: see <see cref="NewMark"/>.</summary>
    public int[] Marks = new int[InitialCapacity];

    private readonly Stack<int> _removedTets = new();

    /// <summary>For each half-face, the point opposite it. So each four in a row are a tetrahedron's corners.</summary>
    private int[] _corners = new int[HalfFace.PerTet * InitialCapacity];
    private HalfFace[] _twins = new HalfFace[HalfFace.PerTet * InitialCapacity];
    private int _lastMark;

    public int PointCount { get; private set; }

    /// <summary>The number of tetrahedra, the removed ones included.</summary>
    public int TetCount { get; private set; }

    public int TetCapacity => Marks.Length;

    /// <summary>A value above all that <see cref="Marks"/> holds, so that no search has to clear it.</summary>
    public int NewMark() => ++_lastMark;

    public bool IsRemoved(int tet) => _corners[HalfFace.PerTet * tet] == NoPoint;

    public bool IsUsed(int point) => TetAtPoint[point] != NoTet;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> CornersOf(int tet) => _corners.AsSpan(HalfFace.PerTet * tet, HalfFace.PerTet);

    /// <summary>The corner of a face's tetrahedron that is not on the face.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PointOpposite(HalfFace face) => _corners[face.Index];

    /// <summary>The face of a tetrahedron that does not have one of its corner points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HalfFace FaceOpposite(int tet, int point)
    {
        var isThere = Vector128.Equals(Vector128.Create(CornersOf(tet)), Vector128.Create(point));
        return HalfFace.Of(tet, BitOperations.TrailingZeroCount(isThere.ExtractMostSignificantBits()));
    }

    /// <summary>The same face in the neighbour, or a wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HalfFace TwinOf(HalfFace face) => _twins[face.Index];

    /// <summary>The corners of a face, with its tetrahedron behind them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrientedTriangle TriangleAt(HalfFace face)
    {
        int firstCorner = face.Index & ~3;
        int tableRow = FaceCornerTable >> (8 * face.OppositeCorner);
        int a = _corners[firstCorner + (tableRow & 0b11)];
        int b = _corners[firstCorner + ((tableRow >> 2) & 0b11)];
        int c = _corners[firstCorner + ((tableRow >> 4) & 0b11)];
        return new OrientedTriangle(a, b, c);
    }

    /// <summary>Positive for a point behind a triangle, and zero for one in its plane. The sign is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Behind(OrientedTriangle triangle, in Point3 point) =>
        -SpacePredicates.Orient(Points[triangle.A], Points[triangle.B], Points[triangle.C], point);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int from, int to) => (Points[to] - Points[from]).Length;

    public double SumOfSizes(OrientedTriangle triangle) => Sizes[triangle.A] + Sizes[triangle.B] + Sizes[triangle.C];

    public Point3 MiddleOf(int from, int to) => 0.5 * (Points[from] + Points[to]);

    public Point3 CentreOf(int tet)
    {
        var corners = CornersOf(tet);
        return (Points[corners[0]] + Points[corners[1]] + Points[corners[2]] + Points[corners[3]]) / 4;
    }

    public double VolumeOf(int tet)
    {
        var corners = CornersOf(tet);
        var first = Points[corners[0]];
        return (Points[corners[1]] - first).Cross(Points[corners[2]] - first).Dot(Points[corners[3]] - first) / 6;
    }

    public void Reserve(int points, int tets)
    {
        if (points > Points.Length)
        {
            Array.Resize(ref Points, points);
            Array.Resize(ref Sizes, points);
            Array.Resize(ref TetAtPoint, points);
        }

        if (tets > TetCapacity)
        {
            Array.Resize(ref _corners, HalfFace.PerTet * tets);
            Array.Resize(ref _twins, HalfFace.PerTet * tets);
            Array.Resize(ref Marks, tets);
        }
    }

    public int AddPoint(Point3 position, double size)
    {
        if (PointCount == Points.Length)
            Reserve(points: PointCount + PointCount / 2, tets: 0);

        int point = PointCount++;
        Points[point] = position;
        Sizes[point] = size;
        TetAtPoint[point] = NoTet;
        return point;
    }

    /// <summary>Adds a tetrahedron. The caller links its faces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(TetCorners corners)
    {
        if (!_removedTets.TryPop(out int tet))
        {
            if (TetCount == TetCapacity)
                Reserve(points: 0, tets: TetCount + TetCount / 2);
            tet = TetCount++;
        }

        var stored = _corners.AsSpan(HalfFace.PerTet * tet, HalfFace.PerTet);
        stored[0] = corners.A;
        stored[1] = corners.B;
        stored[2] = corners.C;
        stored[3] = corners.D;

        int[] tetAtPoint = TetAtPoint;
        tetAtPoint[corners.A] = tet;
        tetAtPoint[corners.B] = tet;
        tetAtPoint[corners.C] = tet;
        tetAtPoint[corners.D] = tet;
        return tet;
    }

    /// <summary>Removes a tetrahedron. The caller links its neighbours and attaches its corners anew.</summary>
    public void Remove(int tet)
    {
        _corners[HalfFace.PerTet * tet] = NoPoint;
        _removedTets.Push(tet);
    }

    /// <summary>Makes a tetrahedron the <see cref="TetAtPoint"/> of its four corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AttachCorners(int tet)
    {
        var corners = CornersOf(tet);
        int[] tetAtPoint = TetAtPoint;
        tetAtPoint[corners[0]] = tet;
        tetAtPoint[corners[1]] = tet;
        tetAtPoint[corners[2]] = tet;
        tetAtPoint[corners[3]] = tet;
    }

    /// <summary>Makes two faces each other's twins, or gives a face a wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(HalfFace face, HalfFace twin)
    {
        _twins[face.Index] = twin;
        if (!twin.IsWall)
            _twins[twin.Index] = face;
        else if (twin.IsInnerWall)
            NoteInnerWall(face);
    }

    /// <summary>Half of a <see cref="Link"/> between two tetrahedra. The caller sets the other half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetTwin(HalfFace face, HalfFace twin) => _twins[face.Index] = twin;

    /// <summary>
    /// Walks to the tetrahedron that holds a point, always through a face that the point is beyond. Gives
    /// <see cref="NoTet"/> if a wall is in the way or the steps run out.
    /// </summary>
    public int Locate(Point3 point, int startTet, int mostSteps)
    {
        var face = HalfFace.Of(startTet, 0);
        int facesPassed = 0;
        int stepsLeft = mostSteps;
        while (facesPassed < HalfFace.PerTet)
        {
            if (Behind(TriangleAt(face), point) >= 0)
            {
                facesPassed++;
                face = face.Next;
                continue;
            }

            var twin = TwinOf(face);
            if (twin.IsWall || stepsLeft == 0)
                return NoTet;
            stepsLeft--;

            // The point is known to be behind the face by which the walk enters.
            facesPassed = 1;
            face = twin.Next;
        }

        return face.Tet;
    }

    /// <summary>Fills a list with the faces opposite a point, one for each tetrahedron around it.</summary>
    /// <param name="point">The point.</param>
    /// <param name="faces">The list.</param>
    /// <param name="untilCorner">Ends the list early, at the first tetrahedron that has this corner too.</param>
    public List<HalfFace> FacesOpposite(int point, List<HalfFace> faces, int untilCorner = NoPoint)
    {
        int visited = NewMark();
        int firstTet = TetAtPoint[point];
        Marks[firstTet] = visited;
        faces.Clear();
        faces.Add(FaceOpposite(firstTet, point));

        for (int i = 0; i < faces.Count; i++)
        {
            if (untilCorner != NoPoint && CornersOf(faces[i].Tet).Contains(untilCorner))
            {
                faces.RemoveRange(i + 1, faces.Count - i - 1);
                break;
            }

            // The other three faces have the point, and so lead to further tetrahedra around it.
            for (int which = 1; which < HalfFace.PerTet; which++)
            {
                var twin = Beyond(faces[i].Sibling(which));
                if (twin.IsWall || Marks[twin.Tet] == visited)
                    continue;
                Marks[twin.Tet] = visited;
                faces.Add(FaceOpposite(twin.Tet, point));
            }
        }

        return faces;
    }

    /// <summary>
    /// For each point, the <see cref="HalfFace.Index"/> of every face opposite it. Unlike
    /// <see cref="FacesOpposite"/>, the result can be read by several threads at once.
    /// </summary>
    public Adjacency FacesOppositeEachPoint(StageTracker tracker)
    {
        int[] corners = GC.AllocateUninitializedArray<int>(HalfFace.PerTet * TetCount);
        tracker.Blocks(TetCount, (start, end) =>
        {
            for (int tet = start; tet < end; tet++)
            {
                var copy = corners.AsSpan(HalfFace.PerTet * tet, HalfFace.PerTet);
                if (IsRemoved(tet))
                    copy.Fill(NoPoint);
                else
                    CornersOf(tet).CopyTo(copy);
            }
        });

        return Adjacency.Invert(corners, PointCount);
    }

    /// <summary>The faces whose twins are walls.</summary>
    public List<HalfFace> BoundaryFaces(StageTracker tracker)
    {
        return tracker.Collect<HalfFace>(TetCount, (tet, faces) =>
        {
            foreach (var face in HalfFace.AllOf(tet))
            {
                if (TwinOf(face).IsWall && !IsRemoved(tet))
                    faces.Add(face);
            }
        });
    }

    /// <summary>The points that are corners of tetrahedra, in order.</summary>
    public int[] UsedPoints() => [.. Enumerable.Range(0, PointCount).Where(IsUsed)];
}
