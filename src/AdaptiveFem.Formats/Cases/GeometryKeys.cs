using AdaptiveFem.Formats.Readers;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Picks the mesher for whichever kind of geometry a case has.</summary>
internal static class GeometryKeys
{
    public static readonly string[] Keys = ["geometry", "loop", "curve", "region", "patch"];

    public static IMesher Read(Entry root, List<string> warnings)
    {
        var (kind, entry) = root.OneOf("loop", "geometry", "patch");
        if (kind == "patch") return PatchKeys.Read(entry);
        var domain = kind == "loop" ? new PlaneDomain() : entry.Here(() => PolyFile.Read(entry.Path, warnings));
        PlaneKeys.AddTo(domain, root, warnings);
        return (kind == "loop" ? root : entry).Here(() => new PlaneMesher(domain));
    }
}
