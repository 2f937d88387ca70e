using AdaptiveFem.Solver.Elements;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>The triangles that stand for a mesh in a picture.</summary>
internal static class VisibleFaces
{
    /// <summary>The facets of a volume mesh, or all cells of a mesh of triangles.</summary>
    public static VisibleFace[] Outer(Mesh mesh)
    {
        if (mesh.Kind != MeshKind.Volume)
            return Workers.Map(mesh.CellCount, cell => new VisibleFace(cell, VisibleFace.NoCorner));

        var sides = Enumerable.Range(0, mesh.FacetCount).Select(facet => FacetSide.First(mesh, facet));
        return [.. sides.Select(side => new VisibleFace(side.Cell, side.OppositeCorner, side.Facet))];
    }

    /// <summary>
    /// The surface of the tetrahedra whose centres lie behind the <see cref="CutPlane"/>. Cells stay whole, so their
    /// shapes can be seen.
    /// </summary>
    public static VisibleFace[] CutAway(Mesh mesh)
    {
        var cut = CutPlane.For(mesh);
        bool[] isKept = Workers.Map(mesh.CellCount, cell => cut.HeightOf(mesh.Centre(mesh.Cell(cell))) <= 0);
        List<VisibleFace> faces = [.. Outer(mesh).Where(face => isKept[face.Cell])];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            if (isKept[cell])
                AddOpenedFaces(faces, mesh, cell, isKept);
        }

        return [.. faces];
    }

    /// <summary>Adds the faces that a kept cell shares with removed ones.</summary>
    private static void AddOpenedFaces(List<VisibleFace> faces, Mesh mesh, int cell, bool[] isKept)
    {
        var neighbours = mesh.NeighboursOf(cell);
        for (int opposite = 0; opposite < neighbours.Length; opposite++)
        {
            if (Mesh.IsCell(neighbours[opposite]) && !isKept[neighbours[opposite]])
                faces.Add(new VisibleFace(cell, opposite));
        }
    }
}
