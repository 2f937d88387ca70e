using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The flow at Mach 0. Its equations are linear, but for the vortex of any dead air, which is left out.
/// </summary>
internal static class IncompressibleFlow
{
    /// <summary>Its unknowns, by one step of Newton's method from the free stream.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="inflows">Any mass that enters at some nodes. Its sum must be zero.</param>
    public static double[] Solve(FlowGrid grid, params IEnumerable<(int Node, double Mass)> inflows)
    {
        var equations = new FlowEquations(grid, Gas.Incompressible, Dissipation.Least);
        var freeStream = new double[grid.UnknownCount];
        var residual = new double[grid.UnknownCount];
        equations.Residual(freeStream, residual);
        foreach (var (node, mass) in inflows.Where(inflow => inflow.Node != grid.Anchor))
            residual[node] += mass;
        return Array.ConvertAll(equations.Linearise(freeStream).Solve(residual), step => -step);
    }

    /// <summary>Its direction at each node; the free stream's where it stands still.</summary>
    public static Point3[] Directions(FlowGrid grid)
    {
        var recovered = new Recovery(grid.Mesh, grid.Gradients(Solve(grid)));
        return Workers.Map(grid.Mesh.NodeCount, node =>
        {
            var velocity = recovered.AtNode(node);
            return velocity.Length > 0 ? velocity / velocity.Length : (Point3)grid.FreeStream;
        });
    }
}
