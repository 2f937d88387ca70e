namespace AdaptiveFem.Solver.Linear;

/// <summary>How a Newton iteration ended.</summary>
/// <param name="Converged">Whether the residual met the tolerance, or only rounding error was left.</param>
/// <param name="Iterations">How many Jacobians it took.</param>
/// <param name="Residual">The norm of the last residual.</param>
/// <param name="Jacobian">The last Jacobian; null if none was needed.</param>
internal readonly record struct NewtonResult(bool Converged, int Iterations, double Residual, IFactor? Jacobian);

/// <summary>
/// The Newton-Raphson method (Kucwaj 2010, eq. 31), with a backtracking line search. A Jacobian costs far more than
/// a residual, so it is used again for as long as the residual falls fast.
/// </summary>
internal sealed class Newton
{
    /// <summary>A step that leaves more than this share of the residual calls for a new Jacobian.</summary>
    private const double FastReduction = 0.1;

    /// <summary>Armijo's rule: a step must gain this share of the decrease that the linearisation promises.</summary>
    private const double SufficientDecrease = 1e-4;

    /// <summary>The line search gives up at this share of the full step, after seven halvings.</summary>
    private const double ShortestShare = 1.0 / 128;

    /// <summary>A step this small beside the unknowns is taken for rounding error.</summary>
    private const double RoundingShare = 1e-10;

    private readonly INonlinearSystem _system;
    private readonly double[] _x;
    private readonly double[] _trial;
    private readonly double[] _residual;
    private double _norm;
    private IFactor? _jacobian;
    private int _iterations;

    private Newton(INonlinearSystem system, double[] x)
    {
        _system = system;
        _x = x;
        _trial = new double[x.Length];
        _residual = new double[x.Length];
        _norm = system.Residual(x, _residual);
    }

    /// <summary>Moves <paramref name="x"/> toward a root. On failure it is left at the least residual found.</summary>
    public static NewtonResult Solve(
        INonlinearSystem system,
        double[] x,
        double tolerance,
        int mostIterations,
        CancellationToken cancellation
    )
    {
        var newton = new Newton(system, x);
        bool converged = newton.Iterate(tolerance, mostIterations, cancellation);
        return new NewtonResult(converged, newton._iterations, newton._norm, newton._jacobian);
    }

    /// <summary>Steps until the residual meets the tolerance or stops falling. Returns whether x is a root.</summary>
    private bool Iterate(double tolerance, int mostIterations, CancellationToken cancellation)
    {
        bool renewJacobian = true;
        while (!(_norm <= tolerance))
        {
            cancellation.ThrowIfCancellationRequested();
            bool outOfIterations = renewJacobian && _iterations == mostIterations;
            if (!double.IsFinite(_norm) || outOfIterations)
                return false;

            if (renewJacobian)
            {
                _jacobian = _system.Linearise(_x);
                _iterations++;
            }

            // An old Jacobian's step need not lead downhill at all, so it is tried only in full.
            double[] step = _jacobian!.Solve(_residual);
            double trialNorm = renewJacobian ? SearchLine(step) : TryStep(step, share: 1);
            bool fell = trialNorm < _norm;
            if (!fell && renewJacobian)
                return IsRounding(step, _x, RoundingShare);

            renewJacobian = !(trialNorm <= FastReduction * _norm);
            if (fell)
                AcceptTrial(trialNorm);
            else
                RejectTrial();
        }

        return true;
    }

    /// <summary>Halves the step until the residual falls enough. Returns the norm at the last trial.</summary>
    private double SearchLine(double[] step)
    {
        double share = 1;
        double trialNorm = TryStep(step, share);
        while (!FellEnough(trialNorm, share) && share > ShortestShare)
        {
            share /= 2;
            trialNorm = TryStep(step, share);
        }

        return trialNorm;
    }

    /// <summary>Sets the trial point and its residual, and returns that residual's norm.</summary>
    private double TryStep(double[] step, double share)
    {
        for (int i = 0; i < _x.Length; i++)
            _trial[i] = _x[i] - share * step[i];
        return _system.Residual(_trial, _residual);
    }

    private void AcceptTrial(double trialNorm)
    {
        _trial.CopyTo(_x, 0);
        _norm = trialNorm;
    }

    /// <summary>Restores the residual at x, which the trial overwrote.</summary>
    private void RejectTrial() => _system.Residual(_x, _residual);

    private bool FellEnough(double trialNorm, double share) => trialNorm < (1 - SufficientDecrease * share) * _norm;

    /// <summary>Whether a step is no more than a share of the largest unknown.</summary>
    public static bool IsRounding(double[] step, double[] x, double share) =>
        Array.TrueForAll(step, double.IsFinite) && step.Max(Math.Abs) <= share * x.Max(Math.Abs);
}
