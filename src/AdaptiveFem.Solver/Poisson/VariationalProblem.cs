using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Coefficients;
using AdaptiveFem.Solver.Elements;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Outputs;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Poisson;

/// <summary>The u that minimises the integral of a convex F(x, u, grad u) under boundary conditions.</summary>
public class VariationalProblem : AdaptiveProblem<EnergySolution>
{
    private const int MostPlaneOrder = 3;
    private const int MostSpaceOrder = 2;

    /// <summary>The factor by which an iterative linear solve lowers the error of a start from a constant.</summary>
    private const double ColdStartReduction = 1e-8;

    /// <summary>From the last mesh's solution less will do: the error starts at about the discretisation's.</summary>
    private const double WarmStartReduction = 1e-6;

    /// <summary>Null in a derived problem, which makes an integrand for each mesh.</summary>
    private readonly IIntegrand? _integrand;

    /// <summary>The problem of an integrand.</summary>
    public VariationalProblem(IIntegrand integrand) => _integrand = integrand;

    private protected VariationalProblem() { }

    /// <summary>The conditions by boundary name.</summary>
    public Dictionary<string, BoundaryCondition> Boundaries { get; } = [];

    /// <summary>The numbers to take from the solution, by name. They become <see cref="Solution.Outputs"/>.</summary>
    public Dictionary<string, Output> Outputs { get; } = [];

    /// <summary>Sources that are gathered in points.</summary>
    public List<PointSource> PointSources { get; } = [];

    /// <summary>
    /// The order of the elements: 1, 2 or 3, and in space 1 or 2. Unless set it is 1, or 2 if there are outputs.
    /// </summary>
    public int Order
    {
        get => GivenOrder ?? (Outputs.Count > 0 ? 2 : 1);
        init => GivenOrder = value;
    }

    /// <summary>
    /// Whether the plane domain is the section of a body of revolution about the y axis, with x as the radius.
    /// Integrals and fluxes are then those of the whole body.
    /// </summary>
    public bool IsAxisymmetric { get; init; }

    /// <summary>The exact solution, if it is known. It gives <see cref="Solution.Error"/>.</summary>
    public ExactSolution? Exact { get; init; }

    /// <summary>Null where the order is the default.</summary>
    internal int? GivenOrder { get; init; }

    /// <summary>The exact energy, if a derived problem knows it.</summary>
    internal virtual double? KnownEnergy => null;

    internal override int ElementOrder => Order;

    /// <summary>
    /// Whether linear elements on straight cells will do, with their error estimated by recovery. That is several times
    /// as fast as solving again at the next order.
    /// </summary>
    private protected virtual bool TakesFastPath =>
        Order == 1
        && !IsAxisymmetric
        && Outputs.Count == 0
        && PointSources.Count == 0
        && Boundaries.Values.All(condition => condition.Kind is ConditionKind.Value or ConditionKind.Flux);

    /// <inheritdoc/>
    public override EnergySolution Solve(Mesh mesh, Solution? start = null, CancellationToken cancellation = default)
    {
        RequireSuitable(mesh);
        var (problem, level) = Discretise(mesh, cancellation);
        var enrichment = new Lazy<Enrichment>(() => new(problem, hasOutputs: Outputs.Count > 0, cancellation));

        // A small solve leaves a thread idle, which meanwhile lays out the equations of the estimate.
        bool isSmall = problem.Rules is not null && problem.Space.Count < Workers.BlockSize;
        (Field, SolveReport) Solved() => SolveEquations(problem, level, start, cancellation);
        var (u, report) = isSmall ? Workers.Beside(Solved, () => _ = enrichment.Value) : Solved();

        RequireFinite(u);
        return new EnergySolution(problem, u, posed: this, report, enrichment, cancellation);
    }

    /// <summary>The order, if there are elements of it in this dimension.</summary>
    internal static int ValidOrder(int order, int dimension)
    {
        int most = dimension == 2 ? MostPlaneOrder : MostSpaceOrder;
        if (order >= 1 && order <= most)
            return order;

        throw new InvalidInputException(Invariant($"The order is {order}. It must be 1, 2 or 3, and in space 1 or 2."));
    }

    /// <summary>The data for the fast path.</summary>
    private protected virtual CellData ReducedData(Mesh mesh, Sliver[] slivers, CancellationToken cancellation) =>
        new(_integrand!);

    /// <summary>The data for any other.</summary>
    private protected virtual CellData SurveyedData(Mesh mesh, RegionSurvey survey) => survey.Of(_integrand!);

    /// <summary>The equations' matrix is large, and is freed when this returns.</summary>
    private (Field U, SolveReport Report) SolveEquations(
        DiscreteProblem problem,
        double level,
        Solution? start,
        CancellationToken cancellation
    )
    {
        // A linear solve lowers the error by a fixed factor, so it must not start with an offset in the values. An
        // earlier solution is of no use across cuts, and seldom worth carrying over off the fast path.
        bool isLinear = problem.Data.Integrand.IsQuadratic;
        bool isWorthCarrying = problem.Rules is null || (!isLinear && problem.Space.Cuts.Facets.Count == 0);
        bool isWarm = start is not null && isWorthCarrying;
        if (!isWarm && !problem.Data.IsConvex && !problem.Boundaries.Anchors().Any())
            level = FirstGuess.BalancingLevel(problem);
        double constant = isLinear || !problem.Data.IsConvex ? level : 0;
        double[] u = isWarm ? FirstGuess.From(start!, problem) : [.. Enumerable.Repeat(constant, problem.Space.Count)];

        var warnings = Uniqueness.Settle(problem, u);
        problem.Constraints.Impose(u);
        var equations = new VariationalEquations(
            problem,
            isWarm ? WarmStartReduction : ColdStartReduction,
            hasOutputs: Outputs.Count > 0,
            cancellation
        );
        if (!isWarm && !problem.Data.IsConvex)
            equations.SolveFrozen(u, level);

        int iterations = equations.Solve(u);
        if (Outputs.Count > 0 && problem.Mesh.Dimension == 2)
            equations.Polish(u);
        return (new Field(problem.Space, u), new SolveReport(iterations, warnings));
    }

    private static void RequireFinite(Field u)
    {
        int unknown = Array.FindIndex(u.Values, value => !double.IsFinite(value));
        if (unknown < 0)
            return;

        string place = u.Space.Mesh.Place(u.Space.PositionOf(unknown));
        throw new ComputationException($"The solution is not finite at {place}. Check the size of the coefficients.");
    }

    private void RequireSuitable(Mesh mesh)
    {
        if (mesh.Kind == MeshKind.Surface)
            throw new InvalidInputException("Problems are solved on plane and volume meshes, and this is a surface.");

        ValidOrder(Order, mesh.Dimension);
        if (!IsAxisymmetric)
            return;
        if (mesh.Kind != MeshKind.Plane)
            throw new InvalidInputException("An axisymmetric problem takes a plane section, and this is a solid.");

        var leftmost = mesh.Points.MinBy(point => point.X);
        if (leftmost.X < -ConditionedBoundary.AxisReach(mesh))
        {
            throw new InvalidInputException(
                $"The domain reaches {mesh.Place(leftmost)}. In an axisymmetric problem x is the radius: draw only the "
                    + "half of the section that has x >= 0."
            );
        }
    }

    /// <summary>Lays the problem onto a mesh. The level is a value that u is likely to take.</summary>
    private (DiscreteProblem Problem, double Level) Discretise(Mesh mesh, CancellationToken cancellation)
    {
        var conditions = ConditionedBoundary.AllOf(mesh, Boundaries, IsAxisymmetric);
        if (TakesFastPath)
        {
            var linear = Space.Linear(mesh);
            var slivers = Sliver.AllOf(mesh);
            var reduced = ReducedData(mesh, slivers, cancellation) with { Slivers = slivers };
            var onStraight = new BoundaryLayout(conditions, Simplices.Facets(mesh), rule: null);
            return (new DiscreteProblem(linear, reduced, onStraight), FirstGuess.Level(onStraight, linear));
        }

        var map = CellMap.Curved(mesh, IsAxisymmetric);
        var cuts = new Cuts(mesh, [.. conditions.SelectMany(boundary => boundary.CutFacets(mesh))]);
        var space = new Space(map, Order, cuts);

        // The richer space of the error estimate shares the facets' samples, so the rule is of its order.
        var layout = new BoundaryLayout(conditions, Simplices.Facets(map), new FacetRule(map, Order + 1));
        double level = FirstGuess.Level(layout, space);
        var data = SurveyedData(mesh, new RegionSurvey(space, level, cancellation)) with
        {
            PointLoads = LoadsIn(space),
        };
        return (new DiscreteProblem(space, data, layout), level);
    }

    private PointLoad[] LoadsIn(Space space)
    {
        var finder = new Lazy<PointFinder>(() => new PointFinder(space.Map));
        return [.. PointSources.Select(LoadOf)];

        PointLoad LoadOf(PointSource source)
        {
            if (!double.IsFinite(source.Strength))
                throw Coefficient.Refusal("point source", source.Strength, space.Mesh.Place(source.At), "finite");
            return new PointLoad(finder.Value.Require(source.At, space, "The point source"), source.Strength);
        }
    }
}
