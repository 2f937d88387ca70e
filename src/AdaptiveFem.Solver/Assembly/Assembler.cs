using System.Runtime.CompilerServices;
using AdaptiveFem.Solver.Elements;
using AdaptiveFem.Solver.Linear;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Assembly;

/// <summary>
/// The residual and the Jacobian of any integrand in any space (Kucwaj 2010, eq. 25, 26 and 30).
/// The work is cut into blocks of rows, not of cells. Each block visits every cell that has one of its unknowns and
/// writes only its own rows, so no two threads write to one row and every sum has a fixed order.
/// </summary>
/// <param name="space">The unknowns.</param>
/// <param name="integrand">The problem.</param>
/// <param name="rules">The quadrature; null for the fast path of linear elements on straight cells.</param>
internal sealed class Assembler(Space space, IIntegrand integrand, CellRules? rules = null)
{
    /// <summary>
    /// Cells on the rim of a block are integrated twice, which in a smaller one costs more than it gains.
    /// </summary>
    private const int LeastRowsPerBlock = 1500;

    /// <summary>Off the fast path, a small space is cut into up to so many blocks.</summary>
    private const int BlocksOfSmallSpace = 4;

    private readonly Mesh _mesh = space.Mesh;

    /// <summary>
    /// The fast path's points, of equal weight. Their coordinates are also the shape functions' values.
    /// </summary>
    private readonly PerCorner<double>[] _linearRule = integrand.IsUniform
        ? Quadrature.Centre(space.Mesh.CornersPerCell)
        : Quadrature.Quadratic(space.Mesh.CornersPerCell);

    private int RowsPerBlock =>
        rules is null
            ? Workers.BlockSize
            : Math.Clamp(space.Count / BlocksOfSmallSpace + 1, LeastRowsPerBlock, Workers.BlockSize);

    /// <summary>
    /// Holds unknowns at their present values. Their rows and their columns become those of the identity, which keeps
    /// a symmetric Jacobian symmetric.
    /// </summary>
    public static void Hold(IEnumerable<int> unknowns, SparseMatrix jacobian)
    {
        foreach (int unknown in unknowns)
        {
            foreach (int other in jacobian.ColumnsOf(unknown))
            {
                double identity = other == unknown ? 1 : 0;
                jacobian[unknown, other] = identity;
                jacobian[other, unknown] = identity;
            }
        }
    }

    /// <summary>Overwrites the residual, and the Jacobian if one is given.</summary>
    public void Assemble(double[] u, double[] residual, SparseMatrix? jacobian)
    {
        var cellsAt = space.CellsAt;
        var field = new Field(space, u);
        Workers.InRuns(space.Count, RowsPerBlock, (first, end) =>
        {
            residual.AsSpan(first..end).Clear();
            jacobian?.ClearRows(first, end);

            var system = NewSystem();
            var block = new RowRange(first, end);
            for (int row = first; row < end; row++)
            {
                // A cell is added once for each block, from the first of its unknowns there.
                var earlierRows = new RowRange(first, row);
                foreach (int cell in cellsAt[row])
                {
                    if (!earlierRows.ContainsAny(space.UnknownsOf(cell)))
                        AddCell(cell, system, block, field, residual, jacobian);
                }
            }
        });
    }

    /// <summary>A residual that is complete in some rows only, for the price of the cells around those.</summary>
    public double[] ResidualAt(IEnumerable<int> rows, double[] u)
    {
        var residual = new double[space.Count];
        var field = new Field(space, u);
        var system = NewSystem();
        foreach (int cell in rows.SelectMany(row => space.CellsAt[row].ToArray()).Distinct())
            AddCell(cell, system, new RowRange(0, space.Count), field, residual, jacobian: null);
        return residual;
    }

    /// <summary>The integrand at a cell's centre, for a solution that has this gradient there.</summary>
    public Derivatives AtCentre(int cell, double[] u, Point3 gradient)
    {
        var centre = Quadrature.Centre(_mesh.CornersPerCell)[0];
        if (rules is not null)
            return At(cell, centre, new Field(space, u));

        var nodes = _mesh.Cell(cell);
        return integrand.Evaluate(new Sample(_mesh.Centre(nodes), cell, Quadrature.Value(u, nodes, centre), gradient));
    }

    /// <summary>The integrand at a point of a cell, given by its barycentric coordinates.</summary>
    public Derivatives At(int cell, in PerCorner<double> point, Field u)
    {
        var (value, gradient) = u.At(cell, point);
        return integrand.Evaluate(new Sample(space.Map.PositionAt(cell, point), cell, value, gradient));
    }

    private CellSystem? NewSystem() => rules is null ? null : new CellSystem(space, rules, integrand);

    /// <summary>Adds a cell's integrals to those of its rows that lie in <paramref name="block"/>.</summary>
    private void AddCell(
        int cell,
        CellSystem? system,
        RowRange block,
        Field u,
        double[] residual,
        SparseMatrix? jacobian
    )
    {
        if (system is null)
        {
            AddLinearCell(cell, block, u.Values, residual, jacobian);
            return;
        }

        system.Integrate(cell, u, withJacobian: jacobian is not null);
        var unknowns = space.UnknownsOf(cell);
        for (int function = 0; function < unknowns.Length; function++)
        {
            int row = unknowns[function];
            if (!block.Contains(row))
                continue;

            residual[row] += system.Residual[function];
            if (jacobian is not null)
                system.AddRow(function, jacobian, row);
        }
    }

    /// <summary>A linear element has one gradient, and so few entries that they go straight into the matrix.</summary>
    private void AddLinearCell(int cell, RowRange block, double[] u, double[] residual, SparseMatrix? jacobian)
    {
        var simplex = new Simplex(_mesh, cell);
        var nodes = _mesh.Cell(cell);
        var gradient = simplex.Gradient(u);
        double weight = simplex.Measure / _linearRule.Length;

        foreach (ref readonly var shape in _linearRule.AsSpan())
        {
            var position = Quadrature.Position(_mesh, nodes, shape);
            var f = integrand.Evaluate(new Sample(position, cell, Quadrature.Value(u, nodes, shape), gradient));
            for (int i = 0; i < nodes.Length; i++)
            {
                int row = nodes[i];
                if (!block.Contains(row))
                    continue;

                residual[row] += weight * f.TestedWith(shape[i], simplex.Gradients[i]);
                if (jacobian is null)
                    continue;

                var (byValue, byGradient) = f.SlopesOfTest(shape[i], simplex.Gradients[i]);
                for (int j = 0; j < nodes.Length; j++)
                    jacobian[row, nodes[j]] += weight * (byValue * shape[j] + byGradient.Dot(simplex.Gradients[j]));
            }
        }
    }

    /// <summary>The rows from <paramref name="first"/> up to, but without, <paramref name="end"/>.</summary>
    private readonly struct RowRange(int first, int end)
    {
        /// <summary>Both sides of the test are evaluated, which spares a branch.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Contains(int row) => row >= first & row < end;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool ContainsAny(ReadOnlySpan<int> rows)
        {
            bool found = false;
            foreach (int row in rows)
                found |= Contains(row);
            return found;
        }
    }
}
