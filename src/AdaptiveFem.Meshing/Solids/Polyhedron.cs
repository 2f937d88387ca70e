using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// The triangles that bound a solid and part its regions, grouped into flat pieces. A patch is the set of triangles
/// that have one name and the same regions beside them, and no piece spans two patches.
/// </summary>
internal sealed class Polyhedron
{
    /// <param name="surface">The triangles, with the numbers of their patches as pieces.</param>
    /// <param name="patches">The patches.</param>
    /// <param name="flatness">How far the corners of a piece may be from its plane.</param>
    /// <param name="cancellation">Ends the work.</param>
    public Polyhedron(BoundarySurface surface, SolidPatch[] patches, double flatness, CancellationToken cancellation)
    {
        Points = [.. surface.Points];
        Corners = surface.Corners;
        Patches = patches;
        Flatness = flatness;
        Pieces = new FlatPieces(surface, flatness, cancellation);
    }

    public Polyhedron(
        PatchedSurface surface,
        IReadOnlyList<string> regionNames,
        double flatness,
        CancellationToken cancellation
    )
        : this(Linked(surface), surface.Patches, flatness, cancellation) => RegionNames = regionNames;

    public Point3[] Points { get; }

    /// <summary>Three points for each triangle, counter-clockwise from in front.</summary>
    public int[] Corners { get; }

    public FlatPieces Pieces { get; }

    public double Flatness { get; }

    public SolidPatch[] Patches { get; }

    public IReadOnlyList<string> RegionNames { get; init; } = [Mesh.DefaultRegion];

    /// <summary>For each shell that bounds a cavity, the centre of its box.</summary>
    public IReadOnlyList<Point3> Cavities { get; init; } = [];

    /// <summary>The triangles that face the outside.</summary>
    public Mesh Outline =>
        field ??= new Mesh(MeshKind.Surface, Points, [.. Corners.Where((_, corner) => !PatchOf(corner / 3).IsInner)]);

    public int TriangleCount => Corners.Length / 3;

    public Triangle3 ShapeOf(int triangle)
    {
        var corners = Corners.AsSpan(3 * triangle, 3);
        return new Triangle3(Points[corners[0]], Points[corners[1]], Points[corners[2]]);
    }

    public int PatchNumberOf(int triangle) => Pieces.Planes[Pieces.OfTriangle[triangle]].Patch;

    public SolidPatch PatchOf(int triangle) => Patches[PatchNumberOf(triangle)];

    private static BoundarySurface Linked(PatchedSurface surface)
    {
        var triangles = surface.ToMesh();
        return new BoundarySurface(triangles.Points, triangles.Corners, surface.PatchOfTriangle);
    }
}
