using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Solves a flow on one mesh, within a bounded amount of work. Nearly always <see cref="FlowNewton"/> reaches it
/// directly. If not, it starts again with care, and passes any fold. Last, the flow is solved with a strong dissipation
/// that smears its shocks, which is then lowered in strides.
/// </summary>
internal sealed class Continuation(FlowGrid grid, Gas gas, CancellationToken cancellation)
{
    /// <summary>The residual to which the flow that was asked for is solved. Cl then has some seven digits.</summary>
    private const double FinalTolerance = 1e-8;

    /// <summary>A flow on the way serves only as the next one's start, so it is solved roughly.</summary>
    private const double WaypointTolerance = 1e-3;

    /// <summary>
    /// An attempt is given up after this many Jacobians. A shock crosses the chord in fewer, even with care.
    /// </summary>
    private const int MostJacobiansPerAttempt = 150;

    /// <summary>
    /// All attempts together may take Jacobians with this many rows in all: some fifteen seconds of work.
    /// </summary>
    private const int MostRows = 2_500_000;

    /// <summary>However fine the mesh, they may take this many.</summary>
    private const int LeastJacobians = 30;

    /// <summary>However coarse the mesh, they may take no more than this.</summary>
    private const int MostJacobians = 300;

    /// <summary>The first stride, as a share of the whole way.</summary>
    private const double FirstStride = 0.5;

    /// <summary>A success lengthens the stride by less than a failure shortens it, which is by half.</summary>
    private const double StrideGrowth = 1.5;

    /// <summary>In chords: a failure this near to a trailing edge is put down to a shock there.</summary>
    private const double NearEdge = 0.05;

    private readonly int _budget = Math.Clamp(MostRows / grid.UnknownCount, LeastJacobians, MostJacobians);

    /// <summary>The iterate with the least residual among the failures, to tell where the trouble is.</summary>
    private (double[] Unknowns, double Residual)? _nearestMiss;

    /// <summary>How many Jacobians all attempts have taken. Each attempt counts for at least one.</summary>
    public int Jacobians { get; private set; }

    /// <summary>Solves from a guess, if there is one. Newton's last Jacobian comes back, for the adjoints.</summary>
    /// <exception cref="ComputationException">No attempt converged.</exception>
    public SolvedUnknowns Solve(double[]? guess)
    {
        double[] start = guess ?? ColdStart();
        return Attempt(start, Dissipation.Least, FinalTolerance, isCareful: false)
            ?? Attempt(start, Dissipation.Least, FinalTolerance, isCareful: true)
            ?? SharpenFromSmeared(start)
            ?? throw NotConverged(_nearestMiss?.Unknowns ?? start);
    }

    /// <summary>The free stream starts an incompressible flow, and that flow starts a compressible one.</summary>
    private double[] ColdStart()
    {
        if (gas.FreeMach == 0)
            return new double[grid.UnknownCount];

        Jacobians++;
        return IncompressibleFlow.Solve(grid);
    }

    /// <summary>Lowers the dissipation from the most to the least, and halves the stride where Newton fails.</summary>
    private SolvedUnknowns? SharpenFromSmeared(double[] start)
    {
        var reached = Attempt(start, Dissipation.Most, WaypointTolerance, isCareful: true);
        double share = 0;
        double stride = FirstStride;
        while (reached is not null && share < 1 && Jacobians < _budget)
        {
            double next = Math.Min(1, share + stride);
            var dissipation = Dissipation.Between(Dissipation.Most, Dissipation.Least, next);
            double tolerance = next == 1 ? FinalTolerance : WaypointTolerance;
            if (Attempt(reached.Unknowns, dissipation, tolerance, isCareful: true) is { } sharper)
            {
                reached = sharper;
                share = next;
                stride *= StrideGrowth;
            }
            else
            {
                stride = (next - share) / 2;
            }
        }

        return share == 1 ? reached : null;
    }

    /// <summary>Runs Newton's method from a start, which it leaves as it is. Returns null on failure.</summary>
    private SolvedUnknowns? Attempt(double[] start, Dissipation dissipation, double tolerance, bool isCareful)
    {
        if (Jacobians >= _budget)
            return null;

        double[] x = [.. start];
        var equations = new FlowEquations(grid, gas, dissipation);
        int mostJacobians = Math.Min(MostJacobiansPerAttempt, _budget - Jacobians);
        var result = new FlowNewton(equations, x) { IsCareful = isCareful }.Solve(
            tolerance,
            mostJacobians,
            cancellation
        );
        Jacobians += Math.Max(1, result.Iterations);
        if (result.Converged)
            return new SolvedUnknowns(equations.StateAt(x), result.Jacobian ?? equations.Linearise(x));

        if (result.Residual < (_nearestMiss?.Residual ?? double.PositiveInfinity))
            _nearestMiss = (x, result.Residual);
        return null;
    }

    private ComputationException NotConverged(double[] x)
    {
        var mesh = grid.Mesh;
        var gradients = grid.Gradients(x);
        int fastest = FlowGrid.FastestCell(gradients);
        double localMach = gas.Mach(gradients[fastest].SquaredLength);
        var place = mesh.Centre(mesh.Cell(fastest)).XY;

        bool isAtEdge = grid.Walls.Any(wall => (mesh.Points[wall[0].From].XY - place).Length < NearEdge * grid.Length);
        string atEdge = isAtEdge
            ? "The shock has reached the trailing edge, where real air would long have separated. "
            : "";
        string advice = grid.CarriesEntropy
            ? "Lower the Mach number or the angle."
            : "With a strong shock, isentropic flow has several solutions or none nearby. "
                + $"{FlowWarnings.EntropyAdvice} Or lower the Mach number or the angle.";
        return new ComputationException(
            Invariant($"The flow did not converge in {Jacobians} steps of Newton's method, on {mesh.NodeCount} nodes: ")
                + Invariant($"the local Mach number had reached {localMach:F2} at {place}. ")
                + atEdge
                + advice
        );
    }
}

/// <summary>The root of a flow's equations, with their Jacobian at or near it.</summary>
internal sealed record SolvedUnknowns(FlowState State, IFactor Jacobian)
{
    public double[] Unknowns => State.Unknowns;

    /// <summary>The same flow with its boundary layers, whose unknowns the Jacobian then has too; or null.</summary>
    public CoupledFlow? Coupled { get; init; }
}
