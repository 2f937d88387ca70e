using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Flow;

/// <summary>Steady compressible full-potential flow around a wing section (Kucwaj 2010, eq. 3 to 8).</summary>
public sealed class FlowProblem : AdaptiveProblem<FlowSolution>
{
    /// <summary>Beyond this angle in degrees, the air would come from behind the section.</summary>
    internal const double SteepestAlpha = 90;

    /// <summary>The density has the exponent 1 / (gamma - 1), so gamma must keep clear of 1.</summary>
    private const double LeastGamma = 1.01;

    /// <summary>Gamma is 1 + 2 / n for molecules with n degrees of freedom, so no gas has more.</summary>
    private const double MostGamma = 3;

    /// <summary>Below this Mach number a shock is rare, and stays near the nose.</summary>
    private const double LeastShockMach = 0.5;

    /// <summary>A mesh with this many nodes for each element is at least twice as fine as the default.</summary>
    private const int FineNodesPerElement = 10_000;

    private readonly ShockModel? _shocks;

    /// <summary>The flow at one angle and speed.</summary>
    /// <param name="section">The elements and the air around them.</param>
    /// <param name="alpha">The angle of attack in degrees, from the x axis.</param>
    /// <param name="mach">The free stream's Mach number, from 0 to below 1.</param>
    /// <param name="gamma">The ratio of specific heats.</param>
    public FlowProblem(WingSection section, double alpha, double mach = 0, double gamma = Gas.GammaOfAir)
    {
        RequireInRange(alpha, mach, gamma);
        Section = section;
        Alpha = alpha;
        Mach = mach;
        Gamma = gamma;
    }

    /// <summary>The elements and the air around them.</summary>
    public WingSection Section { get; }

    /// <summary>The angle of attack in degrees.</summary>
    public double Alpha { get; }

    /// <summary>The free stream's Mach number.</summary>
    public double Mach { get; }

    /// <summary>The ratio of specific heats.</summary>
    public double Gamma { get; }

    /// <summary>What shocks do to the air. By default they make entropy with a boundary layer, and else not.</summary>
    public ShockModel Shocks
    {
        get => _shocks ?? DefaultShocks(Viscous);
        init => _shocks = value;
    }

    /// <summary>Gives the flow a boundary layer, and so its drag and its stall; by default it is inviscid.</summary>
    /// <exception cref="InvalidInputException">A figure of the model is out of range.</exception>
    public ViscousModel? Viscous
    {
        get;
        init => field = value?.Validate();
    }

    /// <summary>The exact lift coefficient, if it is known. It gives <see cref="Solution.Error"/>.</summary>
    public double? ExactCl { get; init; }

    /// <summary>The lift that a <see cref="Polar"/> holds at this point, with the angle as a guess; or null.</summary>
    internal double? PolarLift { get; init; }

    /// <summary>The free stream's velocity, whose speed is the unit of all others.</summary>
    internal Point2 FreeStream => Point2.Polar(1, double.DegreesToRadians(Alpha));

    /// <summary>The same section and gas at another angle and speed.</summary>
    public FlowProblem At(double alpha, double mach) =>
        new(Section, alpha, mach, Gamma) { Shocks = Shocks, Viscous = Viscous };

    /// <inheritdoc/>
    public override FlowSolution Solve(Mesh mesh, Solution? start = null, CancellationToken cancellation = default)
    {
        var earlier = start as FlowSolution;
        bool isSameFlow = earlier is not null && IsSameFlowAs(earlier.Problem);
        return SolveFrom(mesh, earlier, forerunner: isSameFlow ? earlier : null, cancellation);
    }

    internal static ShockModel DefaultShocks(ViscousModel? viscous) =>
        viscous is null ? ShockModel.Isentropic : ShockModel.Entropy;

    /// <summary>A layer spreads the flow at a trailing edge, and needs more stations along the chord.</summary>
    internal override MeshOptions ForFirstMesh(MeshOptions options) =>
        Viscous is null ? options : Section.WithFirstSizes(options, hasLayer: true);

    /// <summary>Solves on the mesh of a flow at a nearby angle, and keeps its history of meshes.</summary>
    internal FlowSolution SolveNear(FlowSolution nearby, CancellationToken cancellation) =>
        SolveFrom(nearby.Mesh, start: nearby, forerunner: nearby, cancellation);

    private static void RequireInRange(double alpha, double mach, double gamma)
    {
        if (mach is not (>= 0 and < 1))
        {
            throw new InvalidInputException(
                Invariant($"The Mach number is {mach}. ")
                    + "The free stream must be subsonic: give a Mach number from 0 to below 1."
            );
        }

        if (!(Math.Abs(alpha) <= SteepestAlpha))
        {
            throw new InvalidInputException(
                Invariant($"The angle of attack is {alpha}. ")
                    + Invariant($"It must be from -{SteepestAlpha} to {SteepestAlpha} degrees.")
            );
        }

        if (gamma is not (>= LeastGamma and <= MostGamma))
        {
            throw new InvalidInputException(
                Invariant($"gamma is {gamma}. It must be from {LeastGamma} to {MostGamma}.")
            );
        }
    }

    private bool IsSameFlowAs(FlowProblem other) =>
        other.Section == Section
        && other.Alpha == Alpha
        && other.Mach == Mach
        && other.Gamma == Gamma
        && other.Shocks == Shocks
        && other.Viscous == Viscous;

    /// <summary>A start for a fine mesh, across which a shock or a transition would travel slowly; or null.</summary>
    private FlowSolution? OnCoarseMesh(Mesh mesh, CancellationToken cancellation)
    {
        if ((Mach < LeastShockMach && Viscous is null) || mesh.NodeCount < FineNodesPerElement * Section.Elements.Count)
            return null;

        var coarse = Section.Generate(ForFirstMesh(new MeshOptions()), cancellation);
        return coarse.NodeCount < mesh.NodeCount ? Solve(coarse, start: null, cancellation) : null;
    }

    private FlowSolution SolveFrom(
        Mesh mesh,
        FlowSolution? start,
        FlowSolution? forerunner,
        CancellationToken cancellation
    )
    {
        start ??= OnCoarseMesh(mesh, cancellation);
        if (Viscous is not null)
        {
            var coupled = new CoupledContinuation(this, mesh, cancellation);
            return new FlowSolution(this, coupled.Solve(start), coupled.Jacobians, forerunner);
        }

        var grid = new FlowGrid(mesh, Section, FreeStream, carriesEntropy: Shocks == ShockModel.Entropy);

        // At Mach 0 the equations are all but linear, and a guess gains nothing.
        double[]? guess = null;
        if (Mach > 0 && start?.Border.Length == grid.BorderCount)
            guess = FlowTransfer.Guess(start, grid);

        var continuation = new Continuation(grid, new Gas(Mach, Gamma), cancellation);
        return new FlowSolution(this, continuation.Solve(guess), continuation.Jacobians, forerunner);
    }
}
