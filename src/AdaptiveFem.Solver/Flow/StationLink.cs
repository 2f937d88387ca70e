namespace AdaptiveFem.Solver.Flow;

/// <summary>How one station of a layer and the outer flow act on each other.</summary>
internal sealed class StationLink
{
    /// <summary>The speed toward greater arcs is the sum of each cell's velocity along its vector.</summary>
    public List<(int Cell, Point2 Along)> Probes { get; } = [];

    /// <summary>The mass that enters the outer flow at each node, for a unit of mass defect. The sum is zero.</summary>
    public Dictionary<int, double> Inflows { get; } = [];

    public double SpeedIn(Point3[] gradients)
    {
        double speed = 0;
        foreach (var (cell, along) in Probes)
            speed += gradients[cell].Dot(along);
        return speed;
    }

    public void AddInflows(double factor, IEnumerable<(int Node, double Share)> shares)
    {
        foreach (var (node, share) in shares)
            Inflows[node] = Inflows.GetValueOrDefault(node) + factor * share;
    }
}
