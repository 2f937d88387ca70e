using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Adaptation;

/// <summary>How to adapt, and when to stop.</summary>
public sealed record AdaptOptions
{
    /// <summary>A step that coarsens more than this would lose what the mesh has resolved.</summary>
    private const double MostLambda = 4;

    /// <summary>Far more than any run needs. It bounds a run that makes no headway.</summary>
    private const int MostSteps = 1000;

    private readonly Strategy? _strategy;
    private readonly Indicator? _indicator;
    private readonly double? _mu;
    private readonly double? _lambda;
    private readonly double? _tolerance;
    private readonly double? _relativeTolerance;

    /// <summary>
    /// How the next sizes are chosen. Unless set, it is <see cref="Strategy.MuLambda"/> if one of that strategy's
    /// options is set, and otherwise <see cref="Strategy.Automatic"/>.
    /// </summary>
    public Strategy Strategy
    {
        get => _strategy ?? (HasMuLambdaOption ? Strategy.MuLambda : Strategy.Automatic);
        init => _strategy = value;
    }

    /// <summary>What steers <see cref="Strategy.MuLambda"/>.</summary>
    public Indicator Indicator
    {
        get => _indicator ?? Indicator.FluxJump;
        init => _indicator = value;
    }

    /// <summary>The factor on the size where the indicator is largest.</summary>
    public double Mu
    {
        get => _mu ?? 0.5;
        init => _mu = value;
    }

    /// <summary>The factor on the size where the indicator is least.</summary>
    public double Lambda
    {
        get => _lambda ?? 0.8;
        init => _lambda = value;
    }

    /// <summary>
    /// The estimated error to reach: in the energy norm, or for a flow in the lift coefficient. It replaces
    /// <see cref="RelativeTolerance"/>. Until it is set it reads 0.01, and <see cref="ToleranceFor"/> tells what holds.
    /// </summary>
    public double Tolerance
    {
        get => _tolerance ?? 0.01;
        init
        {
            _tolerance = value;
            _relativeTolerance = null;
            YieldsToModel = false;
        }
    }

    /// <summary>
    /// The <see cref="Solution.RelativeEstimate"/> to reach, such as 0.01 for 1%. It replaces <see cref="Tolerance"/>.
    /// </summary>
    public double? RelativeTolerance
    {
        get => _relativeTolerance;
        init
        {
            _relativeTolerance = value;
            if (value is not null)
                _tolerance = null;
        }
    }

    /// <summary>The most remeshings; 0 solves once.</summary>
    public int MaxSteps { get; init; } = 20;

    /// <summary>
    /// No larger mesh is solved. The last mesh is scaled to fit. Above order 1, the nodes between corners count too.
    /// </summary>
    public int MaxNodes { get; init; } = 500_000;

    /// <summary>Whether <see cref="Tolerance"/> was set.</summary>
    /// <summary>
    /// Whether <see cref="Tolerance"/> is only a default, which gives way where a solution's model is too rough for it.
    /// Setting the tolerance clears this.
    /// </summary>
    internal bool YieldsToModel { get; init; }

    internal bool HasAbsoluteTolerance => _tolerance is not null;

    private bool HasMuLambdaOption => _indicator is not null || _mu is not null || _lambda is not null;

    /// <summary>
    /// The <see cref="Solution.Estimate"/> that ends a run. Where neither tolerance is set, it is 2% of the solution in
    /// the plane and 7% in space, or for a flow 0.01. It does not count where outputs have tolerances.
    /// </summary>
    public double ToleranceFor(Solution solution)
    {
        if (_tolerance is not { } tolerance)
            return _relativeTolerance * solution.Scale ?? solution.DefaultTolerance;
        return YieldsToModel ? Math.Max(tolerance, solution.FinestUsefulTolerance) : tolerance;
    }

    /// <summary>
    /// The error that a run must lower, and how far. Outputs with tolerances take the estimate's place.
    /// </summary>
    internal Goal GoalFor(Solution solution)
    {
        if (solution.OutputError is { } ofOutputs)
            return new Goal(ofOutputs, Tolerance: 1);

        var error = new ErrorShares(
            solution.DecidingEstimate,
            solution.CellErrors,
            solution.ErrorPower,
            solution.Order
        );
        return new Goal(error, ToleranceFor(solution));
    }

    internal AdaptOptions Validate()
    {
        if (!(Mu > 0 && Mu <= Lambda && Lambda <= MostLambda))
        {
            throw new InvalidInputException(
                Invariant($"mu is {Mu} and lambda is {Lambda}. They must keep 0 < mu <= lambda <= {MostLambda}.")
            );
        }

        Tolerances.Validate(_tolerance, _relativeTolerance);
        if (MaxSteps is < 0 or > MostSteps)
            throw new InvalidInputException(Invariant($"max_steps is {MaxSteps}. It must be from 0 to {MostSteps}."));
        return this;
    }
}
