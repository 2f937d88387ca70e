using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// Meshes one flat piece of a surface anew: projects its border into its plane, fills that with the plane mesher's
/// front, and lifts the new points back into space. The border stays as it is. To the plane mesher this class is
/// also the size field.
/// </summary>
internal sealed class FlatPieceMesher : IMetricField<IsotropicMetric>
{
    /// <summary>A unit normal with a smaller x is far enough from the x axis for a sound vector product.</summary>
    private const double NearXAxis = 0.6;

    private readonly BoundarySurface _surface;
    private readonly int[] _border;
    private readonly CreaseLimitedSizes _sizes;
    private readonly Point3 _origin;
    private readonly Point3 _xAxis;
    private readonly Point3 _yAxis;

    /// <param name="surface">The surface, which is not changed.</param>
    /// <param name="plane">The piece's plane.</param>
    /// <param name="border">The piece's half-edges that are creases.</param>
    /// <param name="sizes">The sizes wanted.</param>
    public FlatPieceMesher(BoundarySurface surface, PiecePlane plane, int[] border, CreaseLimitedSizes sizes)
    {
        _surface = surface;
        _border = OncePerCrease(surface, border);
        _sizes = sizes;

        var awayFromNormal = Math.Abs(plane.Normal.X) < NearXAxis ? new Point3(1, 0, 0) : new Point3(0, 1, 0);
        _origin = plane.Origin;
        _yAxis = plane.Normal.Cross(awayFromNormal).Unit;
        _xAxis = _yAxis.Cross(plane.Normal);
    }

    public bool NeedsNoGrading => true;

    public IsotropicMetric At(Point2 point, ref int hint) => new(_sizes.At(Lift(point), ref hint));

    public RemeshedPiece Generate(MeshOptions options, CancellationToken cancellation)
    {
        var triangulation = TriangulateBorder();
        var metricMesh = new MetricMesh<IsotropicMetric>(triangulation, this);
        new Front<IsotropicMetric>(metricMesh, options).Advance(cancellation);
        Improver.Improve(metricMesh, options, cancellation);
        return LiftTriangles(triangulation);
    }

    /// <summary>A piece may lie on both sides of a junction.</summary>
    private static int[] OncePerCrease(BoundarySurface surface, int[] border) =>
        [.. border.DistinctBy(edge => Link.Between(surface.Edges.Origin[edge], surface.Edges.Target(edge)))];

    private Point2 Project(Point3 point)
    {
        var offset = point - _origin;
        return new Point2(offset.Dot(_xAxis), offset.Dot(_yAxis));
    }

    private Point3 Lift(Point2 point) => _origin + (point.X * _xAxis + point.Y * _yAxis);

    /// <summary>The piece's triangulation with no inner points. Its segments are numbered as the border is.</summary>
    private Triangulation TriangulateBorder()
    {
        var edges = _surface.Edges;
        var planePoints = new List<Point2>();
        var planePointOf = new Dictionary<int, int>();
        foreach (int point in _border.Select(edge => edges.Origin[edge]).Concat(_border.Select(edges.Target)))
        {
            bool isNew = planePointOf.TryAdd(point, planePoints.Count);
            if (isNew)
                planePoints.Add(Project(_surface.Points[point]));
        }

        var segments = _border.Select(edge => (planePointOf[edges.Origin[edge]], planePointOf[edges.Target(edge)]));
        var triangulation = ConstrainedDelaunay.Build([.. planePoints], [.. segments]);
        triangulation.KeepLeftOfSegments();
        return triangulation;
    }

    private RemeshedPiece LiftTriangles(Triangulation triangulation)
    {
        int firstNewPoint = _surface.Points.Count;
        var newPoints = new List<Point3>();
        var surfacePointOf = new int[triangulation.PointCount];
        foreach (int point in triangulation.UsedPoints())
        {
            if (triangulation.Pinned[point])
                continue;
            surfacePointOf[point] = firstNewPoint + newPoints.Count;
            newPoints.Add(Lift(triangulation.Points[point]));
        }

        // The plane mesher renumbers its points, so those of the border are found through their segments.
        var liveEdges = LiveEdges(triangulation);
        foreach (int edge in liveEdges.Where(triangulation.IsOnSegment))
        {
            var side = triangulation.SideOf(edge);
            int crease = _border[side.Segment];
            surfacePointOf[triangulation.Origin[edge]] = side.IsLeft
                ? _surface.Edges.Origin[crease]
                : _surface.Edges.Target(crease);
        }

        var corners = liveEdges.ConvertAll(edge => surfacePointOf[triangulation.Origin[edge]]);
        return new RemeshedPiece(firstNewPoint, newPoints, corners);
    }

    /// <summary>The half-edges of the triangles that were not removed.</summary>
    private static List<int> LiveEdges(Triangulation triangulation)
    {
        var edges = new List<int>(triangulation.EdgeCount);
        for (int edge = 0; edge < triangulation.EdgeCount; edge++)
        {
            if (triangulation.Region[Triangulation.TriangleOf(edge)] != Triangulation.Removed)
                edges.Add(edge);
        }

        return edges;
    }
}
