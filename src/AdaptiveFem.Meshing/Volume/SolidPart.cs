using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>
/// Some tetrahedra of a mesh as a solid of their own. Each of its outer faces has a wall, whose piece is the number of
/// the half-face that it was in the whole. By those numbers the parts find each other again.
/// </summary>
internal sealed class SolidPart
{
    private const int Absent = -1;

    /// <summary>Room for the few points that close the gaps of a seam, so that those need no larger arrays.</summary>
    private const int SparePoints = 1024;

    /// <summary>For each point that the part began with, its number in the whole.</summary>
    private readonly List<int> _wholePoints = [];

    private SolidPart(Tetrahedralisation whole, ReadOnlySpan<int> tets)
    {
        int[] ownPoints = AllAbsent(whole.PointCount);
        int OwnPoint(int point)
        {
            if (ownPoints[point] == Absent)
            {
                ownPoints[point] = Mesh.AddPoint(whole.Points[point], whole.Sizes[point]);
                _wholePoints.Add(point);
            }

            return ownPoints[point];
        }

        int[] ownTets = AllAbsent(whole.TetCount);
        Mesh.Reserve(points: 0, tets.Length);
        foreach (int tet in tets)
        {
            var (a, b, c, d) = TetCorners.Of(whole.CornersOf(tet));
            ownTets[tet] = Mesh.Add(new TetCorners(OwnPoint(a), OwnPoint(b), OwnPoint(c), OwnPoint(d)));
        }

        foreach (int tet in tets)
        {
            foreach (var face in HalfFace.AllOf(tet))
            {
                var twin = whole.TwinOf(face);
                bool isOuter = twin.IsWall || ownTets[twin.Tet] == Absent;
                var ownTwin = isOuter ? HalfFace.Wall(face.Index) : HalfFace.Of(ownTets[twin.Tet], twin.OppositeCorner);
                Mesh.Link(HalfFace.Of(ownTets[tet], face.OppositeCorner), ownTwin);
            }
        }
    }

    public Tetrahedralisation Mesh { get; } = new();

    /// <summary>Deals out the tetrahedra by their centres.</summary>
    public static SolidPart[] Split(Tetrahedralisation whole, SpacePartition partition)
    {
        int PartOf(int tet) => whole.IsRemoved(tet) ? Absent : partition.PartOf(whole.CentreOf(tet));

        var tetsByPart = Adjacency.Invert(Workers.Map(whole.TetCount, PartOf), partition.Count);
        var parts = new SolidPart[partition.Count];
        Workers.Each(parts.Length, part => parts[part] = new SolidPart(whole, tetsByPart[part]));
        return parts;
    }

    /// <summary>Gives the whole the new points of the filled parts, and their tetrahedra in place of its own.</summary>
    /// <returns>The tetrahedra at the faces where the parts met.</returns>
    public static List<int> Join(SolidPart[] parts, Tetrahedralisation whole)
    {
        var oldTwins = Workers.Map(HalfFace.PerTet * whole.TetCount, index => whole.TwinOf(new HalfFace(index)));
        int newPoints = parts.Sum(part => part.Mesh.PointCount - part._wholePoints.Count);
        whole.Reserve(whole.PointCount + newPoints + SparePoints, tets: 0);
        foreach (var part in parts)
            part.AddPointsTo(whole);

        var walls = whole.ReplaceTets(Array.ConvertAll(parts, part => (part.Mesh, part._wholePoints.ToArray())));
        var joinedFaces = new HalfFace[oldTwins.Length];
        foreach (var (face, wall) in walls)
            joinedFaces[wall.Piece] = face;
        foreach (var (face, wall) in walls)
        {
            var oldTwin = oldTwins[wall.Piece];
            whole.Link(face, oldTwin.IsWall ? oldTwin : joinedFaces[oldTwin.Index]);
        }

        return [.. walls.Where(wall => !oldTwins[wall.Wall.Piece].IsWall).Select(wall => wall.Face.Tet)];
    }

    private static int[] AllAbsent(int count) => [.. Enumerable.Repeat(Absent, count)];

    private void AddPointsTo(Tetrahedralisation whole)
    {
        for (int point = _wholePoints.Count; point < Mesh.PointCount; point++)
            _wholePoints.Add(whole.AddPoint(Mesh.Points[point], Mesh.Sizes[point]));
    }
}
