using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// How each point may move without changing the solid: anywhere, within a flat wall, along a straight crease, or not
/// at all. That is read from the boundary triangles around the point, its fan. Points added later are inside.
/// </summary>
internal sealed class SlidingConstraints
{
    /// <summary>Normals with a larger cosine are parallel to rounding, so that sliding keeps the shape.</summary>
    private const double ParallelCosine = 1 - 1e-12;

    /// <summary>A crease that turns by less than this at a point, in radians, is straight there.</summary>
    private const double StraightTurn = 1e-8;

    /// <summary>A fan has six triangles on average, so that few lists of this capacity have to grow.</summary>
    private const int FanCapacity = 7;

    private readonly Mobility[] _mobilities;

    /// <summary>For each point on the boundary, its wall's unit normal or its crease's unit direction.</summary>
    private readonly Dictionary<int, Point3> _axes = [];

    public SlidingConstraints(Tetrahedralisation mesh, StageTracker tracker)
    {
        _mobilities = new Mobility[mesh.PointCount];
        foreach (var (point, fan) in BoundaryFans(mesh, tracker))
        {
            tracker.Step();
            var (mobility, axis) = Classify(mesh.Points, point, fan);
            _mobilities[point] = mobility;
            _axes[point] = axis;
        }
    }

    private enum Mobility : byte
    {
        Anywhere,
        WithinWall,
        AlongCrease,
        Fixed,
    }

    public bool IsInside(int point) => MobilityOf(point) == Mobility.Anywhere;

    public bool IsFixed(int point) => MobilityOf(point) == Mobility.Fixed;

    /// <summary>The moves of a point that is not fixed.</summary>
    public MoveProjection ProjectionFor(int point) =>
        MobilityOf(point) switch
        {
            Mobility.Anywhere => MoveProjection.Identity,
            Mobility.WithinWall => MoveProjection.OntoPlane(_axes[point]),
            _ => MoveProjection.OntoLine(_axes[point]),
        };

    private Mobility MobilityOf(int point) => point < _mobilities.Length ? _mobilities[point] : Mobility.Anywhere;

    private static Dictionary<int, List<FanTriangle>> BoundaryFans(Tetrahedralisation mesh, StageTracker tracker)
    {
        var fans = new Dictionary<int, List<FanTriangle>>();
        void AddToFan(int point, FanTriangle triangle)
        {
            if (!fans.TryGetValue(point, out var fan))
            {
                fan = new List<FanTriangle>(FanCapacity);
                fans[point] = fan;
            }

            fan.Add(triangle);
        }

        var points = mesh.Points;
        foreach (var face in mesh.BoundaryFaces(tracker))
        {
            tracker.Step();
            var wall = mesh.TwinOf(face);
            if (wall.Side == WallSide.InFront)
                continue;

            var (a, b, c) = mesh.TriangleAt(face);
            var normal = (points[b] - points[a]).Cross(points[c] - points[a]).Unit;
            AddToFan(a, new FanTriangle(b, c, wall, normal));
            AddToFan(b, new FanTriangle(c, a, wall, normal));
            AddToFan(c, new FanTriangle(a, b, wall, normal));
        }

        return fans;
    }

    /// <summary>A fan without creases is a wall. One with two that run straight on is a crease.</summary>
    private static (Mobility Mobility, Point3 Axis) Classify(Point3[] points, int point, List<FanTriangle> fan)
    {
        bool isOnFlatOuterWall = !fan[0].Wall.IsInnerWall && fan.TrueForAll(fan[0].IsCoplanarWith);
        var creaseEnds = isOnFlatOuterWall ? [] : CreaseEnds(fan);
        if (creaseEnds.Count == 0)
            return (Mobility.WithinWall, fan[0].Normal);
        if (creaseEnds is not [int behind, int ahead] || IsPinched(fan, behind))
            return (Mobility.Fixed, default);

        var arriving = points[point] - points[behind];
        var leaving = points[ahead] - points[point];
        bool isStraight = (arriving.Unit - leaving.Unit).Length < StraightTurn;
        return isStraight ? (Mobility.AlongCrease, (arriving + leaving).Unit) : (Mobility.Fixed, default);
    }

    /// <summary>The neighbours to which the edge does not lie between just two triangles of one plane.</summary>
    private static List<int> CreaseEnds(List<FanTriangle> fan)
    {
        var ends = new List<int>();
        foreach (var triangle in fan)
        {
            AddIfCrease(triangle, triangle.From);
            AddIfCrease(triangle, triangle.To);
        }

        return ends;

        void AddIfCrease(FanTriangle triangle, int neighbour)
        {
            int atEdge = 0;
            int inPlane = 0;
            foreach (var other in fan)
            {
                if (!other.Has(neighbour))
                    continue;
                atEdge++;
                inPlane += triangle.IsCoplanarWith(other) ? 1 : 0;
            }

            if ((atEdge != 2 || inPlane != 2) && !ends.Contains(neighbour))
                ends.Add(neighbour);
        }
    }

    /// <summary>
    /// Where parts touch only along an edge, no walk finds all the tetrahedra that a move would change.
    /// </summary>
    private static bool IsPinched(List<FanTriangle> fan, int neighbour) =>
        fan.Count(triangle => triangle.Has(neighbour) && !triangle.Wall.IsInnerWall) > 2;

    /// <summary>A boundary triangle at a point, by its other two corners in counter-clockwise order.</summary>
    private readonly record struct FanTriangle(int From, int To, HalfFace Wall, Point3 Normal)
    {
        public bool Has(int neighbour) => From == neighbour || To == neighbour;

        public bool IsCoplanarWith(FanTriangle other) =>
            Wall == other.Wall && Normal.Dot(other.Normal) > ParallelCosine;
    }
}
