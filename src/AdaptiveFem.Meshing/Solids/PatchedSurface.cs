using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// Collects the triangles that bound a solid and part its regions. They must meet in whole sides or corners only, but
/// any number may share a side.
/// </summary>
/// <param name="points">The positions. Those that no triangle uses are dropped.</param>
internal sealed class PatchedSurface(IReadOnlyList<Point3> points)
{
    private readonly OrderedDictionary<int, int> _numberOfPoint = [];
    private readonly OrderedDictionary<SolidPatch, int> _numberOfPatch = [];
    private readonly List<int> _corners = [];
    private readonly List<int> _patchOfTriangle = [];

    public SolidPatch[] Patches => [.. _numberOfPatch.Keys];

    public int[] PatchOfTriangle => [.. _patchOfTriangle];

    /// <summary>The facets of a volume mesh.</summary>
    public static PatchedSurface OfFacets(Mesh mesh)
    {
        var surface = new PatchedSurface(mesh.Points);
        for (int facet = 0; facet < mesh.FacetCount; facet++)
        {
            var nodes = mesh.Facet(facet);
            int cell = mesh.CellWith(nodes);
            int beyond = mesh.CellBeyond(facet);
            var toCell = mesh.Centre(mesh.Cell(cell)) - mesh.Points[nodes[0]];
            if (Mesh.IsCell(beyond) && mesh.Normal(nodes).Dot(toCell) > 0)
                (cell, beyond) = (beyond, cell);

            int inFront = Mesh.IsCell(beyond) ? mesh.RegionOf(beyond) : SolidPatch.Outside;
            surface.Add(nodes, new SolidPatch(mesh.BoundaryNameOf(facet), mesh.RegionOf(cell), inFront));
        }

        return surface;
    }

    /// <summary>
    /// Adds a triangle. It is turned over where that makes it face as its neighbours in the patch do.
    /// </summary>
    public void Add(ReadOnlySpan<int> corners, SolidPatch patch)
    {
        bool turnsOver = MustTurnOver(corners, patch);
        if (turnsOver)
            patch = patch with { Behind = patch.InFront, InFront = patch.Behind };

        _numberOfPatch.TryAdd(patch, _numberOfPatch.Count);
        _patchOfTriangle.Add(_numberOfPatch[patch]);
        ReadOnlySpan<int> turned = [corners[0], corners[2], corners[1]];
        foreach (int point in turnsOver ? turned : corners)
        {
            _numberOfPoint.TryAdd(point, _numberOfPoint.Count);
            _corners.Add(_numberOfPoint[point]);
        }
    }

    public Mesh ToMesh() =>
        new(MeshKind.Surface, [.. _numberOfPoint.Keys.Select(point => points[point])], [.. _corners]);

    /// <summary>A triangle faces the outside, or the higher region, or within one region a fixed direction.</summary>
    private bool MustTurnOver(ReadOnlySpan<int> corners, SolidPatch patch)
    {
        if (patch.Behind == SolidPatch.Outside || !patch.IsInner)
            return patch.IsInner;
        if (patch.Behind != patch.InFront)
            return patch.Behind > patch.InFront;

        var normal = (points[corners[1]] - points[corners[0]]).Cross(points[corners[2]] - points[corners[0]]);
        var askew = new Point3(1, Math.E, Math.PI);
        return normal.Dot(askew) < 0;
    }
}
