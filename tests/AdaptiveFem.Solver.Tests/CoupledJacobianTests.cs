using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.BoundaryLayer;
using AdaptiveFem.Solver.Flow;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Tests;

public class CoupledJacobianTests
{
    /// <summary>A bubble and a laminar edge; a blunt base; a shock with entropy; two elements.</summary>
    [Theory]
    [InlineData("sharp", 2e5, 0, 1), InlineData("blunt", 3e6, 0.3, 1)]
    [InlineData("sharp", 6e6, 0.76, 0.05), InlineData("two", 3e6, 0.1, 1)]
    public void TheJacobianUndoesTheResidualsDerivative(string shape, double reynolds, double mach, double trip)
    {
        var solved = Solve(shape, new(reynolds) { UpperTrip = trip, LowerTrip = trip }, mach);
        var grid = solved.Grid;
        double[] direction = Noise(grid);

        const double Step = 1e-6;
        double[] ahead = ResidualAfter(solved, Step, direction);
        double[] behind = ResidualAfter(solved, -Step, direction);
        double[] derivative = [.. ahead.Zip(behind, (a, b) => (a - b) / (2 * Step))];
        var jacobian = new CoupledEquations(solved).Linearise();

        Assert.Equal(mach > 0.7, solved.Equations.StateAt(solved.Outer).HasEntropy);
        Assert.InRange(direction.Zip(jacobian.Solve(derivative), (a, b) => Math.Abs(a - b)).Max(), 0, 1e-4);

        // The adjoints solve with the transpose.
        double expected = Vectors.Dot(direction, direction);
        Assert.Equal(1, Vectors.Dot(jacobian.SolveTransposed(direction), derivative) / expected, 1e-4);
    }

    [Fact]
    public void TheLayersPutNoMassIntoTheMeshAsAWhole()
    {
        var grid = Solve("blunt", new(1e6), mach: 0).Grid;
        Assert.All(grid.Links, link => Assert.Equal(0, link.Inflows.Values.Sum(), 1e-12));
    }

    private static CoupledFlow Solve(string shape, ViscousModel model, double mach)
    {
        var main = shape == "blunt" ? BluntEdgeTests.Blunt(0.01, 0.12) : Airfoil.Naca("naca0012");
        var flap = Airfoil.Naca("naca0012").Placed(0.3, 10, new(1, -0.05));
        var section = new WingSection(shape == "two" ? [main, flap] : [main]);
        var problem = new FlowProblem(section, alpha: 2, mach) { Viscous = model };
        var mesh = section.Generate(problem.ForFirstMesh(new()));
        return new CoupledContinuation(problem, mesh, default).Solve(null).Coupled!;
    }

    private static double[] ResidualAfter(CoupledFlow solved, double share, double[] direction)
    {
        var layers = solved.Layers;
        var moved = new CoupledFlow(solved.Grid, [.. solved.Outer], at =>
            ([.. layers[at].States], layers[at].FirstLower)
        );
        moved.Equations.HoldShockZone(solved.Outer);
        moved.Add(share, direction);
        return new CoupledEquations(moved).Residual;
    }

    /// <summary>Each unknown moves in proportion to its own scale. Without a shock the entropy takes no part.</summary>
    private static double[] Noise(CoupledGrid grid)
    {
        var random = new Random(3);
        var outer = grid.Outer;
        double ScaleOf(int unknown)
        {
            if (unknown >= outer.UnknownCount)
                return (unknown - outer.UnknownCount) % LayerState.UnknownCount == LayerState.DisturbanceIndex
                    ? 0.03
                    : 1;
            if (unknown >= outer.NodalUnknownCount)
                return outer.NodeSizes.Min();
            if (unknown >= outer.Mesh.NodeCount)
                return grid.Problem.Mach > 0.7 ? 0.01 : 0;
            return unknown == outer.Anchor ? 0 : Math.Min(1, outer.NodeSizes[unknown]);
        }

        return
        [
            .. Enumerable.Range(0, grid.UnknownCount).Select(unknown => ScaleOf(unknown) * (random.NextDouble() - 0.5)),
        ];
    }
}
