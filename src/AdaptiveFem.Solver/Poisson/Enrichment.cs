using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Poisson;

/// <summary>Solves a problem again with elements of the next order, starting from its solution.</summary>
internal sealed class Enrichment
{
    /// <summary>An iterative solve that leaves this share of the surplus changes its norm by under 0.5%.</summary>
    private const double EstimateReduction = 0.1;

    /// <summary>
    /// Outputs are taken from the richer solution, and their adjoints start from zero. Floating conductors and Newton's
    /// method need accurate solves too.
    /// </summary>
    private const double AccurateReduction = 1e-8;

    /// <summary>
    /// In the plane, outputs can reach ten digits, and be a millionth of the field. Newton's method makes up for less.
    /// </summary>
    private const double PlaneOutputReduction = 1e-12;

    private readonly DiscreteProblem _problem;
    private readonly DiscreteProblem _richer;
    private readonly VariationalEquations _equations;

    /// <summary>Lays out the richer equations, which needs no solution yet.</summary>
    public Enrichment(DiscreteProblem problem, bool hasOutputs, CancellationToken cancellation)
    {
        _problem = problem;
        _richer = problem.Richer();
        _equations = new VariationalEquations(_richer, ReductionFor(problem, hasOutputs), hasOutputs, cancellation);
    }

    public RicherSolution From(Field solution)
    {
        var poorer = solution.In(_richer.Space);
        double[] u = [.. poorer.Values];
        if (_problem.Constraints.LooseParts.Count > 0)
            Uniqueness.Settle(_richer, u);
        _richer.Constraints.Impose(u);

        _equations.Solve(u);
        return new RicherSolution(_richer, new Field(_richer.Space, u), poorer, _equations.JacobianAt(u));
    }

    private static double ReductionFor(DiscreteProblem problem, bool hasOutputs)
    {
        bool isLinear = problem.Data.Integrand.IsQuadratic;
        if (hasOutputs && isLinear && problem.Mesh.Dimension == 2)
            return PlaneOutputReduction;
        return hasOutputs || problem.Constraints.Ties.Count > 0 || !isLinear ? AccurateReduction : EstimateReduction;
    }
}
