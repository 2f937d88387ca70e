using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Poisson;

/// <summary>The solution of a variational problem. Its error is estimated in the energy norm, from the recovered gradient.</summary>
public sealed class EnergySolution : Solution
{
    private readonly Assembler _assembler;

    internal EnergySolution(Mesh mesh, double[] u, Assembler assembler, Boundaries boundaries, ExactSolution? exact, double? exactEnergy, int iterations)
        : base(mesh, u, Workers.Map(mesh.CellCount, cell => new Simplex(mesh, cell).Gradient(u)))
    {
        (_assembler, Iterations, CellErrors) = (assembler, iterations, new double[mesh.CellCount]);
        var recovered = Recovered;
        Energy = boundaries.Energy(u) + Workers.Sum(mesh.CellCount, (first, end) =>
        {
            double energy = 0;
            for (int cell = first; cell < end; cell++)
            {
                var (stiffness, measure) = (Integrand(cell).Fpp, mesh.Measure(cell));
                CellErrors[cell] = measure * MeanSquare(cell, recovered, stiffness);
                if (boundaries.Fixed.ContainsKey(mesh.Cell(cell)[0])) CellErrors[cell] += Unseen(cell, boundaries);
                energy += measure * Gradients[cell].Dot(stiffness * Gradients[cell]);
            }

            return energy;
        });
        Singularities = Estimation.Singularities.Find(this, boundaries.Fixed.ContainsKey);
        Estimate = Math.Sqrt(CellErrors.Sum());

        if (!double.IsFinite(Estimate + Energy)) throw new ComputationException("The solution's energy overflows. Scale the coefficients down.");
        if (exact is not null) (Error, L2Error) = new TrueError(this, exact).Measure();
        else if (exactEnergy is { } known) Error = Math.Sqrt(Math.Abs(known - Energy));
    }

    /// <summary>The square of the solution's energy norm: the integral of k |grad u|^2, and of the Robin terms.</summary>
    public double Energy { get; }

    /// <summary>The true error in L2, where the exact solution is known.</summary>
    public double? L2Error { get; }

    internal override int ErrorPower => 2;

    internal override Derivatives Integrand(int cell) => _assembler.AtCentre(cell, U, Gradients[cell]);

    /// <summary>A cell whose corners are all given cannot answer its source, so recovery sees no error there. A bubble's energy stands in.</summary>
    private double Unseen(int cell, Boundaries boundaries)
    {
        var (simplex, f, stiffness) = (new Simplex(Mesh, cell), Integrand(cell), 0.0);
        for (int i = 0; i < simplex.Count; i++)
        {
            if (!boundaries.Fixed.ContainsKey(simplex.Nodes[i])) return 0;
            stiffness += simplex.Gradients[i].Dot(f.Fpp * simplex.Gradients[i]);
        }

        return f.Fu * f.Fu * simplex.Measure / (20 * stiffness);
    }

    /// <summary>The exact mean over a cell of the squared difference between the recovered and the cell's gradient.</summary>
    private double MeanSquare(int cell, Recovery recovered, in Tensor stiffness)
    {
        var (corners, squares, sum) = (Mesh.CornersPerCell, 0.0, default(Point3));
        for (int corner = 0; corner < corners; corner++)
        {
            var difference = recovered.At(cell, corner) - Gradients[cell];
            (squares, sum) = (squares + difference.Dot(stiffness * difference), sum + difference);
        }

        return (squares + sum.Dot(stiffness * sum)) / (corners * (corners + 1));
    }
}
