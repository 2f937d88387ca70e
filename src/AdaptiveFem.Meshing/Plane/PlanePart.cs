using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Some triangles of a mesh as a mesh of their own. Each edge of its outline is a segment, whose side has the number of
/// the half-edge that it was in the whole. By those numbers the parts find each other again.
/// </summary>
internal sealed class PlanePart<TMetric>
    where TMetric : struct, IMetric<TMetric>
{
    /// <summary>The number in the whole of a point that is not there yet.</summary>
    private const int Unnumbered = -1;

    /// <summary>For each of the part's points, its number in the whole, or <see cref="Unnumbered"/>.</summary>
    private int[] _wholePoints;

    private PlanePart(MetricMesh<TMetric> whole, int[] triangles)
    {
        var source = whole.Mesh;
        var ownTriangles = triangles.Index().ToDictionary(triangle => triangle.Item, triangle => triangle.Index);
        var ownPoints = new Dictionary<int, int>();
        Mesh = whole.EmptyLike();
        foreach (int triangle in triangles)
        {
            int own = Mesh.Mesh.AddTriangle(source.Region[triangle]);
            for (int corner = 0; corner < 3; corner++)
            {
                int edge = EdgeOf(triangle, corner);
                Mesh.Mesh.Start(EdgeOf(own, corner), OwnPoint(source.Origin[edge]));
                Mesh.Mesh.Twin[EdgeOf(own, corner)] = OwnTwin(edge);
            }
        }

        _wholePoints = new int[ownPoints.Count];
        foreach (var (point, own) in ownPoints)
            _wholePoints[own] = point;

        int OwnPoint(int point)
        {
            if (!ownPoints.TryGetValue(point, out int own))
                ownPoints[point] = own = Mesh.AddPoint(source.Points[point], whole.Metrics[point], whole.Hints[point]);
            return own;
        }

        int OwnTwin(int edge)
        {
            int twin = source.Twin[edge];
            return IsHalfEdge(twin) && ownTriangles.TryGetValue(TriangleOf(twin), out int beyond)
                ? EdgeOf(beyond, StartCornerOf(twin))
                : new SegmentSide(edge).AsTwin;
        }
    }

    public MetricMesh<TMetric> Mesh { get; }

    /// <summary>Deals out the triangles by their centroids.</summary>
    public static PlanePart<TMetric>[] Split(MetricMesh<TMetric> whole, SpacePartition partition)
    {
        var mesh = whole.Mesh;
        var kept = Enumerable.Range(0, mesh.TriangleCount).Where(triangle => !mesh.IsRemoved(triangle));
        var groups = kept.GroupBy(triangle => partition.PartOf(mesh.Centroid(triangle)));
        return [.. groups.OrderBy(group => group.Key).Select(group => new PlanePart<TMetric>(whole, [.. group]))];
    }

    /// <summary>Replaces all that the whole has by the filled parts, one after another.</summary>
    /// <returns>The triangles at the edges where the parts met.</returns>
    public static List<int> Join(PlanePart<TMetric>[] parts, MetricMesh<TMetric> whole)
    {
        var mesh = whole.Mesh;
        int[] oldTwins = mesh.Twin[..mesh.EdgeCount];
        bool[] wasPinned = mesh.Pinned[..mesh.PointCount];
        var joinedPoints = new int[mesh.PointCount];
        Array.Fill(joinedPoints, Unnumbered);

        // Each part brings a run of the points, but for those that an earlier part has brought.
        var places = new PartPlace[parts.Length];
        int pointCount = 0;
        int triangleCount = 0;
        foreach (var (index, part) in parts.Index())
        {
            int firstPoint = pointCount;
            places[index] = new PartPlace(part.NumberPoints(joinedPoints, ref pointCount), firstPoint, triangleCount);
            triangleCount += part.Mesh.Mesh.TriangleCount;
        }

        whole.Clear(pointCount, triangleCount);
        var joinedEdges = new int[oldTwins.Length];
        Array.Fill(joinedEdges, NoEdge);
        Workers.Each(parts.Length, index =>
        {
            parts[index].CopyPoints(whole, places[index], wasPinned);
            parts[index].CopyTriangles(mesh, places[index], joinedEdges);
        });

        var atJoints = new List<int>();
        foreach (var (oldEdge, edge) in joinedEdges.Index().Where(joined => joined.Item != NoEdge))
        {
            int oldTwin = oldTwins[oldEdge];
            mesh.Twin[edge] = IsHalfEdge(oldTwin) ? joinedEdges[oldTwin] : oldTwin;
            if (IsHalfEdge(oldTwin))
                atJoints.Add(TriangleOf(edge));
        }

        whole.IsInSpatialOrder = true;
        return atJoints;
    }

    /// <summary>Puts the filled part in spatial order, while it is still in the cache.</summary>
    public void SortPoints()
    {
        int[] order = Mesh.SortPoints();
        _wholePoints = Array.ConvertAll(order, point => point < _wholePoints.Length ? _wholePoints[point] : Unnumbered);
    }

    private int[] NumberPoints(int[] joinedPoints, ref int count)
    {
        var numbers = new int[_wholePoints.Length];
        for (int point = 0; point < numbers.Length; point++)
        {
            int old = _wholePoints[point];
            bool isKnown = old != Unnumbered && joinedPoints[old] != Unnumbered;
            numbers[point] = isKnown ? joinedPoints[old] : count++;
            if (old != Unnumbered)
                joinedPoints[old] = numbers[point];
        }

        return numbers;
    }

    private void CopyPoints(MetricMesh<TMetric> whole, PartPlace place, bool[] wasPinned)
    {
        for (int point = 0; point < _wholePoints.Length; point++)
        {
            int joined = place.Points[point];
            if (joined < place.FirstPoint)
                continue;

            whole.Mesh.Points[joined] = Mesh.Mesh.Points[point];
            whole.Mesh.Leaving[joined] = EdgeOf(place.FirstTriangle) + Mesh.Mesh.Leaving[point];
            whole.Mesh.Pinned[joined] = _wholePoints[point] != Unnumbered && wasPinned[_wholePoints[point]];
            whole.Metrics[joined] = Mesh.Metrics[point];
            whole.Hints[joined] = Mesh.Hints[point];
        }
    }

    /// <summary>Leaves the outline without twins, and notes what has become of each of its old half-edges.</summary>
    private void CopyTriangles(Triangulation whole, PartPlace place, int[] joinedEdges)
    {
        var own = Mesh.Mesh;
        int firstEdge = EdgeOf(place.FirstTriangle);
        Array.Copy(own.Region, 0, whole.Region, place.FirstTriangle, own.TriangleCount);
        for (int edge = 0; edge < own.EdgeCount; edge++)
        {
            whole.Origin[firstEdge + edge] = place.Points[own.Origin[edge]];
            if (own.IsOnSegment(edge))
                joinedEdges[own.SideOf(edge).Index] = firstEdge + edge;
            else
                whole.Twin[firstEdge + edge] = firstEdge + own.Twin[edge];
        }
    }

    /// <summary>Where a part goes in the joined mesh.</summary>
    /// <param name="Points">The number there of each of its points.</param>
    /// <param name="FirstPoint">The first of those that no earlier part has.</param>
    /// <param name="FirstTriangle">The number there of its first triangle.</param>
    private sealed record PartPlace(int[] Points, int FirstPoint, int FirstTriangle);
}
