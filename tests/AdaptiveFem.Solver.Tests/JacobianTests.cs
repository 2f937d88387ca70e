using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Flow;
using AdaptiveFem.Solver.Linear;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Tests;

public class JacobianTests
{
    [Fact]
    public void TheAssembledJacobianIsTheResidualsDerivative()
    {
        var (mesh, random) = (Plates.Square().Meshed(0.2), new Random(1));
        var (assembler, jacobian, product) = (
            new Assembler(Space.Linear(mesh), new WeightedArea()),
            new SparseMatrix(mesh.NodeNeighbours),
            new double[mesh.NodeCount]
        );
        double[] u = Noise(random, mesh.NodeCount),
            direction = Noise(random, mesh.NodeCount);
        assembler.Assemble(u, new double[u.Length], jacobian);
        jacobian.Multiply(direction, product);
        Close(product, Derivative((x, residual) => assembler.Assemble(x, residual, null), u, direction, 1e-6), 1e-7);
    }

    [Theory, InlineData(0.3, 0, false), InlineData(0.72, 0, false), InlineData(0.76, 0, true)]
    [InlineData(0.3, 0.01, false), InlineData(0.76, 0.01, true)]
    public void TheFlowsJacobianUndoesTheResidualsDerivative(double mach, double gap, bool entropy)
    {
        var section = new WingSection([
            gap > 0 ? BluntEdgeTests.Blunt(gap, 0.12, camber: 0) : Airfoil.Naca("naca0012"),
        ]);
        var grid = new FlowGrid(section.Generate(), section, Point2.Polar(1, 0.04), entropy);
        var gas = new Gas(mach, 1.4);
        double[] x = new Continuation(grid, gas, default).Solve(null).Unknowns;
        double[] direction = Noise(new Random(2), x.Length);
        for (int node = 0; node < grid.Mesh.NodeCount; node++)
            direction[node] *= Math.Min(1, grid.NodeSizes[node]);
        for (int border = grid.NodalUnknownCount; border < x.Length; border++)
            direction[border] *= grid.NodeSizes.Min();
        direction[grid.Anchor] = 0;
        var equations = new FlowEquations(grid, gas, Dissipation.Least);
        equations.HoldShockZone(x);

        double[] derivative = Derivative((at, residual) => equations.Residual(at, residual), x, direction, 1e-5);

        Assert.Equal(mach > 0.7, new FlowState(grid, gas, x).IsSupersonic);
        Close(direction, equations.Linearise(x).Solve(derivative), 1e-4);
    }

    [Fact]
    public void NewtonFindsTheGrimReaperCurve()
    {
        // u = -log cos x solves div(exp(u) grad u / W) = exp(u) W, where W is the root of 1 + |grad u|^2.
        static double Exact(Point3 point) => -Math.Log(Math.Cos(point.X));
        var given = BoundaryCondition.Value(Coefficient.From(Exact));
        var solution = new VariationalProblem(new WeightedArea())
        {
            Boundaries = { ["left"] = given, ["right"] = given },
        }.Solve(Plates.Square().Meshed(0.04));
        solution.Matches(Exact, 1e-3);
    }

    private static double[] Noise(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];

    private static double[] Derivative(Action<double[], double[]> residual, double[] x, double[] direction, double step)
    {
        double[] ahead = new double[x.Length],
            behind = new double[x.Length];
        residual([.. x.Zip(direction, (value, change) => value + step * change)], ahead);
        residual([.. x.Zip(direction, (value, change) => value - step * change)], behind);
        return [.. ahead.Zip(behind, (a, b) => (a - b) / (2 * step))];
    }

    private static void Close(double[] expected, double[] actual, double tolerance) =>
        Assert.InRange(expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max(), 0, tolerance);

    /// <summary>F = exp(u) sqrt(1 + |p|^2), none of whose derivatives is zero.</summary>
    private sealed class WeightedArea : IIntegrand
    {
        public Derivatives Evaluate(in Sample at)
        {
            double weight = Math.Exp(at.U),
                root = Math.Sqrt(1 + at.Gradient.SquaredLength);
            var flux = weight / root * at.Gradient;
            return new()
            {
                Fu = weight * root,
                Fuu = weight * root,
                Fp = flux,
                Fup = flux,
                Fpp = Tensor.Isotropic(weight / root, -weight / Math.Pow(root, 3), at.Gradient),
            };
        }
    }
}
