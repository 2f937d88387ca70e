using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Poisson;

/// <summary>
/// The discrete equations of a variational problem in one space: the derivative of its energy by each free unknown is
/// zero (Kucwaj 2010, eq. 19).
/// </summary>
internal sealed class VariationalEquations : INonlinearSystem
{
    /// <summary>
    /// Newton's method ends once the residual has fallen to this share of the first. That is far below any mesh's
    /// error, and costs about one step more than a loose limit.
    /// </summary>
    private const double ResidualReduction = 1e-10;

    /// <summary>
    /// Off the fast path the first guess is better and each residual dearer. What is left goes into the outputs' bars.
    /// </summary>
    private const double HigherOrderReduction = 1e-7;

    /// <summary>Newton's method is taken to have stalled after this many Jacobians.</summary>
    private const int MostIterations = 60;

    /// <summary>
    /// Off the fast path in the plane, a factor serves several adjoints and does not mind stretched cells. Up to this
    /// many unknowns it takes about as long as three iterative solves, as measured in docs/benchmarks.md.
    /// </summary>
    private const int MostFactorisedInPlane = 30_000;

    private readonly DiscreteProblem _problem;
    private readonly SymmetricSolver _linearSolver;
    private readonly CancellationToken _cancellation;
    private readonly Adjacency _pattern;
    private readonly SparseMatrix _jacobian;

    /// <summary>Assembling the Jacobian gives the residual too, which a linear solve takes from here.</summary>
    private readonly double[] _residual;

    private ConstrainedFactor? _factor;

    /// <summary>Why the latest trial of Newton's method that had no residual had none.</summary>
    private InvalidInputException? _refusal;

    /// <param name="problem">The problem.</param>
    /// <param name="reduction">The factor by which an iterative linear solve lowers the error.</param>
    /// <param name="hasOutputs">Whether outputs will need further solves.</param>
    /// <param name="cancellation">Stops the work.</param>
    public VariationalEquations(
        DiscreteProblem problem,
        double reduction,
        bool hasOutputs,
        CancellationToken cancellation
    )
    {
        _problem = problem;
        _cancellation = cancellation;
        _pattern = problem.NewPattern();
        _jacobian = new SparseMatrix(_pattern);
        _residual = new double[problem.Space.Count];

        bool prefersFactor = problem.Rules is not null && problem.Mesh.Dimension == 2;
        _linearSolver = new SymmetricSolver(reduction, cancellation)
        {
            MostDirectUnknowns = prefersFactor ? MostFactorisedInPlane : SymmetricSolver.UsualDirectUnknowns,
            SolvesOnce = !hasOutputs && problem.Data.Integrand.IsQuadratic && problem.Constraints.Ties.Count == 0,
            ToLinear = problem.Space.Order > 1 ? new(() => problem.Constraints.ProlongationTo(problem.Space)) : null,
        };
    }

    /// <summary>
    /// Solves in place, from a first guess that meets the constraints. Returns the number of Jacobians.
    /// </summary>
    public int Solve(double[] u) => _problem.Data.Integrand.IsQuadratic ? SolveLinear(u) : SolveNonlinear(u);

    /// <summary>Solves in place the linear problem whose data are taken at one value of u.</summary>
    public void SolveFrozen(double[] u, double level) => Vectors.AddScaled(u, -1, ConvexStep(u, level));

    /// <summary>
    /// Corrects a solution once more by its residual. A solve leaves errors in proportion to the greatest value, which
    /// would pass for the elements' where u is tiny.
    /// </summary>
    public void Polish(double[] u)
    {
        var factor = JacobianAt(u);
        _problem.Assemble(u, _residual, jacobian: null);
        Vectors.AddScaled(u, -1, factor.Solve(_residual));
    }

    /// <summary>The Jacobian at the solution, or near it, once that is found.</summary>
    public ConstrainedFactor JacobianAt(double[] u) => _factor ?? Factorise(u);

    /// <inheritdoc/>
    public double Residual(double[] x, double[] residual)
    {
        try
        {
            return CheckedResidual(x, residual);
        }
        catch (InvalidInputException refusal) when (!_problem.Data.IsConvex)
        {
            // A step may overshoot to a u at which the data fail. The line search then takes a shorter one.
            _refusal = refusal;
            return double.PositiveInfinity;
        }
    }

    /// <inheritdoc/>
    public IFactor Linearise(double[] x) => Factorise(x);

    /// <summary>One Newton step solves linear equations.</summary>
    private int SolveLinear(double[] u)
    {
        _problem.Assemble(u, _residual, _jacobian);
        var guard = new PrecisionGuard(_problem, _jacobian);
        bool isAtRisk = guard.IsAtRisk;
        try
        {
            _factor = new ConstrainedFactor(_jacobian, _problem.Constraints, _linearSolver.Prepare);
            if (isAtRisk)
                guard.RequireSound(_factor);

            Vectors.AddScaled(u, -1, _factor.Solve(_residual));
            if (isAtRisk || PrecisionGuard.IsFaint(u))
                guard.Correct(u, _factor);
            return 1;
        }
        catch (ComputationException) when (isAtRisk)
        {
            throw guard.Refusal();
        }
    }

    private int SolveNonlinear(double[] u)
    {
        double[] start = [.. u];
        double reduction = _problem.Rules is null ? ResidualReduction : HigherOrderReduction;
        double goal = reduction * CheckedResidual(u, _residual);
        var result = Newton.Solve(this, u, goal, MostIterations, _cancellation);
        if (!result.Converged && !_problem.Data.IsConvex && Picard.Relax(start, PicardStep, _cancellation))
        {
            start.CopyTo(u, 0);
            result = Newton.Solve(this, u, goal, MostIterations, _cancellation);
        }

        if (result.Converged)
            return result.Iterations;

        string advice = _problem.Data.IsConvex
            ? "Check that the integrand is convex and its derivatives agree."
            : $"The problem may have no steady solution, as when a source grows too fast with u. {_refusal?.Message}";
        throw new ComputationException(
            Invariant($"Newton's method stalled at a residual of {result.Residual:G3} ")
                + Invariant($"after {result.Iterations} iterations. {advice.TrimEnd()}")
        );
    }

    /// <summary>Null where the data fail at u.</summary>
    private double[]? PicardStep(double[] u)
    {
        try
        {
            return ConvexStep(u, level: null);
        }
        catch (Exception failure) when (failure is InvalidInputException or ComputationException)
        {
            return null;
        }
    }

    /// <summary>What u exceeds the solution by, were the data kept as they are at u, or at one level.</summary>
    private double[] ConvexStep(double[] u, double? level)
    {
        _problem.Assemble(u, _residual, _jacobian, new ConvexPart(_problem.Data.Integrand, level));
        return new ConstrainedFactor(_jacobian, _problem.Constraints, _linearSolver.Prepare).Solve(_residual);
    }

    private double CheckedResidual(double[] x, double[] residual)
    {
        _problem.Assemble(x, residual, jacobian: null);
        _problem.Constraints.Reduce(residual);
        return Math.Sqrt(residual.Sum(entry => entry * entry));
    }

    private ConstrainedFactor Factorise(double[] x)
    {
        _problem.Assemble(x, _residual, _jacobian);
        _factor = new ConstrainedFactor(_jacobian, _problem.Constraints, Prepare);
        return _factor;

        IFactor Prepare(SparseMatrix held) =>
            _problem.Data.IsConvex ? _linearSolver.Prepare(held) : _linearSolver.Prepare(held, ConvexJacobian);

        SparseMatrix ConvexJacobian()
        {
            var convex = new SparseMatrix(_pattern);
            _problem.Assemble(x, _residual, convex, new ConvexPart(_problem.Data.Integrand));
            Assembler.Hold(_problem.Constraints.Held(), convex);
            return convex;
        }
    }
}
