using AdaptiveFem.Solver.Coefficients;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Assembly;

/// <summary>The square of a field's energy norm in each cell.</summary>
/// <param name="OfGradient">The integral of k |grad v|^2.</param>
/// <param name="Total">That, with the reaction's part and those of Robin conditions and contacts at the cell.</param>
internal sealed record CellEnergies(double[] OfGradient, double[] Total)
{
    /// <summary>The energies of several fields, under a problem's Jacobian at a solution.</summary>
    public static CellEnergies[] Of(DiscreteProblem problem, double[] u, params double[][] fields)
    {
        var energies = InCells(problem, u, fields);
        for (int i = 0; i < fields.Length; i++)
            problem.Boundaries.AddEnergies(fields[i], energies[i].Total);
        return energies;
    }

    /// <summary>The same without the parts of Robin conditions and contacts.</summary>
    public static CellEnergies[] InCells(DiscreteProblem problem, double[] u, params double[][] fields)
    {
        int cellCount = problem.Mesh.CellCount;
        var solution = new Field(problem.Space, u);
        var measured = Array.ConvertAll(fields, values => new Field(problem.Space, values));
        var energies = Array.ConvertAll(fields, _ => new CellEnergies(new double[cellCount], new double[cellCount]));
        var integrand = problem.Data.Unloaded ?? problem.Data.Integrand;
        var rules = problem.Rules ?? new CellRules(Order: 1, new Partition());
        if (problem.Data.Unloaded is { IsUniform: true })
            rules = new CellRules(rules.Order, new Partition(), HasUniformData: !problem.Space.Map.IsAxisymmetric);
        bool isConstantInCell = integrand is { IsUniform: true, IsQuadratic: true };
        Workers.Batches(cellCount, (first, end) =>
        {
            var walk = new CellWalk(problem.Space, rules);
            for (int cell = first; cell < end; cell++)
            {
                walk.Start(cell);
                Derivatives f = default;
                for (int point = 0; walk.Next(); point++)
                {
                    if (point == 0 || !isConstantInCell)
                        f = integrand.Evaluate(walk.SampleOf(solution));
                    for (int i = 0; i < measured.Length; i++)
                        energies[i].AddPoint(walk, f, measured[i]);
                }
            }
        });
        return energies;
    }

    /// <summary>A source that grows with u has a negative d2F/du2, which is no part of a norm.</summary>
    private void AddPoint(CellWalk walk, in Derivatives f, Field field)
    {
        double ofGradient = walk.Weight * f.Fpp.Square(walk.GradientOf(field));
        double ofValue = f.Fuu > 0 ? walk.Weight * f.Fuu * Math.Pow(walk.ValueOf(field), 2) : 0;
        OfGradient[walk.Cell] += ofGradient;
        Total[walk.Cell] += ofGradient + ofValue;
    }
}
