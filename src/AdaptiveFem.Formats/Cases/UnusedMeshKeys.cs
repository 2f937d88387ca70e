using AdaptiveFem.Meshing.Cloud;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Remeshing;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Surface;
using AdaptiveFem.Meshing.Volume;

namespace AdaptiveFem.Formats.Cases;

/// <summary>
/// Finds the keys of [mesh] that a kind of geometry has no use for. They are warned of and not refused, since the mesh
/// is sound without them, and one table may serve several geometries.
/// </summary>
internal static class UnusedMeshKeys
{
    private static readonly string[] s_keysForCurvature = ["max_turn", "deviation"];
    private static readonly string[] s_keysForPlanes = ["follow_gaps", "interior"];
    private static readonly string[] s_keysForAnyFront = ["gradation", "order", "improve"];

    /// <summary>A warning for each such key that the case has.</summary>
    public static IEnumerable<string> Warnings(Entry root, IMesher mesher)
    {
        if (root["mesh"] is not { } table)
            yield break;

        foreach (var (key, entry) in table.Table)
        {
            if (!AsksForNothing(key, entry) && WhyUnused(key, root, mesher) is { } reason)
                yield return entry.AfterPlace($"this is not used, since {reason}.");
        }
    }

    /// <summary>These values say what a mesher without the feature does anyway.</summary>
    private static bool AsksForNothing(string key, Entry entry) =>
        (key == "follow_gaps" && !entry.Flag) || (key == "interior" && entry.Text == "size");

    /// <summary>Null for a key that is used.</summary>
    private static string? WhyUnused(string key, Entry root, IMesher mesher)
    {
        bool hasPatches = root["patch"] is not null;
        return mesher switch
        {
            CloudMesher => WhyUnusedForCloud(key),
            GivenMesher given => WhyUnusedForGivenMesh(key, root, given.Mesh),
            VolumeMesher when !hasPatches => WhyUnusedForFaces(key),
            VolumeMesher or SurfaceMesher => WhyUnusedInSpace(key),
            _ => WhyUnusedInPlane(key),
        };
    }

    /// <summary>Of a size, the mesher of a cloud warns by itself.</summary>
    private static string? WhyUnusedForCloud(string key) =>
        ShapesCells(key) ? "the mesh of a cloud has the cloud's own points as nodes" : null;

    private static string? WhyUnusedForGivenMesh(string key, Entry root, Mesh mesh)
    {
        var table = root.Required("mesh");
        bool isFirstMeshKept = table["size"] is null && table["metric"] is null;

        // An adaptive run meshes anew in its later steps.
        bool reshapesSolid = key == "deviation" && mesh.Kind == MeshKind.Volume;
        bool servesLaterSteps = root["poisson"] is not null && (s_keysForAnyFront.Contains(key) || reshapesSolid);
        if (isFirstMeshKept && ShapesCells(key) && !servesLaterSteps)
            return "a mesh from a file is taken as it is where mesh.size is not given";

        if (mesh.Kind != MeshKind.Plane)
            return WhyUnusedForFaces(key);
        return s_keysForCurvature.Contains(key)
            ? "a mesh from a file has straight sides, which keep their shape"
            : null;
    }

    private static string? WhyUnusedForFaces(string key) =>
        key switch
        {
            "deviation" or "follow_gaps" => null,
            "max_turn" => "a solid from a file has flat faces; deviation sets how closely they are followed",
            _ => WhyUnusedInSpace(key),
        };

    private static string? WhyUnusedInSpace(string key) =>
        s_keysForPlanes.Contains(key) ? "it does not apply to this kind of geometry in space" : null;

    private static string? WhyUnusedInPlane(string key) =>
        key == "deviation"
            ? "it applies to patches and solids only; max_turn sets how closely a curve is followed"
            : null;

    /// <summary>All keys but the sizes and the limit on nodes.</summary>
    private static bool ShapesCells(string key) =>
        s_keysForCurvature.Contains(key) || s_keysForPlanes.Contains(key) || s_keysForAnyFront.Contains(key);
}
