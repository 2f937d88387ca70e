using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// Removes an edge by triangulating the ring around it anew. On the boundary this flips the edge there too. It is
/// planned first, since an edge on an inner wall can go only if it does so on both sides.
/// </summary>
internal sealed class EdgeRemoval
{
    /// <summary>Boundary triangles count as level where their normals have a larger cosine: 18 degrees.</summary>
    private const double LevelCosine = 0.95;

    /// <summary>The same for the two boundary triangles of a tetrahedron that is peeled off: 37 degrees.</summary>
    private const double PeelCosine = 0.8;

    /// <summary>The sine by which a boundary edge may be folded the wrong way and still count as level.</summary>
    private const double FoldTolerance = 1e-5;

    private readonly Tetrahedralisation _mesh;
    private readonly EdgeRing _oppositeRing;
    private readonly RingTriangulation _triangulation;

    public EdgeRemoval(Tetrahedralisation mesh)
    {
        _mesh = mesh;
        Ring = new EdgeRing(mesh);
        _oppositeRing = new EdgeRing(mesh);
        _triangulation = new RingTriangulation(mesh, Ring);
    }

    /// <summary>The caller gathers it around the edge.</summary>
    public EdgeRing Ring { get; }

    /// <summary>Whether the edge may go, and all tetrahedra in its place beat a score.</summary>
    public bool TryPlan(double scoreToBeat)
    {
        if (Ring.Points.Count > RingTriangulation.MostPoints)
            return false;
        if (Ring.IsOnBoundary && !BoundaryEdgeMayFlip())
            return false;
        return _triangulation.Search(scoreToBeat);
    }

    public void Apply(TetReplacement replacement)
    {
        replacement.Planned.Clear();
        _triangulation.AddTetsTo(replacement.Planned);
        if (Ring.IsOnBoundary)
            replacement.ReplaceAtWall(Ring.Tets, Ring.FirstWall);
        else
            replacement.Replace(Ring.Tets);
    }

    /// <summary>
    /// The ring's two boundary triangles must be of one piece and form a convex quadrilateral. They must also be
    /// level, or on a smooth piece be folded so that the flip moves the boundary slightly outward.
    /// </summary>
    private bool BoundaryEdgeMayFlip()
    {
        bool isCrease = Ring.FirstWall != Ring.LastWall;
        if (isCrease)
            return false;

        var a = _mesh.Points[Ring.A];
        var b = _mesh.Points[Ring.B];
        var first = _mesh.Points[Ring.Points[0]];
        var last = _mesh.Points[Ring.Points[^1]];

        // All four normals point into the solid.
        var firstNormal = (b - a).Cross(first - a).Unit;
        var lastNormal = (last - a).Cross(b - a).Unit;
        var newNormalAtA = (last - a).Cross(first - a).Unit;
        var newNormalAtB = (first - b).Cross(last - b).Unit;
        bool isConvex = newNormalAtA.Dot(firstNormal) > LevelCosine && newNormalAtB.Dot(firstNormal) > LevelCosine;
        if (!isConvex)
            return false;

        double foldCosine = firstNormal.Dot(lastNormal);
        if (Ring.Tets.Count > 1)
        {
            double foldSine = firstNormal.Dot((last - a).Unit);
            return foldCosine > LevelCosine && foldSine > -FoldTolerance;
        }

        // A lone flat tetrahedron is simply peeled off, unless that would pinch the solid.
        _oppositeRing.GatherBetween(Ring.Tets[0], Ring.Points[0], Ring.Points[1]);
        return foldCosine > PeelCosine && !_oppositeRing.IsOnBoundary;
    }
}
