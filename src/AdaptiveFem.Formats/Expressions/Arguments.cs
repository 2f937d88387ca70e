namespace AdaptiveFem.Formats.Expressions;

/// <summary>The values of a formula's variables.</summary>
/// <param name="Point">The position.</param>
/// <param name="U">The solution there.</param>
/// <param name="Gradient">Its gradient.</param>
internal readonly record struct Arguments(Point3 Point, double U = 0, Point3 Gradient = default)
{
    /// <summary>Whether a derivative is taken by u, and not by position. It is then a gradient's X.</summary>
    public bool VariesU { get; init; }

    /// <summary>
    /// How far the point may be off. Two sides of a comparison that meet within this distance are equal.
    /// </summary>
    public double Blur { get; init; }
}

/// <summary>The kinds of variable that a formula may have.</summary>
[Flags]
internal enum Variables
{
    None = 0,
    Position = 1,
    U = 2,
    Gradient = 4,
}
