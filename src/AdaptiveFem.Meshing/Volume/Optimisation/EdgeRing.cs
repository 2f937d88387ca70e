using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// The tetrahedra around an edge AB, in order: the i-th is (A, B, Points[i], Points[i + 1]). Around an inner edge the
/// ring closes. At an edge on the boundary it runs from one wall to another.
/// </summary>
internal sealed class EdgeRing(Tetrahedralisation mesh)
{
    public const int EdgesPerTet = 6;

    private readonly List<HalfFace> _faces = [];

    public int A { get; private set; }

    public int B { get; private set; }

    /// <summary>One for each tetrahedron, and one more where the edge lies on the boundary.</summary>
    public List<int> Points { get; } = [];

    public List<int> Tets { get; } = [];

    public bool IsOnBoundary { get; private set; }

    /// <summary>On the boundary, the wall through the edge and the first point.</summary>
    public HalfFace FirstWall { get; private set; }

    /// <summary>On the boundary, the wall through the edge and the last point.</summary>
    public HalfFace LastWall { get; private set; }

    /// <summary>On the boundary, the face that has the <see cref="FirstWall"/>.</summary>
    public HalfFace FirstFace => mesh.FaceOpposite(Tets[0], Points[1]);

    /// <summary>On the boundary, the face that has the <see cref="LastWall"/>.</summary>
    public HalfFace LastFace => mesh.FaceOpposite(Tets[^1], Points[^2]);

    /// <summary>For each edge of a tetrahedron, its two corners and then the other two, in positive order.</summary>
    private static ReadOnlySpan<byte> CornersByEdge =>
        [0, 1, 2, 3, 0, 2, 3, 1, 0, 3, 1, 2, 1, 2, 0, 3, 1, 3, 2, 0, 2, 3, 0, 1];

    /// <summary>Gathers the ring around one of a tetrahedron's edges, numbered 0 to 5.</summary>
    public void Gather(int tet, int edge)
    {
        var corners = mesh.CornersOf(tet);
        var order = CornersByEdge.Slice(corners.Length * edge, corners.Length);
        A = corners[order[0]];
        B = corners[order[1]];
        Points.Clear();
        Points.AddRange(corners[order[2]], corners[order[3]]);
        Tets.Clear();
        Tets.Add(tet);

        var end = Extend();
        IsOnBoundary = end.IsWall;
        if (!IsOnBoundary)
        {
            // The ring has closed, so its last point is the first again.
            Points.RemoveAt(Points.Count - 1);
            return;
        }

        LastWall = end;
        Reverse();
        FirstWall = Extend();
        Reverse();
    }

    /// <summary>Gathers the ring around the edge between two points. False if no edge joins them.</summary>
    public bool TryGatherBetween(int from, int to)
    {
        foreach (var face in mesh.FacesOpposite(from, _faces))
        {
            if (!mesh.CornersOf(face.Tet).Contains(to))
                continue;

            GatherBetween(face.Tet, from, to);
            return true;
        }

        return false;
    }

    /// <summary>Gathers the ring around the edge between two points of a tetrahedron.</summary>
    public void GatherBetween(int tet, int from, int to)
    {
        var corners = mesh.CornersOf(tet);
        Gather(tet, EdgeBetween(corners.IndexOf(from), corners.IndexOf(to)));
    }

    /// <summary>The edge between two corners of a tetrahedron: 01, 02, 03, 12, 13 and 23 are edges 0 to 5.</summary>
    private static int EdgeBetween(int corner, int otherCorner)
    {
        int sum = corner + otherCorner;
        return Math.Min(corner, otherCorner) == 0 ? sum - 1 : sum;
    }

    private void Reverse()
    {
        Points.Reverse();
        Tets.Reverse();
    }

    /// <summary>
    /// Goes on around the edge, and gives the twin that stops it: a wall, or a face of the first tetrahedron.
    /// </summary>
    private HalfFace Extend()
    {
        // A ring has each tetrahedron once at most, so only broken links could lead past this bound.
        while (Tets.Count <= mesh.TetCount)
        {
            var faceAhead = mesh.FaceOpposite(Tets[^1], Points[^2]);
            var twin = mesh.TwinOf(faceAhead);
            if (twin.IsWall || twin.Tet == Tets[0])
                return twin;

            Tets.Add(twin.Tet);
            Points.Add(mesh.PointOpposite(twin));
        }

        throw new ComputationException($"The tetrahedra around the edge at {mesh.MiddleOf(A, B)} form no ring.");
    }
}
