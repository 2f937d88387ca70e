using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Plane;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// The triangles that bound a solid and part its regions, as half-edges that can be flipped and split. They belong to
/// pieces, each flat or smooth. Edges within a piece may flip. Creases, which are the edges between pieces and the
/// <see cref="Junctions"/>, may only be split.
/// </summary>
internal sealed class BoundarySurface
{
    private const int NoEdge = -1;

    /// <summary>A flip may tilt a triangle from the old pair's mean normal as far as this cosine: 26 degrees.</summary>
    private const double LeastTiltCosine = 0.9;

    /// <summary>A flip makes no triangle whose angle has a smaller sine, since its normal is then in doubt.</summary>
    private const double LeastSine = 1e-9;

    /// <summary>In radians. It keeps rounding from flipping four points on a circle back and forth.</summary>
    private const double DelaunayAngleSlack = 1e-9;

    /// <summary>The cotangents opposite an edge add up to zero on a circle. A sum below this is near to that.</summary>
    private const double NearTieCotangents = 0.1;

    /// <summary>Bounds the flips that restore the Delaunay property, should they run in a circle.</summary>
    private const long MostFlipsPerEdge = 100;

    private readonly Junctions _junctions;

    /// <param name="points">The positions.</param>
    /// <param name="corners">Three points for each triangle, counter-clockwise from in front.</param>
    /// <param name="pieces">The piece of each triangle.</param>
    /// <param name="addedPoints">How many of the points, at the end, a mesher has added to those of the input.</param>
    public BoundarySurface(IEnumerable<Point3> points, int[] corners, int[] pieces, int addedPoints = 0)
    {
        Points = [.. points];
        Edges = new Triangulation(Points.Count);

        int inputPoints = Points.Count - addedPoints;
        for (int point = 0; point < Points.Count; point++)
            Edges.AddPoint(default, pinned: point < inputPoints);
        foreach (int piece in pieces)
            Edges.AddTriangle(piece);

        for (int edge = 0; edge < corners.Length; edge++)
            Edges.Start(edge, corners[edge]);

        _junctions = new Junctions(Edges);
        new SurfaceLinking(Edges, _junctions).LinkAll();
    }

    public List<Point3> Points { get; }

    /// <summary>The connections alone: its plane positions are unused, and a triangle's region is its piece.</summary>
    public Triangulation Edges { get; }

    public int EdgeCount => Edges.EdgeCount;

    public int TriangleCount => Edges.TriangleCount;

    /// <summary>A copy of all triangles' corners.</summary>
    public int[] Corners => Edges.Origin[..EdgeCount];

    /// <summary>A copy of all triangles' pieces.</summary>
    public int[] Pieces => Edges.Region[..TriangleCount];

    /// <summary>The three half-edges of a triangle.</summary>
    public static IEnumerable<int> SidesOf(int triangle) => Enumerable.Range(EdgeOf(triangle), 3);

    public ReadOnlySpan<int> CornersOf(int triangle) => Edges.Origin.AsSpan(EdgeOf(triangle), 3);

    public int PieceOf(int triangle) => Edges.Region[triangle];

    /// <summary>Whether a point is a corner of some triangle.</summary>
    public bool IsUsed(int point) => Edges.Leaving[point] != NoEdge;

    /// <summary>Whether a point came with the input, and not from meshing.</summary>
    public bool IsInputPoint(int point) => Edges.Pinned[point];

    public bool IsJunction(int edge) => Edges.IsOnSegment(edge);

    public bool IsCrease(int edge) =>
        IsJunction(edge) || PieceOf(TriangleOf(edge)) != PieceOf(TriangleOf(Edges.Twin[edge]));

    /// <summary>True for one of the half-edges along each edge.</summary>
    public bool IsFirstAlong(int edge) =>
        IsJunction(edge) ? _junctions.Along(edge).Min() == edge : Edges.IsFirstOfTwins(edge);

    /// <summary>The half-edge, and the others along the same edge.</summary>
    public List<int> AllAlong(int edge) => IsJunction(edge) ? _junctions.Along(edge) : [edge, Edges.Twin[edge]];

    public Point3 StartOf(int edge) => Points[Edges.Origin[edge]];

    public Point3 EndOf(int edge) => Points[Edges.Target(edge)];

    /// <summary>The corner of an edge's triangle that is not on the edge.</summary>
    public Point3 ApexOf(int edge) => Points[Edges.Apex(edge)];

    /// <summary>The vector from an edge's start to its end.</summary>
    public Point3 Along(int edge) => EndOf(edge) - StartOf(edge);

    public double LengthOf(int edge) => Along(edge).Length;

    /// <summary>The point at a share of the way from an edge's start to its end.</summary>
    public Point3 PointOn(int edge, double share) => StartOf(edge) + share * Along(edge);

    /// <summary>The outward normal of an edge's triangle, twice as long as its area.</summary>
    public Point3 NormalAt(int edge) => Along(edge).Cross(Along(Next(edge)));

    public int LongestSideOf(int triangle) => SidesOf(triangle).MaxBy(edge => Along(edge).SquaredLength);

    /// <summary>One half-edge of every crease.</summary>
    public List<int> Creases()
    {
        var creases = new List<int>();
        for (int edge = 0; edge < EdgeCount; edge++)
        {
            if (IsFirstAlong(edge) && IsCrease(edge))
                creases.Add(edge);
        }

        return creases;
    }

    /// <summary>
    /// A half-edge between two points, or <see cref="NoEdge"/>. Only at a junction may it run backward.
    /// </summary>
    public int FindEdge(int from, int to)
    {
        if (_junctions.FansAt(from) is not { } fans)
            return FindInFan(Edges.Leaving[from], to);
        return fans.Select(first => FindInFan(first, to)).FirstOrDefault(edge => edge != NoEdge, NoEdge);
    }

    /// <summary>Whether the edge that a flip would make is there already, elsewhere on the surface.</summary>
    public bool HasOtherDiagonal(int edge) => FindEdge(Edges.Apex(edge), Edges.Apex(Edges.Twin[edge])) != NoEdge;

    /// <summary>Whether the other diagonal of an edge's two triangles is Delaunay, or comes near to that.</summary>
    public bool IsOtherDiagonalNearDelaunay(int edge) =>
        OppositeCotangent(edge) + OppositeCotangent(Edges.Twin[edge]) < NearTieCotangents;

    /// <summary>
    /// Whether the other diagonal stays in the piece, gives two triangles that face as the old ones do, and is new.
    /// </summary>
    public bool CanFlip(int edge)
    {
        if (IsCrease(edge))
            return false;

        int twin = Edges.Twin[edge];
        var left = ApexOf(edge);
        var right = ApexOf(twin);
        var meanNormal = (NormalAt(edge) + NormalAt(twin)).Unit;
        return FacesAlong(meanNormal, StartOf(edge), right, left)
            && FacesAlong(meanNormal, StartOf(twin), left, right)
            && !HasOtherDiagonal(edge);
    }

    /// <summary>Puts a new point on an edge, and restores the Delaunay property within the pieces around it.</summary>
    /// <param name="edge">The half-edge to split.</param>
    /// <param name="at">The new point's position.</param>
    /// <param name="touched">Is told the corners of the triangles that flips change.</param>
    /// <returns>The new point.</returns>
    public int Split(int edge, Point3 at, Action<int>? touched = null)
    {
        Points.Add(at);
        int point = Edges.AddPoint(default);

        if (IsJunction(edge))
        {
            RestoreDelaunay(SplitJunction(edge, point), touched);
            return point;
        }

        int twin = Edges.Twin[edge];
        int restOfEdge = SplitTriangle(edge, point);
        int restOfTwin = SplitTriangle(twin, point);
        Edges.Link(edge, restOfTwin);
        Edges.Link(twin, restOfEdge);

        RestoreDelaunay([Previous(edge), Previous(twin), Next(restOfEdge), Next(restOfTwin)], touched);
        return point;
    }

    /// <summary>Replaces an edge within a piece by the other diagonal of its two triangles.</summary>
    public void Flip(int edge)
    {
        Edges.Flip(edge);
        _junctions.Track(TriangleOf(edge));
        _junctions.Track(TriangleOf(Edges.Twin[edge]));
    }

    /// <summary>
    /// Flips these edges, and those that the flips expose, until the two angles opposite each add up to no more than
    /// a half turn (Lawson's algorithm).
    /// </summary>
    public void RestoreDelaunay(IEnumerable<int> edges, Action<int>? touched = null, StageTracker? tracker = null)
    {
        var pending = new Stack<int>(edges);
        long flips = 0;
        while (pending.Count > 0 && flips < MostFlipsPerEdge * EdgeCount)
        {
            tracker?.Step();
            int edge = pending.Pop();
            if (IsCrease(edge) || IsDelaunay(edge) || !CanFlip(edge))
                continue;

            Flip(edge);
            flips++;

            int twin = Edges.Twin[edge];
            ReadOnlySpan<int> exposed = [Next(edge), Previous(edge), Next(twin), Previous(twin)];
            foreach (int side in exposed)
            {
                pending.Push(side);
                touched?.Invoke(Edges.Origin[side]);
            }
        }
    }

    /// <summary>Whether the triangle abc has a sound normal, and that is close to a unit direction.</summary>
    private static bool FacesAlong(Point3 direction, Point3 a, Point3 b, Point3 c)
    {
        var u = b - a;
        var v = c - a;
        var normal = u.Cross(v);
        return normal.Dot(direction) > LeastTiltCosine * normal.Length + LeastSine * u.Length * v.Length;
    }

    private int FindInFan(int first, int to)
    {
        int edge = first;

        // A fan has each triangle once at most, so only broken links could lead past this bound.
        for (int passed = 0; passed < TriangleCount; passed++)
        {
            if (Edges.Target(edge) == to)
                return edge;
            if (IsJunction(Previous(edge)))
                return Edges.Apex(edge) == to ? Previous(edge) : NoEdge;

            edge = Edges.Around(edge);
            if (edge == first)
                return NoEdge;
        }

        throw new ComputationException($"The triangles around {StartOf(first)} form no fan.");
    }

    /// <summary>Splits all triangles along a junction, and gives their sides opposite the new point.</summary>
    private List<int> SplitJunction(int edge, int point)
    {
        int start = Edges.Origin[edge];
        List<int> atStart = [];
        List<int> atEnd = [];
        List<int> opposite = [];
        foreach (int halfEdge in _junctions.Along(edge))
        {
            int rest = SplitTriangle(halfEdge, point);
            _junctions.Cut(rest);

            bool runsForward = Edges.Origin[halfEdge] == start;
            atStart.Add(runsForward ? halfEdge : rest);
            atEnd.Add(runsForward ? rest : halfEdge);
            opposite.AddRange(Previous(halfEdge), Next(rest));
        }

        _junctions.Join(atStart);
        _junctions.Join(atEnd);
        return opposite;
    }

    /// <summary>
    /// Ends a half-edge at a new point, and adds a triangle for the part that is cut off. Gives the half-edge that
    /// goes on from the point. The caller links the twins of both halves.
    /// </summary>
    private int SplitTriangle(int edge, int point)
    {
        int added = Edges.AddTriangle(PieceOf(TriangleOf(edge)));
        int rest = EdgeOf(added);
        int outerSide = Next(rest);
        int innerSide = Previous(rest);
        int next = Next(edge);

        Edges.Start(rest, point);
        Edges.Start(outerSide, Edges.Target(edge));
        Edges.Start(innerSide, Edges.Apex(edge));
        Edges.Start(next, point);

        Edges.Link(outerSide, Edges.Twin[next]);
        Edges.Link(innerSide, next);
        _junctions.Track(added);
        return rest;
    }

    private bool IsDelaunay(int edge) =>
        OppositeAngle(edge) + OppositeAngle(Edges.Twin[edge]) < Math.PI + DelaunayAngleSlack;

    private double OppositeAngle(int edge) => Along(Previous(edge)).AngleTo(-Along(Next(edge)));

    private double OppositeCotangent(int edge) => -Along(Previous(edge)).Dot(Along(Next(edge))) / NormalAt(edge).Length;
}
