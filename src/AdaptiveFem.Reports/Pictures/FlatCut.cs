namespace AdaptiveFem.Reports.Pictures;

/// <summary>
/// The surface of the part of a volume that lies behind its <see cref="CutPlane"/>. The plane goes through the cells,
/// so a field shows on it as smooth as it is.
/// </summary>
internal sealed class FlatCut(Mesh mesh)
{
    private readonly CutPlane _plane = CutPlane.For(mesh);

    /// <summary>What is left of the outer faces, and the sections of the cells.</summary>
    public VisibleFace[] Faces()
    {
        var outer = VisibleFaces.Outer(mesh).SelectMany(Remainder);
        var sections = Enumerable.Range(0, mesh.CellCount).Where(IsCrossed).SelectMany(Section);
        return [.. outer, .. sections];
    }

    /// <summary>The triangles of a convex polygon in a face's cell.</summary>
    private static IEnumerable<VisibleFace> Fan(VisibleFace face, List<PerCorner<double>> polygon)
    {
        for (int last = 2; last < polygon.Count; last++)
            yield return face with
            {
                Piece = [polygon[0], polygon[last - 1], polygon[last]],
            };
    }

    private double HeightOf(int cell, int corner) => _plane.HeightOf(mesh.Points[mesh.Cell(cell)[corner]]);

    private bool IsKept(int cell, int corner) => HeightOf(cell, corner) < 0;

    private bool IsCrossed(int cell) => _plane.Crosses(mesh, cell);

    /// <summary>Where the plane meets the edge between two corners, in the cell's barycentric coordinates.</summary>
    private PerCorner<double> Crossing(int cell, int first, int second)
    {
        PerCorner<double> point = default;
        point[second] = HeightOf(cell, first) / (HeightOf(cell, first) - HeightOf(cell, second));
        point[first] = 1 - point[second];
        return point;
    }

    private IEnumerable<VisibleFace> Remainder(VisibleFace face)
    {
        if (!IsCrossed(face.Cell))
            return IsKept(face.Cell, corner: 0) ? [face] : [];

        var corners = face.Corners;
        var polygon = new List<PerCorner<double>>();
        for (int side = 0; side < corners.Length; side++)
        {
            int start = corners[side];
            int end = corners[(side + 1) % corners.Length];
            PerCorner<double> atStart = default;
            atStart[start] = 1;
            if (IsKept(face.Cell, start))
                polygon.Add(atStart);
            if (IsKept(face.Cell, start) != IsKept(face.Cell, end))
                polygon.Add(Crossing(face.Cell, start, end));
        }

        return Fan(face, polygon);
    }

    /// <summary>A triangle or a quadrilateral, with a corner on each edge from a kept node to a removed one.</summary>
    private IEnumerable<VisibleFace> Section(int cell)
    {
        var byKeeping = Enumerable.Range(0, mesh.CornersPerCell).ToLookup(corner => IsKept(cell, corner));
        var polygon = new List<PerCorner<double>>();
        var removed = byKeeping[false].ToList();
        foreach (int kept in byKeeping[true])
        {
            polygon.AddRange(removed.Select(other => Crossing(cell, kept, other)));

            // To and fro, so that the corners of a quadrilateral go around it.
            removed.Reverse();
        }

        return Fan(new VisibleFace(cell, VisibleFace.NoCorner), polygon);
    }
}
