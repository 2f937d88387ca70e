using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// A triangulation under construction, as half-edges in flat arrays: triangle t owns 3t to 3t + 2, counter-clockwise,
/// and so lies on their left. A half-edge runs from its origin to its target; the third corner is its apex.
/// The triangulation is cut open along every segment (an edge that the geometry prescribes), so that no walk, cavity
/// or flip crosses one.
/// </summary>
internal sealed class Triangulation(int pointCapacity)
{
    /// <summary>The region of a triangle that was removed.</summary>
    public const int Removed = -1;

    public const int NoEdge = -1;
    public const int NoTriangle = -1;

    /// <summary>By Euler's formula, a plane triangulation has about two triangles for each point.</summary>
    public const int TrianglesPerPoint = 2;

    /// <summary>Cleared arrays have one spare place for this many, so that a few insertions need no copy.</summary>
    private const int ItemsPerSparePlace = 64;

    /// <summary>The spare places that even the smallest mesh gets.</summary>
    private const int LeastSparePlaces = 32;

    public Point2[] Points = new Point2[pointCapacity];

    /// <summary>A half-edge that starts at each point; <see cref="NoEdge"/> for a point in no triangle.</summary>
    public int[] Leaving = new int[pointCapacity];

    /// <summary>Whether a point belongs to the geometry, and so stays where it is.</summary>
    public bool[] Pinned = new bool[pointCapacity];

    /// <summary>The point at which each half-edge starts.</summary>
    public int[] Origin = new int[3 * TrianglesPerPoint * pointCapacity];

    /// <summary>The opposite of each half-edge or, along a segment, its <see cref="SegmentSide.AsTwin"/>.</summary>
    public int[] Twin = new int[3 * TrianglesPerPoint * pointCapacity];

    /// <summary>The region or <see cref="Zone"/> of each triangle, or <see cref="Removed"/>.</summary>
    public int[] Region = new int[TrianglesPerPoint * pointCapacity];

    public int PointCount { get; set; }

    public int TriangleCount { get; set; }

    public int EdgeCount => 3 * TriangleCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(int edge) => edge + ((uint)edge % 3 == 2 ? -2 : 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Previous(int edge) => edge + ((uint)edge % 3 == 0 ? 2 : -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int TriangleOf(int edge) => edge / 3;

    /// <summary>The half-edge that starts at corner 0, 1 or 2 of a triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EdgeOf(int triangle, int corner = 0) => 3 * triangle + corner;

    /// <summary>The corner of its triangle, 0, 1 or 2, at which a half-edge starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StartCornerOf(int edge) => edge % 3;

    /// <summary>Whether a value of <see cref="Twin"/> is a half-edge, and not the side of a segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsHalfEdge(int twin) => twin >= 0;

    /// <summary>Whether a half-edge lies along a segment, and so has no twin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOnSegment(int edge) => Twin[edge] < 0;

    /// <summary>The side of a segment along which a half-edge lies.</summary>
    public SegmentSide SideOf(int edge) => SegmentSide.FromTwin(Twin[edge]);

    /// <summary>True for one of every two twins, so that a loop over half-edges meets each inner edge once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFirstOfTwins(int edge) => Twin[edge] > edge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRemoved(int triangle) => Region[triangle] == Removed;

    /// <summary>Whether a point may be moved or merged: it is in some triangle, and is not pinned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int point) => !Pinned[point] && Leaving[point] != NoEdge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Target(int edge) => Origin[Next(edge)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Apex(int edge) => Origin[Previous(edge)];

    /// <summary>The apex of the triangle on the other side of an inner edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ApexBeyond(int edge) => Apex(Twin[edge]);

    /// <summary>The next half-edge counter-clockwise about the same origin; negative at a segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Around(int edge) => Twin[Previous(edge)];

    /// <summary>The point at corner 0, 1 or 2 of a triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PointOf(int triangle, int corner) => Origin[EdgeOf(triangle, corner)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point2 PositionOf(int triangle, int corner) => Points[PointOf(triangle, corner)];

    /// <summary>The vectors from a triangle's first corner to its second and third.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Point2 U, Point2 V) Sides(int triangle)
    {
        var first = PositionOf(triangle, 0);
        return (PositionOf(triangle, 1) - first, PositionOf(triangle, 2) - first);
    }

    public Point2 MiddleOf(int edge) => Point2.Lerp(Points[Origin[edge]], Points[Target(edge)], 0.5);

    public double Area(int triangle)
    {
        var (u, v) = Sides(triangle);
        return u.Cross(v) / 2;
    }

    public Point2 Centroid(int triangle)
    {
        var (u, v) = Sides(triangle);
        return PositionOf(triangle, 0) + (u + v) / 3;
    }

    /// <summary>The four sides of the quadrilateral whose diagonal is an inner edge, counter-clockwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InlineArray4<int> QuadrilateralSides(int diagonal)
    {
        InlineArray4<int> sides = default;
        sides[0] = Next(diagonal);
        sides[1] = Previous(diagonal);
        sides[2] = Next(Twin[diagonal]);
        sides[3] = Previous(Twin[diagonal]);
        return sides;
    }

    /// <summary>Makes room for this many points in all, and for their triangles.</summary>
    public void Reserve(int points)
    {
        if (points > Points.Length)
        {
            Array.Resize(ref Points, points);
            Array.Resize(ref Leaving, points);
            Array.Resize(ref Pinned, points);
        }

        if (TrianglesPerPoint * points > Region.Length)
            ReserveTriangles(TrianglesPerPoint * points);
    }

    /// <summary>Drops the points for so many blank ones in new arrays, which the caller fills in.</summary>
    public void ClearPoints(int count)
    {
        int capacity = WithSparePlaces(count);
        Points = new Point2[capacity];
        Leaving = new int[capacity];
        Pinned = new bool[capacity];
        PointCount = count;
    }

    /// <summary>The same for the triangles.</summary>
    public void ClearTriangles(int count)
    {
        int capacity = WithSparePlaces(count);
        Origin = new int[3 * capacity];
        Twin = new int[3 * capacity];
        Region = new int[capacity];
        TriangleCount = count;
    }

    public int AddPoint(Point2 point, bool pinned = false)
    {
        if (PointCount == Points.Length)
            Reserve(GrownCapacity(PointCount));

        Points[PointCount] = point;
        Leaving[PointCount] = NoEdge;
        Pinned[PointCount] = pinned;
        return PointCount++;
    }

    /// <summary>Adds a triangle, whose half-edges the caller then starts and links.</summary>
    public int AddTriangle(int region)
    {
        if (TriangleCount == Region.Length)
            ReserveTriangles(GrownCapacity(TriangleCount));

        Region[TriangleCount] = region;
        return TriangleCount++;
    }

    /// <summary>Makes two half-edges twins, or lays the first along the side of a segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int edge, int twin)
    {
        Twin[edge] = twin;
        if (IsHalfEdge(twin))
            Twin[twin] = edge;
    }

    /// <summary>Lets a half-edge start at a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(int edge, int point)
    {
        Origin[edge] = point;
        Leaving[point] = edge;
    }

    /// <summary>Whether the two triangles at an edge form a strictly convex quadrilateral.</summary>
    public bool CanFlip(int edge)
    {
        if (IsOnSegment(edge))
            return false;

        var left = Points[Apex(edge)];
        var right = Points[ApexBeyond(edge)];
        return Predicates.Orient(Points[Origin[edge]], right, left) > 0
            && Predicates.Orient(Points[Target(edge)], left, right) > 0;
    }

    /// <summary>
    /// Replaces an edge by the other diagonal of its quadrilateral. The half-edge that ran from a to b then runs from
    /// the apex on its right to the apex on its left.
    /// </summary>
    public void Flip(int edge)
    {
        int twin = Twin[edge];
        int next = Next(edge);
        int previous = Previous(edge);
        int twinNext = Next(twin);
        int twinPrevious = Previous(twin);

        int a = Origin[edge];
        int b = Origin[twin];
        int left = Origin[previous];
        int right = Origin[twinPrevious];

        int beyondBLeft = Twin[next];
        int beyondLeftA = Twin[previous];
        int beyondARight = Twin[twinNext];
        int beyondRightB = Twin[twinPrevious];

        // The triangle (a, b, left) becomes (right, left, a).
        Start(edge, right);
        Start(next, left);
        Start(previous, a);
        Link(next, beyondLeftA);
        Link(previous, beyondARight);

        // The triangle (b, a, right) becomes (left, right, b).
        Start(twin, left);
        Start(twinNext, right);
        Start(twinPrevious, b);
        Link(twinNext, beyondRightB);
        Link(twinPrevious, beyondBLeft);
    }

    /// <summary>
    /// Merges the origin of an edge, which must not be pinned, into its target, and removes the two triangles at the
    /// edge. The caller sees to it that no other triangle inverts.
    /// </summary>
    public void Collapse(int edge)
    {
        int twin = Twin[edge];
        int gone = Origin[edge];
        int kept = Origin[twin];
        for (int spoke = Around(edge); spoke != edge; spoke = Around(spoke))
            Origin[spoke] = kept;

        // Each of the two triangles shrinks to a line, so its two neighbours meet.
        int keptToLeft = Twin[Previous(edge)];
        int rightToKept = Twin[Next(twin)];
        Link(keptToLeft, Twin[Next(edge)]);
        Link(rightToKept, Twin[Previous(twin)]);

        Leaving[kept] = keptToLeft;
        Leaving[Apex(edge)] = Next(keptToLeft);
        Leaving[Apex(twin)] = rightToKept;
        Leaving[gone] = NoEdge;
        Region[TriangleOf(edge)] = Removed;
        Region[TriangleOf(twin)] = Removed;
    }

    /// <summary>
    /// Walks from a triangle to the one that holds a point, crossing each side that has the point beyond it. Gives
    /// <see cref="NoTriangle"/> if a segment is in the way, or the steps run out.
    /// </summary>
    public int Locate(Point2 point, int triangle, int mostSteps)
    {
        var points = Points;
        var origin = Origin;
        int edge = EdgeOf(triangle);
        int stepsLeft = mostSteps;
        int sidesFacingPoint = 0;
        while (sidesFacingPoint < 3)
        {
            int next = Next(edge);
            if (Predicates.Orient(points[origin[edge]], points[origin[next]], point) >= 0)
            {
                edge = next;
                sidesFacingPoint++;
                continue;
            }

            if (IsOnSegment(edge) || stepsLeft <= 0)
                return NoTriangle;

            // The side by which the walk enters a triangle is known to face the point.
            edge = Next(Twin[edge]);
            sidesFacingPoint = 1;
            stepsLeft--;
        }

        return TriangleOf(edge);
    }

    /// <summary>Keeps what can be reached from the left side of a segment without crossing one, as region 0.</summary>
    public void KeepLeftOfSegments()
    {
        Array.Fill(Region, Removed);
        var pending = new Stack<int>();
        for (int edge = 0; edge < EdgeCount; edge++)
        {
            if (IsOnSegment(edge) && SideOf(edge).IsLeft)
                pending.Push(TriangleOf(edge));
        }

        while (pending.TryPop(out int triangle))
        {
            if (!IsRemoved(triangle))
                continue;

            Region[triangle] = 0;
            foreach (int twin in Twin.AsSpan(EdgeOf(triangle), 3))
            {
                if (IsHalfEdge(twin))
                    pending.Push(TriangleOf(twin));
            }
        }

        TriangulationCompaction.Compact(this, UsedPoints());
    }

    /// <summary>The points that some remaining triangle uses, in order.</summary>
    public int[] UsedPoints()
    {
        var used = new bool[PointCount];
        for (int edge = 0; edge < EdgeCount; edge++)
            used[Origin[edge]] |= !IsRemoved(TriangleOf(edge));

        var points = new List<int>(PointCount);
        for (int point = 0; point < PointCount; point++)
        {
            if (used[point])
                points.Add(point);
        }

        return [.. points];
    }

    /// <summary>The remaining triangles that pass a test, in order. The test is called from several threads.</summary>
    public List<int> TrianglesWhere(Func<int, bool> passes, StageWatch watch) =>
        Workers.Collect<int>(TriangleCount, (start, end, found) =>
        {
            watch.Check();
            for (int triangle = start; triangle < end; triangle++)
            {
                if (!IsRemoved(triangle) && passes(triangle))
                    found.Add(triangle);
            }
        });

    private static int WithSparePlaces(int count) => count + count / ItemsPerSparePlace + LeastSparePlaces;

    /// <summary>Half as much again, and a few more so that an empty array grows too.</summary>
    private static int GrownCapacity(int count) => count + count / 2 + 16;

    private void ReserveTriangles(int count)
    {
        Array.Resize(ref Origin, 3 * count);
        Array.Resize(ref Twin, 3 * count);
        Array.Resize(ref Region, count);
    }
}
