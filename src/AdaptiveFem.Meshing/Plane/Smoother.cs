using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Moves free points, one at a time, each within the ring of its neighbours. No move inverts a triangle. A point
/// that has been visited rests until one of its neighbours moves. If it did not move, it sleeps through later sweeps
/// too, so whoever changes the triangles between sweeps must wake their corners.
/// </summary>
internal sealed class Smoother<TMetric>(MetricMesh<TMetric> metricMesh, StageWatch watch = default)
    where TMetric : struct, IMetric<TMetric>
{
    /// <summary>A point with more neighbours is not moved, so that a ring fits a buffer on the stack.</summary>
    public const int MostSpokes = 24;

    /// <summary>The number of neighbours of a point in a lattice of equilateral triangles.</summary>
    private const int RegularSpokes = 6;

    /// <summary>A shorter move, in sizes, is not worth its time, and is not made.</summary>
    private const double NegligibleMove = 0.008;

    /// <summary>A Newton step that does not lower the cost is cut to this share, and tried again.</summary>
    private const double StepCut = 0.4;

    private const int MostStepAttempts = 3;

    private readonly Triangulation _mesh = metricMesh.Mesh;

    private Rest[] _rests = [];

    private enum Rest : byte
    {
        Awake,
        UntilNextSweep,
        UntilWoken,
    }

    /// <summary>Has the next sweep visit the corners of a triangle.</summary>
    public void WakeCornersOf(int triangle)
    {
        foreach (int point in _mesh.Origin.AsSpan(Triangulation.EdgeOf(triangle), 3))
        {
            if (point < _rests.Length)
                _rests[point] = Rest.Awake;
        }
    }

    /// <summary>
    /// Sweeps over the points. Blocks of them go in parallel. A point with a neighbour in another block is deferred
    /// until all blocks are done, so the result does not depend on the number of threads.
    /// </summary>
    public void Sweep(int passes, SmoothingRule rule)
    {
        Array.Resize(ref _rests, _mesh.PointCount);
        _rests.AsSpan().Replace(Rest.UntilNextSweep, Rest.Awake);

        var deferredByBlock = new List<int>[Workers.BlockCount(_rests.Length)];
        var buffer = new int[MostSpokes];
        for (int pass = 0; pass < passes; pass++)
        {
            Workers.Blocks(_rests.Length, (start, end) =>
            {
                watch.Check();
                int block = start / Workers.BlockSize;
                deferredByBlock[block] = SweepBlock(start, end, rule);
            });

            foreach (var deferred in deferredByBlock)
            {
                watch.Check();
                foreach (int point in deferred)
                    Visit(point, Ring(point, buffer), rule);
            }
        }
    }

    /// <summary>A free point's neighbours, counter-clockwise; none for a point that cannot move.</summary>
    public ReadOnlySpan<int> Ring(int point, Span<int> buffer)
    {
        if (!_mesh.IsFree(point))
            return [];

        int count = 0;
        int first = _mesh.Leaving[point];
        int edge = first;
        do
        {
            if (count == buffer.Length)
                return [];
            buffer[count++] = _mesh.Target(edge);
            edge = _mesh.Around(edge);
        } while (edge != first);

        return buffer[..count];
    }

    /// <summary>Takes one damped Newton step on the cost of the triangles around a point. False if it stays.</summary>
    public bool TryNewtonStep(int point, ReadOnlySpan<int> ring)
    {
        if (ring.IsEmpty)
            return false;

        var (step, cost) = NewtonStep(point, ring);
        for (int attempt = 0; attempt < MostStepAttempts; attempt++)
        {
            if (!(step.SquaredLength > NegligibleMove * NegligibleMove))
                return false;

            var there = _mesh.Points[point] + metricMesh.Metrics[point].FromUnit(step);
            if (TryMove(point, ring, there, cost))
                return true;
            step = StepCut * step;
        }

        return false;
    }

    /// <summary>Visits the points whose neighbours are all in the block, and gives the others.</summary>
    private List<int> SweepBlock(int start, int end, SmoothingRule rule)
    {
        var deferred = new List<int>();
        Span<int> buffer = stackalloc int[MostSpokes];
        for (int point = start; point < end; point++)
        {
            if (_rests[point] != Rest.Awake)
                continue;

            var ring = Ring(point, buffer);
            if (ring.ContainsAnyExceptInRange(start, end - 1))
                deferred.Add(point);
            else
                Visit(point, ring, rule);
        }

        return deferred;
    }

    private void Visit(int point, ReadOnlySpan<int> ring, SmoothingRule rule)
    {
        bool moved = !ring.IsEmpty && TrySmooth(point, ring, rule);
        _rests[point] = moved ? Rest.UntilNextSweep : Rest.UntilWoken;
        if (!moved)
            return;

        foreach (int neighbour in ring)
            _rests[neighbour] = Rest.Awake;

        // The directions of the metric follow the point, but its size does not grow beyond the graded one.
        if (!TMetric.IsIsotropic)
        {
            var metric = metricMesh.Field.At(_mesh.Points[point], ref metricMesh.Hints[point]);
            metricMesh.Metrics[point] = metric.Capped(metricMesh.Metrics[point].Size);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySmooth(int point, ReadOnlySpan<int> ring, SmoothingRule rule)
    {
        var here = _mesh.Points[point];
        var toCentroid = OffsetToCentroid(here, ring);
        bool isCentred = metricMesh.Metrics[point].ToUnit(toCentroid).SquaredLength < NegligibleMove * NegligibleMove;
        if (rule == SmoothingRule.Laplace)
            return !isCentred && TryMove(point, ring, here + toCentroid, costToBeat: double.PositiveInfinity);

        // Most points lie at the centre of six others, and are passed over without the work of a Newton step.
        if (isCentred && ring.Length == RegularSpokes)
            return false;
        return TryNewtonStep(point, ring);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point2 OffsetToCentroid(Point2 here, ReadOnlySpan<int> ring)
    {
        Point2 sum = default;
        foreach (int neighbour in ring)
            sum += _mesh.Points[neighbour] - here;
        return (1.0 / ring.Length) * sum;
    }

    /// <summary>The full Newton step of a point, in the metric, and the cost of its triangles before it.</summary>
    private (Point2 Step, double Cost) NewtonStep(int point, ReadOnlySpan<int> ring)
    {
        var points = _mesh.Points;
        var metrics = metricMesh.Metrics;
        var here = points[point];
        var metric = metrics[point];

        double cost = 0;
        Point2 gradient = default;
        Symmetric2 hessian = default;
        int previous = ring[^1];
        foreach (int next in ring)
        {
            var mean = TMetric.Mean(metric, metrics[previous], metrics[next]);
            var u = mean.ToUnit(points[previous] - here);
            var v = mean.ToUnit(points[next] - here);
            TriangleCost.AddDerivatives(u, v, ref gradient, ref hessian);
            cost += TriangleCost.Of(u, v);
            previous = next;
        }

        return (-(hessian.Inverse * gradient), cost);
    }

    /// <summary>Moves a point, if its triangles would cost less there. An inverted one costs infinitely much.</summary>
    private bool TryMove(int point, ReadOnlySpan<int> ring, Point2 there, double costToBeat)
    {
        var points = _mesh.Points;
        var metrics = metricMesh.Metrics;
        var metric = metrics[point];

        double cost = 0;
        int previous = ring[^1];
        foreach (int next in ring)
        {
            var mean = TMetric.Mean(metric, metrics[previous], metrics[next]);
            var u = mean.ToUnit(points[previous] - there);
            var v = mean.ToUnit(points[next] - there);
            cost += TriangleCost.Of(u, v);

            // A stretched metric magnifies rounding, so the cost alone might miss an inversion.
            if (!TMetric.IsIsotropic && Predicates.Orient(there, points[previous], points[next]) <= 0)
                return false;
            previous = next;
        }

        if (!(cost < costToBeat))
            return false;
        points[point] = there;
        return true;
    }
}
