using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Estimation;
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

    /// <summary>
    /// A boundary layer's own error is some percent of the lift and of the drag. This is about a tenth of that.
    /// </summary>
    private const double LayerTolerance = 0.005;

    /// <summary>In stall the model misses the lift by tenths, and fine meshes converge least readily.</summary>
    private const double StalledTolerance = 0.02;

    private readonly FlowLoads _loads;
    private readonly MeshHistory _history;

    /// <param name="problem">What was solved.</param>
    /// <param name="solved">The solution on its grid, with the Jacobian at or near it.</param>
    /// <param name="iterations">How many Jacobians it took.</param>
    /// <param name="forerunner">The same flow on another mesh, or one at a nearby angle on this mesh; or null.</param>
    internal FlowSolution(FlowProblem problem, SolvedUnknowns solved, int iterations, FlowSolution? forerunner)
        : base(FullPotential(solved.State), solved.State.Gradients)
    {
        var (state, jacobian) = solved;
        var grid = state.Grid;
        Problem = problem;
        Iterations = iterations;
        Entropies = [.. state.Entropies];
        Border = state.Unknowns[grid.NodalUnknownCount..];
        Circulations = Border[..grid.ElementCount];
        LayerStart = solved.Coupled?.AsStart();
        KuttaResidual = grid.Walls.Max(wall => Math.Abs(KuttaCondition.Residual(wall, Gradients)));
        Elements = [.. Enumerable.Range(0, grid.ElementCount).Select(element => LoadsOf(element, solved))];

        // A boundary layer takes the place of the air along the skin, and tells for itself where that separates.
        if (solved.Coupled is null)
        {
            ShockStall.Refuse(state);
            HasFadedLayer = grid.Walls.Any(wall => EntropyLayer.HasFaded(state, wall));
            IsUnstable = HasShock && FoldPassing.IsUnstable(grid, jacobian);
        }

        _loads = new FlowLoads(solved, problem.Section, HasShock);
        _history = forerunner?.HistoryWith(_loads.Outcome, Mesh) ?? new MeshHistory(_loads.Outcome);
        var corrected = HasShock ? _history.WidenedForShock() : _loads.Outcome.Loads;
        CellErrors = _loads.CellErrors;

        // The corrections of the moment and the wave drag are not applied, but go into their bars.
        Cl = corrected.Cl.Value;
        Estimate = corrected.Cl.Bar;
        CmError = corrected.Cm.BarOf(Cm) + (grid.Bases.Any(panels => panels.Length > 0) ? DeadAirArm * Estimate : 0);
        CdError = corrected.Cd.BarOf(CdWave) + _loads.CdWakes.Bar;
        if (problem.ExactCl is { } exactCl)
            Error = Math.Abs(Cl - exactCl);

        var layers = solved.Coupled is { } coupled ? new LayerWarnings(coupled, this) : null;
        IsStalled = layers?.OfStall.Count > 0;
        Warnings = [.. layers?.All ?? [], .. FlowWarnings.Of(this)];
    }

    /// <summary>What was solved.</summary>
    public FlowProblem Problem { get; }

    /// <summary>
    /// The lift coefficient, corrected by the adjoint: from circulation in free air, and from the balance of momentum
    /// in a box. With a boundary layer it takes in the momentum of the displaced air, and so is the lift of the
    /// pressure on the skin. <see cref="Solution.Estimate"/> is its error bar.
    /// </summary>
    public double Cl { get; }

    /// <summary>
    /// The lift coefficient from circulation, by the Kutta-Joukovsky theorem and uncorrected. In a box it is not the
    /// force on the section.
    /// </summary>
    public double ClCirculation => _loads.ClCirculation;

    /// <summary>The lift coefficient from the pressure on the skin.</summary>
    public double ClPressure => Elements.Sum(element => element.Cl);

    /// <summary>The moment coefficient about the quarter chord, positive nose up.</summary>
    public double Cm => Elements.Sum(element => element.Cm);

    /// <summary>The error bar of <see cref="Cm"/>. The tolerance of an adaptive run does not bound it.</summary>
    public double CmError { get; }

    /// <summary>The whole drag coefficient. Without a boundary layer it is the wave drag alone.</summary>
    public double Cd => CdWave + _loads.CdWakes.Value;

    /// <summary>The error bar of <see cref="Cd"/>; 0 with neither a shock nor a boundary layer.</summary>
    public double CdError { get; }

    /// <summary>
    /// The wave drag coefficient, from the momentum lost or the entropy made in shocks; 0 without one.
    /// </summary>
    public double CdWave => _loads.CdWave;

    /// <summary>The drag coefficient of the friction on the skin; 0 without a boundary layer.</summary>
    public double CdFriction => Elements.Sum(element => element.Layer?.CdFriction ?? 0);

    /// <summary>
    /// With a boundary layer, what is left of <see cref="Cd"/> after friction and waves. Without one it is the drag
    /// coefficient from the pressure on the skin, which in free air without a shock is discretisation error.
    /// </summary>
    public double CdPressure =>
        Problem.Viscous is null ? Elements.Sum(element => element.Cd) : _loads.CdWakes.Value - CdFriction;

    /// <summary>
    /// The moment of the pressure on a plain flap about its hinge, over the dynamic pressure and the squared reference
    /// chord. It is positive where the air pushes the trailing edge up, and null for a section without a flap.
    /// </summary>
    public double? Hinge => HingeMoment.Of(this);

    /// <summary>The highest Mach number on the skin.</summary>
    public double MachMax => Elements.Max(element => element.Skin.Max(point => point.Mach));

    /// <summary>Whether the flow is supersonic somewhere.</summary>
    public bool HasShock => MachMax > 1;

    /// <summary>
    /// Whether the flow is past stall, or a boundary layer has separated massively. Its figures are then not to be
    /// trusted, whatever their bars.
    /// </summary>
    public bool IsStalled { get; }

    /// <summary>The skin and loads of each element.</summary>
    public IReadOnlyList<ElementLoads> Elements { get; }

    /// <summary>The element with the longest chord.</summary>
    internal ElementLoads MainElement =>
        Elements[Problem.Section.Elements.Index().MaxBy(shape => shape.Item.Chord).Index];

    /// <summary>What another flow with boundary layers can start from; null if this one has none.</summary>
    internal LayerStart? LayerStart { get; }

    /// <summary>With boundary layers, the change of the lift per degree; else 0.</summary>
    internal double LiftSlope => _loads.LiftSlope;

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

    internal override double FinestUsefulTolerance
    {
        get
        {
            if (Problem.Viscous is not null)
                return IsStalled ? StalledTolerance : LayerTolerance;
            return Problem.Shocks == ShockModel.Entropy && MachMax > RoughModelMach ? RoughModelTolerance : 0;
        }
    }

    /// <summary>With boundary layers the tolerance bounds their drag too.</summary>
    internal override double DecidingEstimate => Math.Max(Estimate, FlowLoads.LiftPerDragShare * WakeDragShareOfError);

    internal override IEnumerable<string> Hindrances =>
        DecidingEstimate > Estimate
            ?
            [
                Invariant(
                    $"The layer's drag has a bar of {WakeDragShareOfError:P2}, which counts as {DecidingEstimate:G3}."
                ),
            ]
            : [];

    internal override Findings Findings => field ??= new FlowFindings(this);

    /// <summary>The estimate covers the lift alone, but the pressures matter too.</summary>
    internal override bool MayCoarsen => false;

    private double WakeDragShareOfError => Problem.Viscous is null ? 0 : _loads.CdWakes.Bar / _loads.CdWakes.Value;

    /// <summary>The potential jumps across the slits, so no quadratic can be fitted to it.</summary>
    internal override Symmetric2[] Bending() => Hessians.Of(Mesh, Recovered);

    internal override double AimFor(double tolerance) => HasShock ? _history.AimFor(tolerance) : tolerance;

    internal override Derivatives IntegrandAt(int cell) => MassFlux.At(Gas, Gradients[cell]);

    /// <summary>The disturbance potential plus the free stream's, which is zero at the anchor.</summary>
    private static Field FullPotential(FlowState state)
    {
        var grid = state.Grid;
        var points = grid.Mesh.Points;
        var origin = points[grid.Anchor];
        double At(int node) => state.Unknowns[node] + (points[node] - origin).Dot(grid.FreeStream);
        return new Field(grid.Space, Workers.Map(points.Length, At));
    }

    private ElementLoads LoadsOf(int element, SolvedUnknowns solved)
    {
        var loads = ElementLoads.Integrate(element, Problem.Section, solved.State);
        return solved.Coupled is { } coupled ? loads.WithLayer(coupled, element) : loads;
    }

    /// <summary>The history of a flow that has this one as its forerunner.</summary>
    private MeshHistory HistoryWith(MeshOutcome outcome, Mesh mesh) =>
        mesh == Mesh ? _history.AtNearbyAngle(outcome) : _history.OnNextMesh(outcome);
}
