using AdaptiveFem.Meshing.Geometry;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// Groups a surface's triangles into connected flat pieces. Each piece grows from the largest triangle that is left,
/// whose plane is the best known, and stays within that triangle's patch.
/// </summary>
internal sealed class FlatPieces
{
    private const int NoPiece = -1;

    /// <summary>
    /// A narrow triangle can be near a plane and yet stand across it. So its normal must also have this cosine with
    /// the plane's: 8 degrees.
    /// </summary>
    private const double LeastNormalCosine = 0.99;

    /// <param name="surface">A surface whose pieces are still the named patches.</param>
    /// <param name="flatness">How far a piece's corners may be from its plane.</param>
    /// <param name="cancellation">Ends the work.</param>
    public FlatPieces(BoundarySurface surface, double flatness, CancellationToken cancellation)
    {
        OfTriangle = new int[surface.TriangleCount];
        Array.Fill(OfTriangle, NoPiece);

        var largestFirst = Enumerable
            .Range(0, surface.TriangleCount)
            .OrderByDescending(triangle => surface.NormalAt(EdgeOf(triangle)).SquaredLength);
        var pending = new Stack<int>();
        foreach (int seed in largestFirst)
        {
            cancellation.ThrowIfCancellationRequested();
            if (OfTriangle[seed] == NoPiece)
                GrowPiece(surface, seed, flatness, pending);
        }
    }

    /// <summary>The piece of each triangle.</summary>
    public int[] OfTriangle { get; }

    /// <summary>The plane of each piece.</summary>
    public List<PiecePlane> Planes { get; } = [];

    /// <summary>Whether the triangle of a half-edge is in a plane, given that the half-edge is.</summary>
    private static bool LiesIn(PiecePlane plane, BoundarySurface surface, int edge, double flatness)
    {
        double apexDistance = Math.Abs(plane.HeightOf(surface.ApexOf(edge)));
        return apexDistance <= flatness && plane.Normal.Dot(surface.NormalAt(edge).Unit) > LeastNormalCosine;
    }

    private void GrowPiece(BoundarySurface surface, int seed, double flatness, Stack<int> pending)
    {
        int piece = Planes.Count;
        int seedEdge = EdgeOf(seed);
        var plane = new PiecePlane(surface.StartOf(seedEdge), surface.NormalAt(seedEdge).Unit, surface.PieceOf(seed));
        Planes.Add(plane);

        OfTriangle[seed] = piece;
        pending.Push(seed);
        while (pending.TryPop(out int triangle))
        {
            for (int corner = 0; corner < 3; corner++)
            {
                int twin = surface.Edges.Twin[EdgeOf(triangle, corner)];
                if (!IsHalfEdge(twin))
                    continue;

                int neighbour = TriangleOf(twin);
                bool mayJoin = OfTriangle[neighbour] == NoPiece && surface.PieceOf(neighbour) == plane.Patch;
                if (mayJoin && LiesIn(plane, surface, twin, flatness))
                {
                    OfTriangle[neighbour] = piece;
                    pending.Push(neighbour);
                }
            }
        }
    }
}

/// <summary>The plane of a flat piece.</summary>
/// <param name="Origin">A point of the piece.</param>
/// <param name="Normal">The outward unit normal.</param>
/// <param name="Patch">The piece's index in <see cref="Polyhedron.Patches"/>.</param>
internal readonly record struct PiecePlane(Point3 Origin, Point3 Normal, int Patch)
{
    /// <summary>The distance of a point in front of the plane.</summary>
    public double HeightOf(Point3 point) => Normal.Dot(point - Origin);
}
