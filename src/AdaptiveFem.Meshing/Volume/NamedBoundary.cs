using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Resurfacing;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Surface;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>A solid's surface, meshed to size, with the names and regions of its pieces.</summary>
/// <param name="Surface">The triangles.</param>
/// <param name="Patches">The names, with the regions beside them.</param>
/// <param name="PatchOfPiece">For each piece of the surface, its index in the patches.</param>
internal sealed record NamedBoundary(BoundarySurface Surface, SolidPatch[] Patches, int[] PatchOfPiece)
{
    public IReadOnlyList<string> RegionNames { get; private init; } = [Mesh.DefaultRegion];

    /// <summary>For each piece, the projection onto its patch; null where the triangles are the true shape.</summary>
    public ChartProjection[]? Projections { get; private init; }

    /// <summary>What the surface mesher could not do as asked.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public static NamedBoundary Of(SolidSkin skin) =>
        new(skin.Surface, skin.Solid.Patches, [.. skin.Solid.Pieces.Planes.Select(plane => plane.Patch)])
        {
            RegionNames = skin.Solid.RegionNames,
            Warnings = skin.Warnings,
        };

    public static NamedBoundary OfPatches(SurfaceMesher patches, MeshOptions options, CancellationToken cancellation)
    {
        var (triangles, pieces, chartMeshes) = patches.Cover(options, cancellation);
        var regionOfPiece = new int[chartMeshes.Length];
        for (int triangle = 0; triangle < pieces.Length; triangle++)
            regionOfPiece[pieces[triangle]] = triangles.RegionOf(triangle);

        var surface = new BoundarySurface(triangles.Points, ShellOrientation.OutwardCorners(triangles), pieces);
        return new NamedBoundary(
            surface,
            [.. triangles.RegionNames.Select(name => new SolidPatch(name))],
            regionOfPiece
        )
        {
            Projections = Array.ConvertAll(chartMeshes, mesh => new ChartProjection(mesh)),
            Warnings = triangles.Warnings,
        };
    }

    public SolidPatch PatchOf(int piece) => Patches[PatchOfPiece[piece]];
}
