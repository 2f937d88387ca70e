using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Surface;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>
/// Makes a <see cref="Mesh"/> of finished tetrahedra: the points in use become its nodes, the tetrahedra that were not
/// removed its cells, and the faces at walls its facets, an inner wall once. Each keeps its order.
/// </summary>
internal static class VolumeExport
{
    /// <summary>The neighbour of a cell at the boundary, as <see cref="Mesh.CellNeighbours"/> has it.</summary>
    private const int NoCell = -1;

    public static Mesh ToMesh(Tetrahedralisation tets, NamedBoundary boundary)
    {
        int[] usedPoints = tets.UsedPoints();
        var nodeOfPoint = new int[tets.PointCount];
        for (int node = 0; node < usedPoints.Length; node++)
            nodeOfPoint[usedPoints[node]] = node;

        var (corners, neighbours, facesAtWalls) = ListCells(tets, nodeOfPoint);
        var boundaryFaces = facesAtWalls.FindAll(face => tets.TwinOf(face).Side != WallSide.InFront);
        int[] facetCorners = ListFacets(tets, boundaryFaces, nodeOfPoint);
        int[] pieceOfFacet = [.. boundaryFaces.Select(face => tets.TwinOf(face).Piece)];
        var nodes = Array.ConvertAll(usedPoints, point => tets.Points[point]);
        string[] names = [.. boundary.Patches.Select(patch => patch.Name).Distinct()];
        var numberOfName = names.Index().ToDictionary(name => name.Item, name => name.Index);

        var mesh = new Mesh(MeshKind.Volume, nodes, corners)
        {
            CellNeighbours = neighbours,
            FacetCorners = facetCorners,
            FacetBoundaries = Array.ConvertAll(pieceOfFacet, piece => numberOfName[boundary.PatchOf(piece).Name]),
            BoundaryNames = names,
            RegionNames = boundary.RegionNames,
            CellRegions =
                boundary.RegionNames.Count > 1 ? RegionFlood.RegionOfEachCell(tets, facesAtWalls, boundary) : null,
            Sizes = Array.ConvertAll(usedPoints, point => tets.Sizes[point]),
            TrueBoundary = boundary.Projections is { } projections
                ? new PatchBoundary(projections, pieceOfFacet, nodes, facetCorners)
                : null,
        };
        RequirePositiveCells(mesh);
        return mesh;
    }

    /// <summary>The cells' corners, the neighbour opposite each corner, and the faces at walls.</summary>
    private static (int[] Corners, int[] Neighbours, List<HalfFace> BoundaryFaces) ListCells(
        Tetrahedralisation tets,
        int[] nodeOfPoint
    )
    {
        var (cellOfTet, cellCount) = NumberCells(tets);
        var corners = new int[HalfFace.PerTet * cellCount];
        var neighbours = new int[HalfFace.PerTet * cellCount];
        return (corners, neighbours, Workers.Collect<HalfFace>(tets.TetCount, ListRun));

        void ListRun(int start, int end, List<HalfFace> facesAtWalls)
        {
            for (int tet = start; tet < end; tet++)
            {
                if (tets.IsRemoved(tet))
                    continue;
                foreach (var face in HalfFace.AllOf(tet))
                {
                    var twin = tets.Beyond(face);
                    int corner = HalfFace.Of(cellOfTet[tet], face.OppositeCorner).Index;
                    corners[corner] = nodeOfPoint[tets.PointOpposite(face)];
                    neighbours[corner] = twin.IsWall ? NoCell : cellOfTet[twin.Tet];
                    if (tets.TwinOf(face).IsWall)
                        facesAtWalls.Add(face);
                }
            }
        }
    }

    /// <summary>The nodes of one facet after another.</summary>
    private static int[] ListFacets(Tetrahedralisation tets, List<HalfFace> boundaryFaces, int[] nodeOfPoint)
    {
        var corners = new List<int>();
        foreach (var face in boundaryFaces)
        {
            var (a, b, c) = tets.TriangleAt(face);
            corners.AddRange(nodeOfPoint[a], nodeOfPoint[b], nodeOfPoint[c]);
        }

        return [.. corners];
    }

    private static (int[] CellOfTet, int CellCount) NumberCells(Tetrahedralisation tets)
    {
        var cellOfTet = new int[tets.TetCount];
        int cellCount = 0;
        for (int tet = 0; tet < tets.TetCount; tet++)
        {
            if (tets.IsRemoved(tet))
                continue;
            cellOfTet[tet] = cellCount;
            cellCount++;
        }

        return (cellOfTet, cellCount);
    }

    private static void RequirePositiveCells(Mesh mesh)
    {
        bool[] hasVolume = Workers.Map(mesh.CellCount, cell => mesh.Measure(cell) > 0);
        int flatCell = Array.IndexOf(hasVolume, false);
        if (flatCell < 0)
            return;

        var place = mesh.Centre(mesh.Cell(flatCell));
        throw new ComputationException($"A tetrahedron without volume is left at {place}. Try another size.");
    }
}
