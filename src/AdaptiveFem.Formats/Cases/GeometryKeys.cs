using AdaptiveFem.Formats.Drawings;
using AdaptiveFem.Formats.Readers;
using AdaptiveFem.Meshing.Cloud;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Remeshing;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Volume;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Picks the mesher for whichever kind of geometry a case has: loops, patches, bodies or a file.</summary>
internal static class GeometryKeys
{
    /// <summary>The top-level keys that describe a geometry.</summary>
    public static readonly string[] Keys =
    [
        "geometry",
        "loop",
        "curve",
        "region",
        "patch",
        "body",
        "solid",
        "cloud",
        "drawing",
        "boundary",
    ];

    public static IMesher Read(Entry root, List<string> warnings, CancellationToken cancellation)
    {
        // Loops may be laid over a drawing.
        var (kind, entry) =
            DrawingOf(root) is { } drawing && (root["patch"] ?? root["body"]) is null
                ? ("geometry", drawing)
                : root.ExactlyOneOf("loop", "geometry", "patch", "body");
        var mesher = kind switch
        {
            "loop" => FromLoops(root, warnings),
            "patch" => FromPatches(root, entry, cancellation),
            "body" => BodyKeys.Read(entry, cancellation),
            _ => FromFile(root, entry, warnings, cancellation),
        };

        RefuseKeysWithoutEffect(root, mesher);
        return mesher;
    }

    /// <summary>How many coordinates the points of a geometry have.</summary>
    public static int DimensionOf(IMesher mesher) =>
        mesher is PlaneMesher or GivenMesher { Mesh.Kind: MeshKind.Plane } ? 2 : 3;

    private static PlaneMesher FromLoops(Entry root, List<string> warnings)
    {
        var domain = new PlaneDomain();
        PlaneKeys.AddTo(domain, root, warnings);
        return root.WithPlaceInErrors(() => new PlaneMesher(domain));
    }

    private static IMesher FromPatches(Entry root, Entry patches, CancellationToken cancellation)
    {
        bool isSolid = root["solid"]?.Flag ?? false;
        var surface = PatchKeys.Read(patches);
        return isSolid ? new VolumeMesher(surface, cancellation) : surface;
    }

    private static IMesher FromFile(Entry root, Entry file, List<string> warnings, CancellationToken cancellation)
    {
        string extension = Path.GetExtension(file.Text).ToLowerInvariant();
        if (extension == ".poly")
            return FromPolyFile(root, file, warnings);
        if (extension == ".dxf")
            return FromDrawing(root, file, warnings, cancellation);
        if (extension == ".msh")
            return FromMshFile(root, file, warnings, cancellation);
        if (SolidFile.Extensions.Contains(extension))
            return FromFileOfFaces(root, file, warnings, cancellation);
        if (CloudFile.TableExtensions.Contains(extension))
            return FromTableOfPoints(root, file, warnings);

        string[] known = [".poly", ".dxf", ".msh", .. SolidFile.Extensions, .. CloudFile.TableExtensions];
        throw file.Error($"{file.Text} is of no known kind. A geometry file ends in {string.Join(", ", known)}.");
    }

    private static PlaneMesher FromPolyFile(Entry root, Entry file, List<string> warnings)
    {
        var domain = file.WithPlaceInErrors(() => PolyFile.Read(file.Path, warnings));
        PlaneKeys.AddTo(domain, root, warnings);
        return file.WithPlaceInErrors(() => new PlaneMesher(domain));
    }

    private static PlaneMesher FromDrawing(
        Entry root,
        Entry file,
        List<string> warnings,
        CancellationToken cancellation
    )
    {
        var options = DrawingKeys.Read(root["drawing"]);
        var domain = file.WithPlaceInErrors(() => DxfFile.Read(file.Path, options, warnings));
        PlaneKeys.AddTo(domain, root, warnings);
        return file.WithPlaceInErrors(() => new PlaneMesher(domain, cancellation));
    }

    private static IMesher FromMshFile(Entry root, Entry file, List<string> warnings, CancellationToken cancellation)
    {
        if (CurvesOrRegions(root) is { } extra)
            throw extra.Error("a mesh from a file takes its curves and regions from its physical groups.");

        var given = (GivenMesher)file.WithPlaceInErrors(() => MshFile.Read(file.Path, warnings));
        bool isSolid = root["solid"]?.Flag ?? false;
        return isSolid && given.Mesh.Kind == MeshKind.Surface ? given.Enclosed(cancellation) : given;
    }

    /// <summary>The faces bound a solid. Without faces, or with solid = false, the vertices are a cloud.</summary>
    private static IMesher FromFileOfFaces(
        Entry root,
        Entry file,
        List<string> warnings,
        CancellationToken cancellation
    )
    {
        var surface = file.WithPlaceInErrors(() => SolidFile.ReadSurface(file.Path));
        bool hasFaces = surface.Triangles.Length > 0;
        bool isSolid = hasFaces && (root["solid"]?.Flag ?? true);
        if (isSolid)
            return SolidFile.MesherFor(surface, cancellation);
        return CloudKeys.Read(root["cloud"], file, surface, warnings);
    }

    private static CloudMesher FromTableOfPoints(Entry root, Entry file, List<string> warnings)
    {
        var scan = file.WithPlaceInErrors(() => CloudFile.ReadTable(file.Path, warnings));
        return CloudKeys.Read(root["cloud"], file, scan, warnings);
    }

    /// <summary>Refuses what belongs to another kind of geometry, and would be ignored without a word.</summary>
    private static void RefuseKeysWithoutEffect(Entry root, IMesher mesher)
    {
        if (CurvesOrRegions(root) is { } planeEntry && mesher is not PlaneMesher)
            throw planeEntry.Error("this belongs to a plane geometry of loops, a drawing or a .poly file.");

        if (root["drawing"] is { } drawing && DrawingOf(root) is null)
            throw drawing.Error("this belongs to a geometry that is a .dxf file.");

        bool makesTetrahedra = mesher is VolumeMesher or GivenMesher { Mesh.Kind: MeshKind.Volume };
        if (root["solid"] is { Flag: true } solid && !makesTetrahedra)
            throw solid.Error("only patches and files of faces can bound a solid.");

        if (root["cloud"] is { } cloud && mesher is not CloudMesher)
            throw cloud.Error("this belongs to a geometry that is a point cloud.");
    }

    private static Entry? DrawingOf(Entry root) =>
        root["geometry"] is { } file && file.Text.EndsWith(".dxf", StringComparison.OrdinalIgnoreCase) ? file : null;

    private static Entry? CurvesOrRegions(Entry root) => root["curve"] ?? root["region"];
}
