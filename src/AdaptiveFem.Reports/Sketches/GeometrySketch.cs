using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Reports.Sketches;

/// <summary>The sketch of a case that is only meshed: where its names lie, and how large the named parts are.</summary>
internal static class GeometrySketch
{
    /// <summary>Null for a mesh whose names the picture of the mesh itself shows well enough.</summary>
    public static Sketch? Of(Mesh mesh)
    {
        bool isAssembly = mesh.Kind == MeshKind.Volume && mesh.RegionNames.Count > 1;
        if (mesh.Kind == MeshKind.Surface || !(mesh.HasSelections || isAssembly))
            return null;

        var sizes = new double[mesh.RegionNames.Count];
        for (int cell = 0; cell < mesh.CellCount; cell++)
            sizes[mesh.RegionOf(cell)] += mesh.Measure(cell);

        string measure = mesh.Kind == MeshKind.Volume ? "volume" : "area";
        Fact[] regions =
        [
            .. mesh.RegionNames.Zip(sizes, (name, size) => new Fact(name, Invariant($"{measure} {size:G5}"))),
        ];
        var boundaries = Enumerable.Range(0, mesh.FacetCount).GroupBy(mesh.BoundaryNameOf);
        return new Sketch(
            "none; the case is only meshed",
            regions,
            [.. boundaries.Select(facets => BoundaryOf(mesh, facets))],
            [],
            []
        );
    }

    private static SketchedBoundary BoundaryOf(Mesh mesh, IGrouping<string, int> facets)
    {
        string measure = mesh.Kind == MeshKind.Volume ? "area" : "length";
        double size = facets.Sum(facet => mesh.Normal(mesh.Facet(facet)).Length);
        var role = facets.Key == Curve.DefaultName ? BoundaryRole.Default : BoundaryRole.Given;
        if (facets.All(facet => Mesh.IsCell(mesh.CellBeyond(facet))))
            return new SketchedBoundary(facets.Key, "inside", BoundaryRole.Interface, [.. facets]);
        return new SketchedBoundary(facets.Key, Invariant($"{measure} {size:G5}"), role, [.. facets]);
    }
}
