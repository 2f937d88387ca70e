using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>
/// Finds the region of each tetrahedron, by a flood from the walls, which know the regions beside them.
/// </summary>
internal static class RegionFlood
{
    private const int NotReached = -1;

    /// <summary>The regions of the tetrahedra that were not removed, in their order.</summary>
    public static int[] RegionOfEachCell(Tetrahedralisation tets, List<HalfFace> facesAtWalls, NamedBoundary boundary)
    {
        var regions = new int[tets.TetCount];
        Array.Fill(regions, NotReached);
        foreach (var face in facesAtWalls)
        {
            var wall = tets.TwinOf(face);
            var patch = boundary.PatchOf(wall.Piece);
            int region = wall.Side == WallSide.InFront ? patch.InFront : patch.Behind;
            if (regions[face.Tet] == NotReached)
                Flood(tets, face.Tet, region, regions);
            if (regions[face.Tet] != region)
                throw new ComputationException($"Two regions are not parted at {tets.CentreOf(face.Tet)}.");
        }

        return [.. regions.Where((_, tet) => !tets.IsRemoved(tet))];
    }

    private static void Flood(Tetrahedralisation tets, int start, int region, int[] regions)
    {
        regions[start] = region;
        var pending = new Stack<int>([start]);
        while (pending.TryPop(out int tet))
        {
            foreach (var face in HalfFace.AllOf(tet))
            {
                var twin = tets.TwinOf(face);
                if (twin.IsWall || regions[twin.Tet] != NotReached)
                    continue;
                regions[twin.Tet] = region;
                pending.Push(twin.Tet);
            }
        }
    }
}
