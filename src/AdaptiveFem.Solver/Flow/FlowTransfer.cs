using AdaptiveFem.Solver.Assembly;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Carries a flow to another mesh or angle, as a start for Newton's method. The potential cannot be interpolated,
/// since it jumps across slits that differ from mesh to mesh. So the velocities are, and a potential is fitted to them.
/// </summary>
internal static class FlowTransfer
{
    /// <summary>The unknowns on <paramref name="grid"/> that come nearest to an earlier flow.</summary>
    public static double[] Guess(FlowSolution earlier, FlowGrid grid)
    {
        var velocities = InterpolateVelocities(earlier, grid);
        double[] x = FitPotential(grid, velocities, earlier.Border);
        if (grid.CarriesEntropy && earlier.Entropies.Any(entropy => entropy != 0))
            InterpolateEntropy(earlier, grid, x);
        return x;
    }

    private static void InterpolateEntropy(FlowSolution earlier, FlowGrid grid, double[] x)
    {
        int earlierCell = 0;
        for (int node = 0; node < grid.Mesh.NodeCount; node++)
        {
            var weights = earlier.Locator.Locate(grid.Mesh.Points[node], ref earlierCell);
            var corners = earlier.Mesh.Cell(earlierCell);
            for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
                x[grid.EntropyIndex(node)] += weights[corner] * earlier.Entropies[corners[corner]];
        }
    }

    /// <summary>The earlier flow's disturbance at the grid's cell centres, on top of the grid's free stream.</summary>
    private static Point3[] InterpolateVelocities(FlowSolution earlier, FlowGrid grid)
    {
        var mesh = grid.Mesh;
        Point3 freeStreamChange = grid.FreeStream - earlier.Problem.FreeStream;
        var velocities = new Point3[mesh.CellCount];

        // Each search starts from the cell that the last one found.
        int earlierCell = 0;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            var weights = earlier.Locator.Locate(mesh.Centre(mesh.Cell(cell)), ref earlierCell);
            var velocity = freeStreamChange;
            for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
                velocity += weights[corner] * earlier.Recovered.At(earlierCell, corner);
            velocities[cell] = velocity;
        }

        return velocities;
    }

    /// <summary>Least squares, with the border given. The problem is linear: one Newton step from zero.</summary>
    private static double[] FitPotential(FlowGrid grid, Point3[] wanted, double[] border)
    {
        var mesh = grid.Mesh;
        double[] x = [.. new double[grid.NodalUnknownCount], .. border];

        var residual = new double[mesh.NodeCount];

        new Assembler(grid.Space, new VelocityMismatch(grid.Gradients(x), wanted)).Assemble(x, residual, null);
        residual[grid.Anchor] = 0;

        double[] step = grid.Laplacian.Factor.Solve(residual);
        for (int node = 0; node < mesh.NodeCount; node++)
            x[node] = -step[node];
        return x;
    }

    /// <summary>F = |v - wanted|^2 / 2, with both velocities given in each cell.</summary>
    private sealed class VelocityMismatch(Point3[] present, Point3[] wanted) : IIntegrand
    {
        public bool IsUniform => true;

        public Derivatives Evaluate(in Sample at) =>
            new() { Fp = present[at.Cell] - wanted[at.Cell], Fpp = Tensor.Isotropic(1) };
    }
}
