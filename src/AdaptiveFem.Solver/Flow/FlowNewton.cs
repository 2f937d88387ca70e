using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Newton's method for a flow (Kucwaj 2010, eq. 31). The residual does not fall while a shock travels, so a line search
/// would only creep. Here each step is shortened instead, until it changes no fast air by much. That moves a shock by
/// about its own width.
/// </summary>
internal sealed class FlowNewton
{
    /// <summary>What a second attempt has for <see cref="FastAir.MostChange"/>. Shocks near an edge need it.</summary>
    private const double CarefulSpeedChange = 0.14;

    /// <summary>A step that must be cut to this share comes from a Jacobian that is nearly singular.</summary>
    private const double CreepingShare = 0.005;

    /// <summary>An iteration that has crept this often has damaged its flow, and hardly ever recovers.</summary>
    private const int MostCreepingSteps = 4;

    /// <summary>A step that takes back this share of the last one shows a cycle, and is halved.</summary>
    private const double UndoneShare = 0.5;

    /// <summary>
    /// A Jacobian costs far more than a residual, so it is kept while full steps cut that to this share.
    /// </summary>
    private const double FastReduction = 0.25;

    /// <summary>The free stream's residual is below 1, so an iteration that reaches this has diverged.</summary>
    private const double HopelessResidual = 10;

    /// <summary>
    /// Below this residual the shocks have found their places, and each step should at least halve it.
    /// </summary>
    private const double SettledResidual = 0.02;

    /// <summary>A step from such a residual that leaves more than this share of it has stalled.</summary>
    private const double StalledShare = 0.7;

    /// <summary>
    /// The Jacobian does not see the shock zone move, so the iterates can circle round a root. After this many stalled
    /// steps the zone is held.
    /// </summary>
    private const int StallsBeforeHolding = 3;

    /// <summary>An iteration that still stalls after that is given up at this count.</summary>
    private const int MostStalls = 12;

    /// <summary>
    /// A step this small beside the unknowns is rounding error, which tiny cells can keep above the tolerance.
    /// </summary>
    private const double RoundingShare = 1e-12;

    private readonly FlowEquations _equations;
    private readonly FlowGrid _grid;
    private readonly double[] _x;
    private readonly double[] _residual;

    /// <summary>What the last step added to the gradient in each cell.</summary>
    private Point3[] _lastChanges = [];

    /// <summary>Prepares to move <paramref name="x"/> toward a root.</summary>
    public FlowNewton(FlowEquations equations, double[] x)
    {
        _equations = equations;
        _grid = equations.Grid;
        _x = x;
        _residual = new double[x.Length];
    }

    /// <summary>
    /// Whether the steps are shorter, and those of <see cref="FoldPassing"/>, which end at stable solutions only.
    /// </summary>
    public bool IsCareful { get; init; }

    public NewtonResult Solve(double tolerance, int mostJacobians, CancellationToken cancellation)
    {
        double norm = _equations.Residual(_x, _residual);
        IFactor? jacobian = null;
        int jacobians = 0;
        int creepingSteps = 0;
        int stalls = 0;
        bool isStale = true;

        // Each pass takes a Jacobian or has cut the residual, so the loop ends.
        while (norm > tolerance && norm < HopelessResidual && !(isStale && jacobians == mostJacobians))
        {
            cancellation.ThrowIfCancellationRequested();
            if (isStale)
            {
                jacobian = TryLinearise();
                jacobians++;
            }

            if (jacobian is null)
                break;

            double[] step = jacobian.Solve(_residual);
            if (IsCareful)
                FoldPassing.Redirect(step, _grid, jacobian);

            if (isStale && Newton.IsRounding(step, _x, RoundingShare))
                return new NewtonResult(Converged: true, jacobians, norm, jacobian);

            double share = TakeStep(step);
            double before = norm;
            norm = _equations.Residual(_x, _residual);
            isStale = share < 1 || norm > FastReduction * before;
            if (share < CreepingShare && norm > before && ++creepingSteps == MostCreepingSteps)
                break;

            bool hasStalled = before < SettledResidual && norm > StalledShare * before;
            if (hasStalled && ++stalls == StallsBeforeHolding)
                _equations.HoldShockZone(_x);
            if (stalls == MostStalls)
                break;
        }

        return new NewtonResult(norm <= tolerance, jacobians, norm, jacobian);
    }

    private IFactor? TryLinearise()
    {
        try
        {
            return _equations.Linearise(_x);
        }
        catch (ComputationException)
        {
            // A wild iterate can have a singular Jacobian. That fails this attempt, and not yet the flow.
            return null;
        }
    }

    /// <summary>Takes as much of a step from the unknowns as is safe, and returns that share.</summary>
    private double TakeStep(double[] step)
    {
        var gradients = _grid.Gradients(_x);
        var changes = Array.ConvertAll(_grid.Gradients(step), gradient => _grid.FreeStream - gradient);
        double allowed = IsCareful ? CarefulSpeedChange : FastAir.MostChange;
        double share = Math.Min(1, allowed / FastAir.LargestChange(_equations.Gas, gradients, changes));
        if (UndoesLastStep(changes, share))
            share /= 2;

        Vectors.AddScaled(_x, -share, step);
        _lastChanges = Array.ConvertAll(changes, change => share * change);
        return share;
    }

    private bool UndoesLastStep(Point3[] changes, double share)
    {
        double undone = 0;
        double whole = 0;
        for (int cell = 0; cell < _lastChanges.Length; cell++)
        {
            undone -= share * changes[cell].Dot(_lastChanges[cell]);
            whole += _lastChanges[cell].SquaredLength;
        }

        return undone > UndoneShare * whole;
    }
}
