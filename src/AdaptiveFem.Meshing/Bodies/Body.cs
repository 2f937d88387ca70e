using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>
/// A part of a solid of several materials. Bodies may touch, nest or overlap; where they overlap, the later one wins.
/// </summary>
public sealed record Body
{
    /// <summary>
    /// The triangles of a box. Bits 0, 1 and 2 of a corner's number tell whether its x, y and z are high.
    /// </summary>
    private static readonly int[] s_boxTriangles =
    [
        .. "021 123 456 576 014 154 263 367 042 246 135 375".Where(char.IsDigit).Select(digit => digit - '0'),
    ];

    internal Body(Polyhedron shape) => Shape = shape;

    /// <summary>The region that it fills. Bodies of one region are united.</summary>
    public string Region { get; init; } = Mesh.DefaultRegion;

    /// <summary>The boundary name of its faces that end up on the outside; by default those of its triangles.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it is taken away from the bodies before it.</summary>
    public bool Cuts { get; init; }

    internal Polyhedron Shape { get; }

    /// <summary>The box with two opposite corners, and sides along the axes.</summary>
    /// <exception cref="InvalidInputException">The box has no volume.</exception>
    public static Body Box(Point3 corner, Point3 opposite)
    {
        var extent = opposite - corner;
        if (extent.X == 0 || extent.Y == 0 || extent.Z == 0)
            throw new InvalidInputException($"The box from {corner} to {opposite} has no volume.");

        Point3[] ends = [corner, opposite];
        var corners = from z in ends from y in ends from x in ends select new Point3(x.X, y.Y, z.Z);
        return Within([.. corners], s_boxTriangles);
    }

    /// <summary>The body within a closed surface, which may face any way.</summary>
    /// <param name="points">The corners; those that repeat are welded.</param>
    /// <param name="triangles">Three indices into the points for each triangle.</param>
    /// <param name="names">The boundary name of each triangle.</param>
    /// <exception cref="DefectiveSurfaceException">The surface is open, not a manifold, or crosses itself.</exception>
    public static Body Within(
        IReadOnlyList<Point3> points,
        IReadOnlyList<int> triangles,
        IReadOnlyList<string>? names = null
    ) => new(CheckedSurface.Of(points, triangles, names, CancellationToken.None));
}
