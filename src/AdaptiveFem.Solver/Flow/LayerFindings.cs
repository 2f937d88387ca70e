using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Solver.Flow;

/// <summary>What a flow's boundary layers add to its <see cref="FlowFindings"/>.</summary>
internal sealed class LayerFindings(FlowSolution flow)
{
    /// <summary>The columns that a table gains. <see cref="CellsOf"/> gives their cells.</summary>
    public static readonly string[] Columns = ["cf", "delta_star", "theta", "shape_factor", "turbulent"];

    private const int DragDecimals = 5;

    private const int PlaceDecimals = 3;

    private readonly ViscousModel _model = flow.Problem.Viscous!;

    /// <summary>The places are those of the longest element. Each element has its own besides.</summary>
    public IEnumerable<Quantity> Quantities =>
        [
            new("reynolds", _model.Reynolds),
            new("ncrit", _model.Ncrit),
            new("trip_upper", _model.UpperTrip),
            new("trip_lower", _model.LowerTrip),
            new("cd_friction", flow.CdFriction),
            new("cd_wave", flow.CdWave),
            .. Places(flow.MainElement.Layer!),
            .. BubbleOf("upper", flow.MainElement.Layer!.Upper),
            .. BubbleOf("lower", flow.MainElement.Layer!.Lower),
            new("stalled", flow.IsStalled ? 1 : 0),
        ];

    public IEnumerable<Fact> Facts
    {
        get
        {
            string Part(double drag, string cause) => $"{Rounding.Fixed(drag, DragDecimals)} {cause}";

            string waves = flow.HasShock ? $", {Part(flow.CdWave, "wave")}" : "";
            yield return new(
                "Cd, its parts",
                $"{Part(flow.CdFriction, "friction")}, {Part(flow.CdPressure, "pressure")}{waves}"
            );
            yield return new("Lift over drag", Rounding.Fixed(flow.Cl / flow.Cd, decimals: 1));
            yield return new("Reynolds number", Invariant($"{_model.Reynolds:0.####e0}, Ncrit {_model.Ncrit}"));

            string owner = flow.Elements.Count > 1 ? $"{flow.MainElement.Name}: " : "";
            yield return new("Upper layer", owner + Story(flow.MainElement.Layer!.Upper));
            yield return new("Lower layer", owner + Story(flow.MainElement.Layer!.Lower));
        }
    }

    public NamedTable WakeTable =>
        new(
            "wake",
            ["element", "x", "y", .. Columns[1..^1]],
            from element in flow.Elements.Index()
            from point in element.Item.Layer!.Wake
            select (object?[])[element.Index + 1, point.At.X, point.At.Y, .. CellsOf(point)[1..^1]]
        );

    public static object?[] CellsOf(LayerPoint point) =>
        [point.Cf, point.DeltaStar, point.Theta, point.ShapeFactor, point.IsTurbulent ? 1 : 0];

    public static Quantity[] Places(LayerResult layer) =>
        [
            Place("transition_upper", "upper transition", layer.Upper.Transition),
            Place("transition_lower", "lower transition", layer.Lower.Transition),
            Place("separation_upper", "upper separation", layer.Upper.Separation),
            Place("separation_lower", "lower separation", layer.Lower.Separation),
        ];

    private static Quantity Place(string name, string label, double place) =>
        new(name, place) { Label = label, Decimals = PlaceDecimals };

    private static Quantity[] BubbleOf(string name, LayerSide side) =>
        side.Bubble is var (from, to) ? [new($"bubble_{name}_from", from), new($"bubble_{name}_to", to)] : [];

    /// <summary>What happens to a layer, in words.</summary>
    private static string Story(LayerSide side)
    {
        string At(double place) => Rounding.Fixed(place, PlaceDecimals);

        string transition = side.Transition < 1 ? $"transition at x/c = {At(side.Transition)}" : "laminar to the edge";
        string bubble = side.Bubble is var (from, to) ? $", bubble from {At(from)} to {At(to)}" : "";
        string ending = side.Separation < 1 ? $"separated from {At(side.Separation)}" : "attached at the edge";
        return $"{transition}{bubble}, {ending}";
    }
}
