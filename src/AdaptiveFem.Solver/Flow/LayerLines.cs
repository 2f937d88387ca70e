using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Solver.Flow;

/// <summary>The lines by which pictures show a flow's boundary layers.</summary>
internal static class LayerLines
{
    /// <summary>The friction ahead of this x/c has a narrow peak, which does not set the scale of its plot.</summary>
    private const double NoseLength = 0.03;

    /// <summary>That scale reaches this many times the greatest friction further back.</summary>
    private const double FrictionHeadroom = 1.5;

    /// <summary>
    /// The plot follows the wakes to this many chords behind the section, where they have all but filled.
    /// </summary>
    private const double PlottedWake = 0.3;

    private const string WakeName = "wake";

    public static NamedPlot Plot(FlowSolution flow)
    {
        var section = flow.Problem.Section;
        double mostFriction = flow
            .Elements.Zip(section.Elements)
            .SelectMany(pair => pair.First.Layer!.Skin.Where(point => pair.Second.ChordShareAt(point.At) > NoseLength))
            .Max(point => point.Cf);

        (string Name, LayerPoint[] Points)[] runs =
        [
            .. flow.Elements.SelectMany(element =>
                RunsOf(element.Layer!, section.Bounds.Max.X + PlottedWake * section.Chord)
            ),
        ];
        NamedLine[] Curves(Func<LayerPoint, double> quantity) =>
            Array.ConvertAll(runs, run => new NamedLine(
                run.Name,
                [.. run.Points.Select(point => new Point2(point.At.X, quantity(point)))]
            ));

        var momentum = Curves(point => point.Theta).Select(curve => curve with { IsDashed = true });
        PlotPanel[] panels =
        [
            new("Skin friction Cf", [.. Curves(point => point.Cf).Where(curve => curve.Name != WakeName)])
            {
                Ceiling = FrictionHeadroom * mostFriction,
            },
            new(
                "Displacement thickness; momentum thickness dashed",
                [.. Curves(point => point.DeltaStar), .. momentum]
            ),
            new("Shape factor H", Curves(point => point.ShapeFactor)),
        ];
        return new("layer", "The boundary layer: friction, thickness and shape factor", panels);
    }

    /// <summary>The surface that the outer flow sees around an element and its wake, and the wake's own line.</summary>
    public static IEnumerable<NamedLine> Outlines(ElementLoads element)
    {
        var layer = element.Layer!;

        // The wake starts with each side's own thickness on that side, and keeps those shares.
        double upper = layer.Skin[0].DeltaStar;
        double lower = layer.Skin[^1].DeltaStar;
        double offset = (upper - lower) / layer.Wake[0].DeltaStar / 2;
        var above = Displaced(layer.Wake, -0.5 - offset);
        var below = Displaced(layer.Wake, 0.5 - offset);
        yield return new("displacement surface", [.. Enumerable.Reverse(above), .. Displaced(layer.Skin, 1), .. below]);
        yield return new(WakeName, [.. layer.Wake.Select(point => point.At)]) { IsDashed = true };
    }

    private static IEnumerable<(string Name, LayerPoint[] Points)> RunsOf(LayerResult layer, double lastX)
    {
        yield return ("upper side", [.. layer.Skin.Take(layer.UpperCount)]);
        yield return ("lower side", [.. layer.Skin.Skip(layer.UpperCount)]);
        yield return ("wake", [.. layer.Wake.TakeWhile(point => point.At.X < lastX)]);
    }

    /// <summary>Each point moved to the right of its line, by a share of its displacement thickness.</summary>
    private static Point2[] Displaced(IReadOnlyList<LayerPoint> line, double share) => Workers.Map(line.Count, i =>
        {
            var along = line[Math.Min(i + 1, line.Count - 1)].At - line[Math.Max(i - 1, 0)].At;
            return line[i].At - share * line[i].DeltaStar * along.Unit.Left;
        });
}
