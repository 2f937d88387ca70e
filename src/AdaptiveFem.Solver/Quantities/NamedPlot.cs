namespace AdaptiveFem.Solver.Quantities;

/// <summary>Curves against x in panels side by side, which become the picture NAME.png.</summary>
/// <param name="Name">The picture's file name.</param>
/// <param name="Caption">What a report says under it.</param>
/// <param name="Panels">From left to right.</param>
internal sealed record NamedPlot(string Name, string Caption, IReadOnlyList<PlotPanel> Panels);

/// <summary>One quantity along several lines. Every panel of a plot gives the same name the same colour.</summary>
/// <param name="Label">What the axis calls the quantity.</param>
/// <param name="Curves">The quantity against x.</param>
internal sealed record PlotPanel(string Label, IReadOnlyList<NamedLine> Curves)
{
    /// <summary>The most that the axis shows, where a narrow peak would dwarf the rest.</summary>
    public double Ceiling { get; init; } = double.PositiveInfinity;
}

/// <summary>A line with the name that a legend gives it.</summary>
internal sealed record NamedLine(string Name, Point2[] Points)
{
    /// <summary>Whether it is drawn dashed, beside a full line of the same name.</summary>
    public bool IsDashed { get; init; }
}
