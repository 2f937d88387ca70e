namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>Finds where a layer has left the skin, which is where its friction is negative.</summary>
internal static class Separation
{
    /// <summary>
    /// A side that has separated over more than this share of half the skin's length is no thin layer any more. NACA
    /// 2412 reaches it at about its greatest lift.
    /// </summary>
    private const double MassiveShare = 0.35;

    /// <summary>
    /// So is one that ends separated and this thick, as behind a steep flap. NACA 2412 has both at once.
    /// </summary>
    private const double MassiveThicknessShare = 0.12;

    /// <summary>The stretches of a side with reversed flow, downstream. The last may not end.</summary>
    public static List<(Point2 From, Point2? To)> Along(ElementLayer layer, IEnumerable<int> side)
    {
        var stretches = new List<(Point2 From, Point2? To)>();
        var friction = side.Select(station =>
            (layer.Course.Stations[station].At, layer.SliceAt(station).Friction.Value)
        );
        (Point2 At, double Value)[] points = [.. friction];
        foreach (var (before, after) in points.Zip(points.Skip(1)))
        {
            if ((before.Value < 0) == (after.Value < 0))
                continue;

            var crossing = Point2.Lerp(before.At, after.At, before.Value / (before.Value - after.Value));
            if (after.Value < 0)
                stretches.Add((crossing, null));
            else if (stretches.Count > 0)
                stretches[^1] = (stretches[^1].From, crossing);
        }

        return stretches;
    }

    /// <summary>
    /// Whether a side is separated over much of its length. A laminar bubble does not count before its transition,
    /// since the method follows even long ones.
    /// </summary>
    public static bool IsMassive(ElementLayer layer) => IsMassive(layer, layer.Upper) || IsMassive(layer, layer.Lower);

    private static bool IsMassive(ElementLayer layer, IEnumerable<int> side)
    {
        int[] stations = [.. side];
        bool reattaches = layer.SliceAt(stations[^1]).Friction.Value > 0;
        double halfSkin = layer.Course.SkinLength / 2;
        if (!reattaches && layer.States[stations[^1]].DeltaStar > MassiveThicknessShare * halfSkin)
            return true;

        double length = stations
            .Where(station => !reattaches || layer.States[station].Regime != Regime.Laminar)
            .Where(station => layer.SliceAt(station).Friction.Value < 0)
            .Sum(station => layer.Course.Distance(layer.Upstream(station), station));
        return length > MassiveShare * halfSkin;
    }
}
