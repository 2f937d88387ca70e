using AdaptiveFem.Meshing.Sizing;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Repairs the worst triangles by trial. A flip, collapse or split of an edge rarely helps until the points around it
/// have settled. So each is made, its neighbourhood is smoothed, and it is undone unless the neighbourhood's
/// <see cref="TriangleCost"/> has fallen.
/// </summary>
internal sealed class PoorTriangleRepair<TMetric>(
    MetricMesh<TMetric> metricMesh,
    Smoother<TMetric> smoother,
    int maxNodes
)
    where TMetric : struct, IMetric<TMetric>
{
    /// <summary>A triangle that costs more is worth a repair. At the right size, its alpha is under 0.91.</summary>
    private const double PoorCost = 0.1;

    /// <summary>A change may leave triangles this poor: any that is not flat can still be smoothed.</summary>
    private const double WorkableAlpha = 0.05;

    /// <summary>Only an edge that is shorter than this, in sizes, is collapsed, so that sizes stay as asked.</summary>
    private const double LongestToCollapse = 0.95;

    /// <summary>Only an edge that is longer than this, in sizes, is split.</summary>
    private const double ShortestToSplit = 1.05;

    /// <summary>The passes of smoothing that a change gets, to show that it helps.</summary>
    private const int SettlingPasses = 4;

    /// <summary>A change is kept as soon as the neighbourhood costs this much less than before.</summary>
    private const double LeastGain = 0.01;

    /// <summary>To save time, a change is given up if it has lost this much after the first passes.</summary>
    private const double HopelessLoss = 0.3;

    private const int PassesBeforeGivingUp = 2;

    private readonly Triangulation _mesh = metricMesh.Mesh;
    private readonly Cavity _cavity = new(metricMesh.Mesh);
    private readonly SavedNeighbourhood _neighbourhood = new(metricMesh.Mesh);

    private enum EdgeChange
    {
        Flip,

        /// <summary>Merges the origin into the target.</summary>
        Collapse,

        /// <summary>Merges the target into the origin, where the other way is not possible.</summary>
        CollapseBackward,

        Split,
    }

    /// <summary>Tries to repair up to <paramref name="budget"/> triangles, worst first.</summary>
    public void RepairWorst(int budget, StageWatch watch)
    {
        var queue = PoorTriangles(watch);
        while (budget > 0 && queue.TryDequeue(out int triangle, out float priority))
        {
            bool changedSinceQueued = triangle >= _mesh.TriangleCount || Priority(Cost(triangle)) != priority;
            if (changedSinceQueued)
                continue;

            watch.CheckAt(budget);
            budget--;
            if (!TryRepair(triangle))
                continue;

            EnqueuePoor(_neighbourhood.Triangles, queue);
            _neighbourhood.Triangles.ForEach(smoother.WakeCornersOf);
        }
    }

    /// <summary>The queue gives the lowest priority first, which is then the highest cost.</summary>
    private static float Priority(double cost) => -(float)cost;

    private PriorityQueue<int, float> PoorTriangles(StageWatch watch)
    {
        var poor = _mesh.TrianglesWhere(triangle => Cost(triangle) > PoorCost, watch);
        return new PriorityQueue<int, float>(poor.Select(triangle => (triangle, Priority(Cost(triangle)))));
    }

    private void EnqueuePoor(List<int> triangles, PriorityQueue<int, float> queue)
    {
        foreach (int triangle in triangles)
        {
            double cost = Cost(triangle);
            if (cost > PoorCost)
                queue.Enqueue(triangle, Priority(cost));
        }
    }

    private double Cost(int triangle)
    {
        if (_mesh.IsRemoved(triangle))
            return 0;

        var (u, v) = metricMesh.Sides(triangle);
        return TriangleCost.Of(u, v);
    }

    private double NeighbourhoodCost()
    {
        double sum = 0;
        foreach (int triangle in _neighbourhood.Triangles)
            sum += Cost(triangle);
        return sum;
    }

    /// <summary>Tries one change after another, and keeps the first that helps.</summary>
    private bool TryRepair(int triangle)
    {
        var (shortest, longest) = ShortestAndLongestEdge(triangle);
        if (shortest == longest)
            return false;
        int middle = Next(longest) == shortest ? Previous(longest) : Next(longest);

        if (!_neighbourhood.TrySave(triangle))
            return false;

        double cost = NeighbourhoodCost();
        return TryChange(EdgeChange.Flip, longest, cost)
            || TryChange(EdgeChange.Collapse, shortest, cost)
            || TryChange(EdgeChange.CollapseBackward, shortest, cost)
            || TryChange(EdgeChange.Split, longest, cost)
            || TryChange(EdgeChange.Flip, middle, cost)
            || TryChange(EdgeChange.Split, middle, cost);
    }

    private (int Shortest, int Longest) ShortestAndLongestEdge(int triangle)
    {
        int shortest = EdgeOf(triangle);
        int longest = EdgeOf(triangle);
        for (int corner = 1; corner < 3; corner++)
        {
            int edge = EdgeOf(triangle, corner);
            double length = metricMesh.EdgeLength(edge);
            if (length > metricMesh.EdgeLength(longest))
                longest = edge;
            if (length < metricMesh.EdgeLength(shortest))
                shortest = edge;
        }

        return (shortest, longest);
    }

    /// <summary>Makes a change and lets it settle. Unless it then beats the cost, all is put back.</summary>
    private bool TryChange(EdgeChange change, int edge, double costToBeat)
    {
        if (_mesh.IsOnSegment(edge))
            return false;

        bool made = change switch
        {
            EdgeChange.Flip => TryFlip(edge),
            EdgeChange.Collapse => TryCollapse(edge),
            EdgeChange.CollapseBackward => TryCollapseBackward(edge),
            _ => TrySplit(edge),
        };
        if (!made)
            return false;

        _neighbourhood.IncludeWhatWasAdded();
        bool helps = TrySettle(costToBeat);
        if (!helps)
            _neighbourhood.Restore();
        return helps;
    }

    /// <summary>Smooths the neighbourhood until it beats a cost. False if it does not.</summary>
    private bool TrySettle(double costToBeat)
    {
        Span<int> buffer = stackalloc int[Smoother<TMetric>.MostSpokes];
        for (int pass = 1; pass <= SettlingPasses; pass++)
        {
            foreach (int point in _neighbourhood.FreePoints)
                smoother.TryNewtonStep(point, smoother.Ring(point, buffer));

            double cost = NeighbourhoodCost();
            if (cost < costToBeat - LeastGain)
                return true;
            if (pass == PassesBeforeGivingUp && cost > costToBeat + HopelessLoss)
                return false;
        }

        return false;
    }

    private bool TryFlip(int edge)
    {
        if (!metricMesh.CanFlip(edge, WorkableAlpha))
            return false;

        _mesh.Flip(edge);
        return true;
    }

    private bool TryCollapse(int edge)
    {
        bool isShort = metricMesh.EdgeLength(edge) < LongestToCollapse;
        if (!isShort || !metricMesh.CanCollapse(edge, WorkableAlpha))
            return false;

        _mesh.Collapse(edge);
        return true;
    }

    /// <summary>Both ways join the same points, so there is no need for this one if the other was possible.</summary>
    private bool TryCollapseBackward(int edge) =>
        !metricMesh.CanCollapse(edge, WorkableAlpha) && TryCollapse(_mesh.Twin[edge]);

    private bool TrySplit(int edge)
    {
        bool isLong = metricMesh.EdgeLength(edge) > ShortestToSplit;
        if (!isLong || _mesh.PointCount >= maxNodes)
            return false;

        int a = _mesh.Origin[edge];
        int b = _mesh.Target(edge);
        var middle = _mesh.MiddleOf(edge);
        bool fits = _cavity.TryTakeEdge(edge, middle);
        if (!fits)
            return false;

        int point = metricMesh.AddPoint(middle, metricMesh.MeanMetric(a, b), metricMesh.Hints[a]);
        _cavity.Fill(point);
        return true;
    }
}
