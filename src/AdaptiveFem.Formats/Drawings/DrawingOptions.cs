namespace AdaptiveFem.Formats.Drawings;

/// <summary>How to read a drawing. Names of layers ignore case.</summary>
public sealed record DrawingOptions
{
    /// <summary>
    /// The layers that hold the outlines; by default all that are shown, less the <see cref="Curves"/>.
    /// </summary>
    public IReadOnlyList<string>? Layers { get; init; }

    /// <summary>The layers of inner curves, which bound no holes, and may cross or end in the open.</summary>
    public IReadOnlyList<string> Curves { get; init; } = [];

    /// <summary>The widest gap between curves that is closed, after scaling; by default 1e-4 of the diagonal.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The factor on all coordinates, such as 0.001 for metres from millimetres.</summary>
    public double Scale { get; init; } = 1;
}
