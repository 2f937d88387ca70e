using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Poisson;

/// <summary>Solves a problem again with elements of the next order, starting from its solution.</summary>
internal static class Enrichment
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

    public static RicherSolution Of(
        DiscreteProblem problem,
        Field solution,
        bool hasOutputs,
        CancellationToken cancellation
    )
    {
        var richer = problem.Richer();
        var poorer = solution.In(richer.Space);
        double[] u = [.. poorer.Values];
        if (problem.Constraints.LooseParts.Count > 0)
            Uniqueness.Settle(richer, u);
        richer.Constraints.Impose(u);

        var equations = new VariationalEquations(richer, ReductionFor(problem, hasOutputs), hasOutputs, cancellation);
        equations.Solve(u);
        return new RicherSolution(richer, new Field(richer.Space, u), poorer, equations.JacobianAt(u));
    }

    private static double ReductionFor(DiscreteProblem problem, bool hasOutputs)
    {
        bool isLinear = problem.Data.Integrand.IsQuadratic;
        if (hasOutputs && isLinear && problem.Mesh.Dimension == 2)
            return PlaneOutputReduction;
        return hasOutputs || problem.Constraints.Ties.Count > 0 || !isLinear ? AccurateReduction : EstimateReduction;
    }
}
