namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

internal sealed partial class Tetrahedralisation
{
    /// <summary>Drops all tetrahedra, and takes those of other meshes, one mesh after another.</summary>
    /// <param name="parts">Each with the numbers that its points have here.</param>
    /// <returns>The faces that had walls there, which the caller links.</returns>
    public List<(HalfFace Face, HalfFace Wall)> ReplaceTets((Tetrahedralisation Mesh, int[] Points)[] parts)
    {
        var firstTets = new int[parts.Length + 1];
        for (int part = 0; part < parts.Length; part++)
            firstTets[part + 1] = firstTets[part] + parts[part].Mesh.TetCount;

        TetCount = firstTets[^1];
        int capacity = WithSpareTets(TetCount);
        _corners = GC.AllocateUninitializedArray<int>(HalfFace.PerTet * capacity);
        _twins = GC.AllocateUninitializedArray<HalfFace>(HalfFace.PerTet * capacity);
        Marks = new int[capacity];
        _removedTets.Clear();
        _facesAtInnerWalls.Clear();

        var walls = new List<(HalfFace Face, HalfFace Wall)>[parts.Length];
        Workers.Each(parts.Length, part =>
            walls[part] = CopyTets(parts[part].Mesh, parts[part].Points, firstTets[part])
        );
        foreach (var ((mesh, points), firstTet) in parts.Zip(firstTets))
        {
            for (int point = 0; point < points.Length; point++)
                TetAtPoint[points[point]] = firstTet + mesh.TetAtPoint[point];
            foreach (int removed in mesh._removedTets)
                Remove(firstTet + removed);
        }

        return [.. walls.SelectMany(ofPart => ofPart)];
    }

    private List<(HalfFace Face, HalfFace Wall)> CopyTets(Tetrahedralisation part, int[] points, int firstTet)
    {
        var walls = new List<(HalfFace Face, HalfFace Wall)>();
        int firstFace = HalfFace.PerTet * firstTet;
        for (int tet = 0; tet < part.TetCount; tet++)
        {
            if (part.IsRemoved(tet))
                continue;

            foreach (var face in HalfFace.AllOf(tet))
            {
                var twin = part.TwinOf(face);
                _corners[firstFace + face.Index] = points[part.PointOpposite(face)];
                _twins[firstFace + face.Index] = new HalfFace(firstFace + twin.Index);
                if (twin.IsWall)
                    walls.Add((new HalfFace(firstFace + face.Index), twin));
            }
        }

        return walls;
    }
}
