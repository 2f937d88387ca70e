using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Linear;
using AdaptiveFem.Solver.Quantities;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// A full-potential flow. <see cref="Solution.Values"/> is the potential, taken on the lower side of each slit.
/// </summary>
public sealed class FlowSolution : Solution
{
    /// <summary>A share of a lift near zero could never be reached, so a smaller lift counts as this one.</summary>
    private const double LeastLiftScale = 0.1;

    /// <summary>
    /// Upwinding is of first order. With it the bars of six transonic flows fell as size^1.4, not size^2.
    /// </summary>
    private const double ShockRateShare = 0.7;

    /// <summary>
    /// Both values of the moment share the errors of the dead air behind a base. Those act like an error in the Kutta
    /// condition, whose lift has this arm in chords by thin-airfoil theory.
    /// </summary>
    private const double DeadAirArm = 0.25;

    /// <summary>Above this Mach number the lift with entropy is 0.02 to 0.07 above Euler's.</summary>
    private const double RoughModelMach = 1.2;

    /// <summary>A sixth of the least of those differences.</summary>
    private const double RoughModelTolerance = 0.003;

    private readonly MeshHistory _history;

    /// <param name="problem">What was solved.</param>
    /// <param name="state">The solution, on its grid.</param>
    /// <param name="jacobian">The Jacobian at or near it.</param>
    /// <param name="iterations">How many Jacobians it took.</param>
    /// <param name="forerunner">The same flow on another mesh, or one at a nearby angle on this mesh; or null.</param>
    internal FlowSolution(
        FlowProblem problem,
        FlowState state,
        IFactor jacobian,
        int iterations,
        FlowSolution? forerunner
    )
        : base(new Field(state.Grid.Space, FullPotential(state.Grid, state.Unknowns)), state.Gradients)
    {
        var grid = state.Grid;
        double[] unknowns = state.Unknowns;
        var section = problem.Section;
        var velocities = Gradients;
        Problem = problem;
        Iterations = iterations;
        Entropies = unknowns[grid.Mesh.NodeCount..grid.NodalUnknownCount];
        Border = unknowns[grid.NodalUnknownCount..];
        Circulations = Border[..grid.ElementCount];
        ShockStall.Refuse(state);
        KuttaResidual = grid.Walls.Max(wall => Math.Abs(KuttaCondition.Residual(wall, velocities)));

        var elements = Enumerable.Range(0, grid.ElementCount);
        Elements = [.. elements.Select(element => ElementLoads.Integrate(element, section, state))];

        var flow = new DiscreteFlow(state, jacobian);
        var shocks = HasShock ? new ShockWindow(flow) : null;
        var (lift, cellErrors) = section.IsFreeAir
            ? SectionLift.InFreeAir(flow, section.Chord, ClCirculation)
            : SectionLift.InBox(flow, shocks, section.Chord);
        var moment = SectionMoment.Of(flow, shocks, section);
        var drag = shocks is null ? default : WaveDrag.Of(flow, shocks, section.Chord);
        CellErrors = cellErrors;
        HasFadedLayer = grid.Walls.Any(wall => EntropyLayer.HasFaded(state, wall));
        IsUnstable = HasShock && FoldPassing.IsUnstable(grid, jacobian);

        double smearing = flow.LossesInShocks.Sum(loss => loss.Mass) / (section.Chord * section.Chord);
        var outcome = new MeshOutcome(
            new CorrectedLoads(lift, moment, drag.Corrected),
            smearing,
            flow.AddedMasses.Count
        );
        _history = forerunner?.HistoryWith(outcome, Mesh) ?? new MeshHistory(outcome);
        var loads = HasShock ? _history.WidenedForShock() : outcome.Loads;

        // Only the lift is reported with its correction. Those of the moment and the drag go into their bars.
        Cl = loads.Cl.Value;
        Cd = drag.Cd;
        Estimate = loads.Cl.Bar;
        CmError = loads.Cm.BarOf(Cm) + (grid.DeadAirs.Count > 0 ? DeadAirArm * Estimate : 0);
        CdError = loads.Cd.BarOf(Cd);
        if (problem.ExactCl is { } exactCl)
            Error = Math.Abs(Cl - exactCl);

        Warnings = [.. FlowWarnings.Of(this)];
    }

    /// <summary>What was solved.</summary>
    public FlowProblem Problem { get; }

    /// <summary>
    /// The lift coefficient, corrected by the adjoint: from circulation in free air, and from the balance of momentum
    /// in a box. <see cref="Solution.Estimate"/> is its error bar.
    /// </summary>
    public double Cl { get; }

    /// <summary>
    /// The lift coefficient from circulation, by the Kutta-Joukovsky theorem and uncorrected. In a box it is not the
    /// force on the section.
    /// </summary>
    public double ClCirculation => 2 * Circulations.Sum() / Problem.Section.Chord;

    /// <summary>The lift coefficient from the pressure on the skin.</summary>
    public double ClPressure => Elements.Sum(element => element.Cl);

    /// <summary>The moment coefficient about the quarter chord, positive nose up.</summary>
    public double Cm => Elements.Sum(element => element.Cm);

    /// <summary>The error bar of <see cref="Cm"/>. The tolerance of an adaptive run does not bound it.</summary>
    public double CmError { get; }

    /// <summary>
    /// The wave drag coefficient, from the momentum lost or the entropy made in shocks; 0 without one.
    /// </summary>
    public double Cd { get; }

    /// <summary>The error bar of <see cref="Cd"/>; 0 without a shock.</summary>
    public double CdError { get; }

    /// <summary>
    /// The drag coefficient from the pressure on the skin. In free air without a shock it is discretisation error.
    /// </summary>
    public double CdPressure => Elements.Sum(element => element.Cd);

    /// <summary>
    /// The moment of the pressure on a plain flap about its hinge, over the dynamic pressure and the squared reference
    /// chord. It is positive where the air pushes the trailing edge up, and null for a section without a flap.
    /// </summary>
    public double? Hinge => HingeMoment.Of(this);

    /// <summary>The highest Mach number on the skin.</summary>
    public double MachMax => Elements.Max(element => element.Skin.Max(point => point.Mach));

    /// <summary>Whether the flow is supersonic somewhere.</summary>
    public bool HasShock => MachMax > 1;

    /// <summary>The skin and loads of each element.</summary>
    public IReadOnlyList<ElementLoads> Elements { get; }

    /// <summary>The entropy at each node, over the gas constant; empty if shocks are isentropic.</summary>
    internal double[] Entropies { get; }

    /// <summary>The unknowns that belong to no node.</summary>
    internal double[] Border { get; }

    /// <summary>The jump of the potential across each element's slit.</summary>
    internal double[] Circulations { get; }

    /// <summary>How far the worst element is from meeting its <see cref="KuttaCondition"/>.</summary>
    internal double KuttaResidual { get; }

    /// <summary>Whether the flow lies between two folds of the lift, where others have the same angle.</summary>
    internal bool IsUnstable { get; }

    /// <summary>Whether the mesh has mixed away much of the entropy along some skin.</summary>
    internal bool HasFadedLayer { get; }

    internal Gas Gas => new(Problem.Mach, Problem.Gamma);

    /// <summary>Only a shock is worth stretching cells along.</summary>
    internal override bool HasDirection => HasShock;

    /// <summary>A shock moves from one mesh to the next, and Newton's method is slow across thin cells.</summary>
    internal override double MostStretch => 8;

    /// <summary>With a shock, one mesh cannot tell how wrong it is: see <see cref="MeshHistory"/>.</summary>
    internal override bool IsConfirmed => !HasShock || _history.IsConfirmed;

    internal override int ErrorPower => 1;

    internal override double RateShare => HasShock ? ShockRateShare : 1;

    internal override double Scale => Math.Max(Math.Abs(Cl), LeastLiftScale);

    internal override double DefaultTolerance => 0.01;

    internal override double FinestUsefulTolerance =>
        Problem.Shocks == ShockModel.Entropy && MachMax > RoughModelMach ? RoughModelTolerance : 0;

    internal override Findings Findings => field ??= new FlowFindings(this);

    /// <summary>The estimate covers the lift alone, but the pressures matter too.</summary>
    internal override bool MayCoarsen => false;

    /// <summary>The potential jumps across the slits, so no quadratic can be fitted to it.</summary>
    internal override Symmetric2[] Bending() => Hessians.Of(Mesh, Recovered);

    internal override double AimFor(double tolerance) => HasShock ? _history.AimFor(tolerance) : tolerance;

    internal override Derivatives IntegrandAt(int cell) => MassFlux.At(Gas, Gradients[cell]);

    /// <summary>The disturbance potential plus the free stream's, which is zero at the anchor.</summary>
    private static double[] FullPotential(FlowGrid grid, double[] unknowns)
    {
        var points = grid.Mesh.Points;
        var origin = points[grid.Anchor];
        return Workers.Map(points.Length, node => unknowns[node] + (points[node] - origin).Dot(grid.FreeStream));
    }

    /// <summary>The history of a flow that has this one as its forerunner.</summary>
    private MeshHistory HistoryWith(MeshOutcome outcome, Mesh mesh) =>
        mesh == Mesh ? _history.AtNearbyAngle(outcome) : _history.OnNextMesh(outcome);
}
