using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Tests;

public class FrontalTests
{
    /// <summary>The finest mesh has dense blocks of several panels, which are updated in parallel.</summary>
    [Theory, InlineData(0.5, 1), InlineData(0.1, 2), InlineData(0.012, 3)]
    public void ARandomMatrixOnAMeshIsSolvedBothWays(double size, int fieldCount)
    {
        var graph = new SparseMatrix(Plates.Square().Meshed(size).NodeNeighbours);
        var plan = PlanOf(graph, fieldCount);
        var matrix = plan.Matrix;
        double[] x = [.. Enumerable.Range(1, matrix.RowCount).Select(i => Math.Sin(i))];

        // With several fields the large entries lie off the diagonal, so that pivots must be sought.
        var factor = new FrontalSolver().Factorise(plan, (row, entries) =>
        {
            var random = new Random(row);
            foreach (int column in matrix.ColumnsOf(row))
                entries.Add(column, column == row ? 0 : random.NextDouble() - 0.5);
            entries.Add((row + graph.RowCount) % matrix.RowCount, 10);
        });

        Assert.Equal(x, factor.Solve(Product(matrix, x)), AreClose);
        Assert.Equal(x, factor.SolveTransposed(Product(matrix.Transposed(), x)), AreClose);
    }

    [Theory, InlineData(0), InlineData(7), InlineData(150)]
    public void ConstantRowsAreFilledOnceAndServeEveryLaterMatrix(int varyingRows)
    {
        var graph = new SparseMatrix(Plates.Square().Meshed(0.03).NodeNeighbours);
        var plan = new FrontalPlan(graph, Workers.Map<int[]>(graph.RowCount, node => [node]), row =>
            row >= varyingRows
        );
        double[] x = [.. Enumerable.Range(1, graph.RowCount).Select(i => Math.Sin(i))];
        var solver = new FrontalSolver();
        var fillings = new int[graph.RowCount];

        for (int turn = 1; turn <= 3; turn++)
        {
            var factor = solver.Factorise(plan, (row, entries) =>
            {
                fillings[row]++;
                var random = new Random(row < varyingRows ? turn * row : row);
                foreach (int column in graph.ColumnsOf(row))
                    entries.Add(column, column == row ? 10 : random.NextDouble());
            });

            Assert.Equal(x, factor.Solve(Product(plan.Matrix, x)), AreClose);
        }

        Assert.Equal(Enumerable.Range(0, graph.RowCount).Select(row => row < varyingRows ? 3 : 1), fillings);
    }

    [Fact]
    public void ASingularMatrixIsRefused() =>
        Assert.Throws<ComputationException>(() => new FrontalSolver().Factorise(SmallPlan(), (_, _) => { }));

    [Fact]
    public void FactorsThatWereOverwrittenRefuseToSolve()
    {
        var solver = new FrontalSolver();
        var plan = SmallPlan();
        var first = solver.Factorise(plan, (row, entries) => entries.Add(row, 1));
        solver.Factorise(plan, (row, entries) => entries.Add(row, 2));

        Assert.Throws<InvalidOperationException>(() => first.Solve(new double[plan.Matrix.RowCount]));
    }

    private static FrontalPlan SmallPlan() => PlanOf(new SparseMatrix(Plates.Square().Meshed(0.5).NodeNeighbours), 1);

    private static FrontalPlan PlanOf(SparseMatrix graph, int fieldCount) =>
        new(
            graph,
            Workers.Map(graph.RowCount, node => Workers.Map(fieldCount, field => field * graph.RowCount + node))
        );

    private static bool AreClose(double a, double b) => Math.Abs(a - b) < 1e-10;

    private static double[] Product(SparseMatrix matrix, double[] x)
    {
        var product = new double[x.Length];
        matrix.Multiply(x, product);
        return product;
    }
}
