using AdaptiveFem.Formats.Readers;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Picks the mesher for whichever kind of geometry a case has.</summary>
internal static class GeometryKeys
{
    public static readonly string[] Keys = ["geometry", "loop", "curve", "region", "patch", "cloud"];

    public static IMesher Read(Entry root, List<string> warnings)
    {
        var (kind, entry) = root.OneOf("loop", "geometry", "patch");
        IMesher mesher = (kind == "geometry" ? Path.GetExtension(entry.Text).ToLowerInvariant() : kind) switch
        {
            "patch" => PatchKeys.Read(entry),
            "loop" => Plane(root, root, new PlaneDomain(), warnings),
            ".poly" => Plane(root, entry, entry.Here(() => PolyFile.Read(entry.Path, warnings)), warnings),
            ".ply" => CloudKeys.Read(root, entry, entry.Here(() => Vertices(entry.Path, warnings)), warnings),
            var table when CloudFile.TableExtensions.Contains(table) => CloudKeys.Read(root, entry, entry.Here(() => CloudFile.ReadTable(entry.Path, warnings)), warnings),
            _ => throw entry.Error($"{entry.Text} is of no known kind. A geometry file ends in .poly, .ply, {string.Join(", ", CloudFile.TableExtensions)}."),
        };
        return root["cloud"] is { } cloud && mesher is not Meshing.Cloud.CloudMesher ? throw cloud.Error("this belongs to a geometry that is a point cloud.") : mesher;
    }

    private static PlaneMesher Plane(Entry root, Entry source, PlaneDomain domain, List<string> warnings)
    {
        PlaneKeys.AddTo(domain, root, warnings);
        return source.Here(() => new PlaneMesher(domain));
    }

    private static SurfaceData Vertices(string path, List<string> warnings)
    {
        var data = PlyFile.Read(path);
        if (data.Triangles.Length > 0) warnings.Add($"{path}: the faces are not used. Its vertices are meshed as a point cloud.");
        return data;
    }
}
