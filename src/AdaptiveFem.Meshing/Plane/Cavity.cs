using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Bowyer-Watson insertion of a point, in two steps. <see cref="Dig"/> or <see cref="TryTakeEdge"/> chooses the
/// triangles that give way, and changes nothing, so that the caller can still judge the point by its future neighbours.
/// <see cref="Fill"/> then replaces those triangles by a fan around the point.
/// </summary>
/// <param name="mesh">The triangulation.</param>
/// <param name="isExact">
/// Whether plain circles are tested exactly, which keeps a Delaunay triangulation strictly so.
/// </param>
internal sealed class Cavity(Triangulation mesh, bool isExact = true)
{
    private const int FirstCapacity = 64;

    /// <summary>A cavity has two more rim edges than triangles, and one step of digging may add a triangle.</summary>
    private const int Headroom = 3;

    /// <summary>While digging, a stack of the edges still to be looked across.</summary>
    private int[] _pending = new int[FirstCapacity];
    private RimEdge[] _rim = new RimEdge[FirstCapacity];
    private int[] _triangles = new int[FirstCapacity];
    private int _rimCount;
    private int _triangleCount;

    /// <summary>The edges around the cavity, counter-clockwise.</summary>
    public ReadOnlySpan<RimEdge> Rim => _rim.AsSpan(0, _rimCount);

    /// <summary>After <see cref="Fill"/>, the new triangle on each rim edge, which is its first half-edge.</summary>
    public ReadOnlySpan<int> Triangles => _triangles.AsSpan(0, _triangleCount);

    /// <summary>
    /// Spreads from the triangle that holds a point over those whose circumcircle, in the metric, holds it too.
    /// False if the point lies on an edge of the rim, where it would make a flat triangle.
    /// </summary>
    public bool Dig<TMetric>(int triangle, Point2 point, in TMetric metric)
        where TMetric : struct, IMetric<TMetric>
    {
        var points = mesh.Points;
        var origin = mesh.Origin;
        var twins = mesh.Twin;
        _triangles[0] = triangle;
        _triangleCount = 1;
        _rimCount = 0;

        // Edges are pushed clockwise, so they are popped, and join the rim, counter-clockwise.
        int pendingCount = 0;
        for (int corner = 2; corner >= 0; corner--)
            _pending[pendingCount++] = EdgeOf(triangle, corner);

        while (pendingCount > 0)
        {
            if (_triangleCount + Headroom >= _triangles.Length)
                Grow();

            int edge = _pending[--pendingCount];
            int twin = twins[edge];
            int from = origin[edge];
            var a = points[from];
            var b = points[origin[Next(edge)]];
            if (IsHalfEdge(twin) && GivesWay(a, b, points[origin[Previous(twin)]], point, metric))
            {
                _triangles[_triangleCount++] = TriangleOf(twin);
                _pending[pendingCount++] = Previous(twin);
                _pending[pendingCount++] = Next(twin);
                continue;
            }

            // The point is sure to see the sides of a triangle that gave way, but not those of the first one.
            if (TriangleOf(edge) == triangle && Predicates.Orient(a, b, point) <= 0)
                return false;
            _rim[_rimCount++] = new RimEdge(from, twin, TriangleOf(edge));
        }

        return true;
    }

    /// <summary>Takes just the two triangles at an inner edge. False unless the point sees all four sides.</summary>
    public bool TryTakeEdge(int edge, Point2 point)
    {
        _triangles[0] = TriangleOf(edge);
        _triangles[1] = TriangleOf(mesh.Twin[edge]);
        _triangleCount = 2;
        _rimCount = 0;

        foreach (int side in mesh.QuadrilateralSides(edge))
        {
            int from = mesh.Origin[side];
            if (Predicates.Orient(mesh.Points[from], mesh.Points[mesh.Target(side)], point) <= 0)
                return false;
            _rim[_rimCount++] = new RimEdge(from, mesh.Twin[side], TriangleOf(side));
        }

        return true;
    }

    /// <summary>Joins a point to the rim. The fan reuses the cavity's triangles, and needs two more.</summary>
    public void Fill(int point)
    {
        int region = mesh.Region[_triangles[0]];
        _triangles[_triangleCount++] = mesh.AddTriangle(region);
        _triangles[_triangleCount++] = mesh.AddTriangle(region);

        for (int i = 0; i < _rimCount; i++)
        {
            int next = i + 1 == _rimCount ? 0 : i + 1;
            int alongRim = EdgeOf(_triangles[i], 0);
            int inward = EdgeOf(_triangles[i], 1);
            int outward = EdgeOf(_triangles[i], 2);
            int nextOutward = EdgeOf(_triangles[next], 2);

            mesh.Start(alongRim, _rim[i].From);
            mesh.Origin[inward] = _rim[next].From;
            mesh.Origin[outward] = point;
            mesh.Link(alongRim, _rim[i].Outside);
            mesh.Link(inward, nextOutward);
        }

        mesh.Leaving[point] = EdgeOf(_triangles[0], 2);
    }

    /// <summary>Whether the triangle beyond ab, with the apex <paramref name="far"/>, joins the cavity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GivesWay<TMetric>(Point2 a, Point2 b, Point2 far, Point2 point, in TMetric metric)
        where TMetric : struct, IMetric<TMetric>
    {
        if (TMetric.IsIsotropic && isExact)
            return Predicates.InCircle(b, a, far, point) > 0;

        // Rounded, or under a varying metric, the circle test does not ensure a star-shaped cavity. That the point is
        // sure to see both new rim edges does. One branch for all three costs less than three that are hard to predict.
        return MetricDelaunay.InCircle(b, a, far, point, metric)
            & Predicates.SurelyTurnsLeft(a, far, point)
            & Predicates.SurelyTurnsLeft(far, b, point);
    }

    private void Grow()
    {
        Array.Resize(ref _triangles, 2 * _triangles.Length);
        Array.Resize(ref _rim, _triangles.Length);
        Array.Resize(ref _pending, _triangles.Length);
    }

    /// <summary>An edge of the rim.</summary>
    /// <param name="From">The point at which it starts.</param>
    /// <param name="Outside">Its twin, beyond the cavity.</param>
    /// <param name="OldTriangle">The triangle that it belonged to.</param>
    public readonly record struct RimEdge(int From, int Outside, int OldTriangle)
    {
        public bool IsOnSegment => !IsHalfEdge(Outside);
    }
}
