namespace AdaptiveFem.Solver.Flow;

/// <summary>The pressure on one element and its integrals, referred to the section's chord and moment centre.</summary>
/// <param name="Name">The element's name.</param>
/// <param name="Cl">The lift coefficient.</param>
/// <param name="Cm">The moment coefficient, positive nose up.</param>
/// <param name="Cd">
/// The drag coefficient. Elements push on each other, so only the sum is drag. With a boundary layer it is that of the
/// element's own wake instead.
/// </param>
/// <param name="Skin">From the trailing edge over the upper side and back along the lower.</param>
public sealed record ElementLoads(string Name, double Cl, double Cm, double Cd, IReadOnlyList<SkinPoint> Skin)
{
    /// <summary>The boundary layer; null in an inviscid flow.</summary>
    public LayerResult? Layer { get; init; }

    /// <summary>The same loads with the element's layer, and the drag of its wake.</summary>
    internal ElementLoads WithLayer(CoupledFlow flow, int element) =>
        this with
        {
            Cd = WakeDrag.Of(flow.Layers[element], flow.Grid.Problem).Value,
            Layer = LayerResult.Of(flow, element),
        };

    /// <summary>Integrates the pressure over one element, taking it as constant on each panel.</summary>
    internal static ElementLoads Integrate(int element, WingSection section, FlowState state)
    {
        var grid = state.Grid;
        var wall = grid.Walls[element];
        SkinPoint[] skin = Array.ConvertAll(wall, panel => PointOn(panel, state));

        // The free stream's dynamic pressure is 1/2.
        var onSkin = wall.Zip(skin, (panel, point) => (At: panel.Middle, Force: point.Cp * panel.OutOfAir));
        var onBase = grid.LoadedPanels(element)[wall.Length..]
            .Select(panel => (At: panel.Middle, Force: skin[0].Cp * panel.OutOfAir));
        var onDeadAir = grid
            .DeadAirs.Where(deadAir => deadAir.Element == element)
            .SelectMany(deadAir => deadAir.Forces(state))
            .Select(part => (At: grid.Mesh.Centre(grid.Mesh.Cell(part.Cell)).XY, Force: 2 * part.Force));

        Point2 total = default;
        double moment = 0;
        foreach (var (at, force) in onSkin.Concat(onBase).Concat(onDeadAir))
        {
            // Nose up is clockwise, so the product is force x arm and not arm x force.
            total += force;
            moment += force.Cross(at - section.MomentCentre);
        }

        double chord = section.Chord;
        double lift = total.Dot(grid.FreeStream.Left) / chord;
        double drag = total.Dot(grid.FreeStream) / chord;
        return new ElementLoads(section.Elements[element].Name, lift, moment / (chord * chord), drag, skin);
    }

    private static SkinPoint PointOn(Panel panel, FlowState state)
    {
        double isentropicSpeed = Math.Abs(panel.SpeedAlong(state.Gradients));
        double squaredSpeed = isentropicSpeed * isentropicSpeed;
        double speed = isentropicSpeed * state.Gas.SpeedShare(squaredSpeed, state.EntropyIn(panel.Cell).Value);
        return new SkinPoint(panel.Middle, state.Gas.Cp(squaredSpeed), state.Gas.Mach(speed * speed), speed);
    }
}
