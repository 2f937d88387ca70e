using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Quantities;

/// <summary>A scalar field, as a picture shows it.</summary>
/// <param name="Label">What the colour scale calls it.</param>
/// <param name="Field">The field, whose space also gives the cells their shape.</param>
internal sealed record ShownField(string Label, Field Field)
{
    /// <summary>A level that deserves a line of its own, such as Mach 1.</summary>
    public (double Level, string Name)? Contour { get; init; }

    /// <summary>The lines to draw over it, if the mesh is plane.</summary>
    public ShownCurrent? Current { get; init; }

    /// <summary>Lines that are no part of the mesh, such as the edge of a boundary layer.</summary>
    public IReadOnlyList<NamedLine> Outlines { get; init; } = [];

    /// <summary>Whether the exact field is infinite at some point, so that its greatest value means nothing.</summary>
    public bool HasInfinitePeak { get; init; }

    /// <summary>The same for its least value.</summary>
    public bool HasInfinitePit { get; init; }

    /// <summary>A field that is linear between the nodes of straight cells.</summary>
    public static ShownField AtNodes(string label, Mesh mesh, double[] values) =>
        new(label, new Field(Space.Linear(mesh), values));
}
