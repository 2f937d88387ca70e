using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Lets Newton's method pass a fold of the lift. With a strong isentropic shock, more circulation can move the shock so
/// far back that the Kutta condition asks for still more. Newton's steps then turn back, and swing about the fold. Real
/// air sheds vorticity until the condition is met, so here the circulation keeps going the way that the condition
/// pushes it (Branin 1972). That follows the branch of solutions round the fold, to the next stable one.
/// </summary>
internal static class FoldPassing
{
    /// <summary>The longest step in a circulation, in chords. At a fold Newton's own is infinite.</summary>
    private const double LongestStep = 0.1;

    /// <summary>Whether a flow would run away from this solution, toward another with more or less lift.</summary>
    public static bool IsUnstable(FlowGrid grid, IFactor jacobian)
    {
        var circulations = Enumerable.Range(0, grid.ElementCount).Select(grid.CirculationIndex);
        return circulations.Any(circulation => Response(grid, jacobian, circulation)[circulation] < 0);
    }

    /// <summary>Changes a step of Newton's method so that each circulation goes on the way that it is pushed.</summary>
    public static void Redirect(double[] step, FlowGrid grid, IFactor jacobian)
    {
        for (int element = 0; element < grid.ElementCount; element++)
        {
            int circulation = grid.CirculationIndex(element);
            double[] response = Response(grid, jacobian, circulation);
            double forward = response[circulation] < 0 ? -step[circulation] : step[circulation];
            double wanted = Math.Clamp(forward, -LongestStep * grid.Length, LongestStep * grid.Length);
            Vectors.AddScaled(step, (wanted - step[circulation]) / response[circulation], response);
        }
    }

    /// <summary>How the unknowns change with the residual of one Kutta condition, while all else is kept.</summary>
    private static double[] Response(FlowGrid grid, IFactor jacobian, int kuttaRow)
    {
        var unit = new double[grid.UnknownCount];
        unit[kuttaRow] = 1;
        return jacobian.Solve(unit);
    }
}
