namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The equations of a <see cref="DeadAirShape"/>. The mesh keeps the base as it is, and the tail has no walls, which
/// would carry lift like a small flap. Instead air flows out of the base, and sinks along the tail take it in again.
/// </summary>
/// <remarks>
/// It has two unknowns. The mass flux out of the base equals that along the two sides, so that the stream turns around
/// neither corner: a second Kutta condition. And a vortex in the tail keeps the force across it at zero. Without that
/// the air from the base would act as a jet flap, which adds 0.01 to Cl behind a base of 0.7% of the chord.
/// </remarks>
internal sealed class DeadAir
{
    /// <summary>The number of its unknowns, and of its equations.</summary>
    public const int UnknownCount = 2;

    /// <summary>A mesh that shows less than this share of the vortex is too coarse for it, and it stays zero.</summary>
    private const double LeastShownVorticity = 0.25;

    private readonly Panel[] _skin;
    private readonly DeadAirShape _shape;
    private readonly List<DeadAirPart> _parts = [];
    private readonly bool _hasVortex;

    /// <param name="mesh">The mesh of the air.</param>
    /// <param name="shape">The tail.</param>
    /// <param name="skin">The element's panels from the upper corner to the lower.</param>
    /// <param name="basePanels">Those from there on, across the base.</param>
    public DeadAir(Mesh mesh, DeadAirShape shape, Panel[] skin, Panel[] basePanels)
    {
        _skin = skin;
        _shape = shape;
        Base = basePanels;
        Sinks = DeadAirCells.Sinks(mesh, shape, basePanels.Sum(OutflowThrough), basePanels[basePanels.Length / 2].Cell);
        Inflow = new double[mesh.NodeCount];

        foreach (var panel in basePanels)
        {
            Inflow[panel.From] += OutflowThrough(panel) / 2;
            Inflow[panel.To] += OutflowThrough(panel) / 2;
            _parts.Add(new DeadAirPart(panel.Cell, panel.OutOfAir, -OutflowThrough(panel), Vorticity: 0));
        }

        foreach (var (cell, sink) in Sinks)
        {
            foreach (int node in mesh.Cell(cell))
                Inflow[node] -= sink / FlowGrid.CornersPerCell;
            _parts.Add(new DeadAirPart(cell, Face: default, sink, Vorticity: 0));
        }

        foreach (var (cell, velocity, vorticity) in DeadAirCells.Vortex(mesh, shape))
        {
            VortexVelocities.Add(cell, velocity);
            _parts.Add(new DeadAirPart(cell, Face: default, Intake: 0, vorticity));
        }

        _hasVortex = Math.Abs(_parts.Sum(part => part.Vorticity)) > LeastShownVorticity;
    }

    /// <summary>The element that it lies behind.</summary>
    public required int Element { get; init; }

    /// <summary>The place of its mass flux among the unknowns, and of that one's equation.</summary>
    public required int FluxIndex { get; init; }

    /// <summary>The same for its vortex.</summary>
    public int VortexIndex => FluxIndex + 1;

    public Panel[] Base { get; }

    /// <summary>The mass that each cell of the tail takes in, for a unit of mass flux.</summary>
    public Dictionary<int, double> Sinks { get; }

    /// <summary>The mass that enters the air at each node, for a unit of mass flux. The sum is zero.</summary>
    public double[] Inflow { get; }

    /// <summary>The velocity that a unit of the vortex adds to the tail's cells.</summary>
    public Dictionary<int, Point3> VortexVelocities { get; } = [];

    /// <summary>The direction in which the air leaves a panel of the base.</summary>
    public Point2 ExitAt(Panel panel) => _shape.ExitAt(panel.Middle);

    /// <summary>The mass flux out of the base, less that of air without entropy at the two sides' pressure.</summary>
    /// <param name="state">The flow.</param>
    /// <param name="addDerivative">Is called with each unknown, and a part of the derivative by it.</param>
    public double FluxResidual(FlowState state, Action<int, double> addDerivative)
    {
        double residual = state.Unknowns[FluxIndex];
        addDerivative(FluxIndex, 1);
        Subtract(_skin[0].Cell, -_skin[0].Tangent);
        Subtract(_skin[^1].Cell, _skin[^1].Tangent);
        return residual;

        void Subtract(int cell, Point2 towardEdge)
        {
            var air = state.AirIn(cell);
            var half = -0.5 * air.IsentropicDensity * air.Gradient.Dot(towardEdge);
            residual += half.Value;
            state.Grid.ChainToUnknowns(cell, half, addDerivative);
        }
    }

    /// <summary>The force on the base and the tail, across the tail.</summary>
    /// <param name="state">The flow.</param>
    /// <param name="addDerivative">Is called with each unknown, and a part of the derivative by it.</param>
    public double VortexResidual(FlowState state, Action<int, double> addDerivative)
    {
        // Before any air leaves the base, as at a cold start, the force says nothing about the vortex.
        if (!_hasVortex || state.Unknowns[FluxIndex] == 0)
        {
            addDerivative(VortexIndex, 1);
            return state.Unknowns[VortexIndex];
        }

        double residual = 0;
        foreach (var part in _parts)
        {
            var (pressure, perMassFlux, perVortex) = part.ForceAlong(_shape.Direction.Left, state);
            var force = pressure + state.Unknowns[FluxIndex] * perMassFlux + state.Unknowns[VortexIndex] * perVortex;
            residual += force.Value;
            state.Grid.ChainToUnknowns(part.Cell, force, addDerivative);
            addDerivative(FluxIndex, perMassFlux.Value);
            addDerivative(VortexIndex, perVortex.Value);
        }

        return residual;
    }

    /// <summary>
    /// The forces on the base and the tail, each with its cell. They close the section, whose pressure drag then
    /// vanishes without a shock.
    /// </summary>
    public IEnumerable<(int Cell, Point2 Force)> Forces(FlowState state)
    {
        return _parts.Select(part => (part.Cell, new Point2(Along(part, new(1, 0)), Along(part, new(0, 1)))));

        double Along(DeadAirPart part, Point2 direction)
        {
            var (pressure, perMassFlux, perVortex) = part.ForceAlong(direction, state);
            return pressure.Value
                + state.Unknowns[FluxIndex] * perMassFlux.Value
                + state.Unknowns[VortexIndex] * perVortex.Value;
        }
    }

    /// <summary>The mass that leaves through a panel of the base, for a unit of mass flux.</summary>
    private double OutflowThrough(Panel panel) => Math.Max(0, -ExitAt(panel).Dot(panel.OutOfAir));
}
