using AdaptiveFem.Solver.BoundaryLayer;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Newton's method for the outer flow and its layers together (Drela and Giles 1987). Before each step the layers are
/// marched again. That moves the transitions, which the Jacobian cannot, and mends what a long step has bent. The size
/// of a step is counted in the longest that is safe.
/// </summary>
internal sealed class CoupledNewton(CoupledFlow flow)
{
    /// <summary>
    /// A step of this size changes no thickness by over 0.15%, and leaves an error of about its square.
    /// </summary>
    public const double FinalStep = 1e-3;

    /// <summary>A flow on the way serves only as the next one's start, so it is solved roughly.</summary>
    public const double WaypointStep = 0.05;

    /// <summary>
    /// A wild station shortens the whole step to no less than this share, and is held back by itself. Fitted to 218
    /// cold starts on public sections, of which 0.1 to 0.3 solved the most.
    /// </summary>
    private const double LeastShare = 0.2;

    /// <summary>A step that takes back this share of the last one shows a cycle, and is halved.</summary>
    private const double UndoneShare = 0.5;

    /// <summary>At a step of this size the shocks have found their places.</summary>
    private const double SettledStep = 0.3;

    /// <summary>
    /// A step gains if it is under this share of the least so far. Several in a row that do not are a cycle.
    /// </summary>
    private const double GainingShare = 0.7;

    /// <summary>
    /// After a smaller step the last Jacobian still serves, and spares the cost of its factors. The adjoints get it
    /// too. On three polars that changed no bar by over 6%; at 0.15 one fell by a third.
    /// </summary>
    private const double QuietStep = 0.05;

    /// <summary>It does so only while each step is under this share of the one before.</summary>
    private const double ConvergingShare = 0.25;

    private readonly LayerMarch[] _marches = Array.ConvertAll(flow.Layers, layer => new LayerMarch(layer));

    private readonly TransitionWatch[] _watches = Array.ConvertAll(flow.Layers, layer => new TransitionWatch(layer));

    /// <summary>The station that the last step asked most of.</summary>
    private (int Element, int Station) _wildest;

    /// <summary>What the last step added to each station's displacement thickness, as a share of it.</summary>
    private double[] _lastThickening = new double[flow.Grid.Links.Length];

    /// <summary>Where the last step asked most of the layers.</summary>
    public Point2 WildestPlace => flow.Layers[_wildest.Element].Course.Stations[_wildest.Station].At;

    /// <returns>How it ended, with the size of the last step for the residual.</returns>
    public NewtonResult Solve(double lastStep, int mostJacobians, CancellationToken cancellation)
    {
        double size = double.PositiveInfinity;
        double leastSize = size;
        int stalls = 0;
        IFactor? jacobian = null;
        int[] linearisedLayout = [];
        bool isConverging = false;
        for (int jacobians = 1; jacobians <= mostJacobians; jacobians++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (march, watch) in _marches.Zip(_watches))
            {
                march.Settle();
                watch.Record();
            }

            var equations = new CoupledEquations(flow);
            int[] layout = Layout();
            bool keepsJacobian = size < QuietStep && isConverging && layout.SequenceEqual(linearisedLayout);
            if (!keepsJacobian)
            {
                jacobian = TryLinearise(equations);
                linearisedLayout = layout;
            }

            double[]? step = jacobian?.Solve(equations.Residual);
            if (step is null || !Array.TrueForAll(step, double.IsFinite))
                return new NewtonResult(Converged: false, jacobians, size, Jacobian: null);

            double lastSize = size;
            size = TakeStep(equations.State, Array.ConvertAll(step, part => -part));
            isConverging = size < ConvergingShare * lastSize;
            if (size < lastStep && (isConverging || !keepsJacobian))
                return new NewtonResult(Converged: true, jacobians, size, jacobian);

            bool hasGained = size < GainingShare * leastSize;
            leastSize = hasGained ? size : leastSize;
            stalls = hasGained ? 0 : stalls + 1;
            if (stalls == TransitionWatch.Steps)
            {
                BreakCycle(size);
                leastSize = double.PositiveInfinity;
            }
        }

        return new NewtonResult(Converged: false, mostJacobians, size, Jacobian: null);
    }

    private static IFactor? TryLinearise(CoupledEquations equations)
    {
        try
        {
            return equations.Linearise();
        }
        catch (ComputationException)
        {
            // A wild iterate can have a singular Jacobian. That fails this attempt, and not yet the flow.
            return null;
        }
    }

    private static double ChangeInFastAir(FlowState state, double[] change)
    {
        if (state.Gas.FreeMach == 0)
            return 0;

        var grid = state.Grid;
        var gradientChanges = Array.ConvertAll(grid.Gradients(change), gradient => gradient - grid.FreeStream);
        return FastAir.LargestChange(state.Gas, state.Gradients, gradientChanges);
    }

    /// <summary>
    /// The places of stagnation and the stations' regimes, which decide what equations a Jacobian has.
    /// </summary>
    private int[] Layout() =>
        [.. flow.Layers.SelectMany(layer => layer.States.Select(state => (int)state.Regime).Append(layer.FirstLower))];

    /// <summary>Holds what moves without the Jacobian's knowledge: a transition, and the zone of the shocks.</summary>
    private void BreakCycle(double size)
    {
        _watches[_wildest.Element].HoldNear(_wildest.Station);
        if (size < SettledStep)
            flow.Equations.HoldShockZone(flow.Outer);
    }

    /// <summary>Makes as much of a change as is safe, and returns the size of the whole.</summary>
    private double TakeStep(FlowState state, double[] change)
    {
        double inFastAir = ChangeInFastAir(state, change) / FastAir.MostChange;

        double inLayers = 0;
        var thickening = new double[_lastThickening.Length];
        foreach (var (element, layer) in flow.Layers.Index())
        {
            for (int station = 0; station < layer.States.Length; station++)
            {
                var part = flow.PartOf(change, element, station);
                double excess = LayerLimits.Excess(layer.States[station], part);
                _wildest = excess > inLayers ? (element, station) : _wildest;
                inLayers = Math.Max(inLayers, excess);
                thickening[flow.Grid.StationIndex(element, station)] = part[LayerState.LogDeltaStar];
            }
        }

        double share = Math.Min(1 / inFastAir, Math.Clamp(1 / inLayers, LeastShare, 1));
        double undone = -share * Vectors.Dot(thickening, _lastThickening);
        if (undone > UndoneShare * Vectors.Dot(_lastThickening, _lastThickening))
            share /= 2;

        flow.Add(share, change);
        _lastThickening = Array.ConvertAll(thickening, part => share * part);
        return Math.Max(inFastAir, inLayers);
    }
}
