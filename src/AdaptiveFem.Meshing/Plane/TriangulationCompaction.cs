using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Sizing;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Drops what was removed from a triangulation, and renumbers the rest. The points take a given order, and each
/// triangle follows its lowest point, so that triangles lie as close in memory as their points do.
/// </summary>
internal static class TriangulationCompaction
{
    /// <summary>A key that <see cref="Adjacency.Invert"/> leaves out.</summary>
    private const int Dropped = -1;

    /// <param name="mesh">The triangulation, whose arrays are replaced.</param>
    /// <param name="oldPoints">The points to keep, in their new order.</param>
    /// <param name="watch">Checked between the steps.</param>
    public static void Compact(Triangulation mesh, int[] oldPoints, StageWatch watch = default)
    {
        watch.Check();
        var newPointOf = new int[mesh.PointCount];
        for (int point = 0; point < oldPoints.Length; point++)
            newPointOf[oldPoints[point]] = point;

        int[] lowestPoints = Workers.Map(mesh.TriangleCount, triangle => LowestPoint(mesh, triangle, newPointOf));
        watch.Check();
        int[] oldTriangles = Adjacency.Invert(lowestPoints, oldPoints.Length).Items;

        // Reusing the array of the keys saves memory on a large mesh, and leaves the removed triangles marked.
        int[] newTriangleOf = lowestPoints;
        for (int triangle = 0; triangle < oldTriangles.Length; triangle++)
            newTriangleOf[oldTriangles[triangle]] = triangle;

        MoveTriangles(mesh, oldTriangles.Length, newTriangleOf, newPointOf, watch);
        MovePoints(mesh, oldPoints);
        for (int edge = 0; edge < mesh.EdgeCount; edge++)
            mesh.Leaving[mesh.Origin[edge]] = edge;
        watch.Check();
    }

    private static int LowestPoint(Triangulation mesh, int triangle, int[] newPointOf)
    {
        if (mesh.IsRemoved(triangle))
            return Dropped;

        int a = newPointOf[mesh.PointOf(triangle, 0)];
        int b = newPointOf[mesh.PointOf(triangle, 1)];
        int c = newPointOf[mesh.PointOf(triangle, 2)];
        return Math.Min(a, Math.Min(b, c));
    }

    /// <summary>Goes through the old order, since scattered writes wait less for memory than scattered reads.</summary>
    private static void MoveTriangles(
        Triangulation mesh,
        int newCount,
        int[] newTriangleOf,
        int[] newPointOf,
        StageWatch watch
    )
    {
        int[] oldOrigin = mesh.Origin;
        int[] oldTwin = mesh.Twin;
        int[] oldRegion = mesh.Region;
        mesh.ClearTriangles(newCount);
        Workers.Blocks(newTriangleOf.Length, (start, end) =>
        {
            watch.Check();
            for (int oldTriangle = start; oldTriangle < end; oldTriangle++)
            {
                int triangle = newTriangleOf[oldTriangle];
                if (triangle == Dropped)
                    continue;

                mesh.Region[triangle] = oldRegion[oldTriangle];
                for (int corner = 0; corner < 3; corner++)
                {
                    int edge = EdgeOf(triangle, corner);
                    int oldEdge = EdgeOf(oldTriangle, corner);
                    mesh.Origin[edge] = newPointOf[oldOrigin[oldEdge]];
                    mesh.Twin[edge] = NewTwin(oldTwin[oldEdge], newTriangleOf);
                }
            }
        });
    }

    /// <summary>A half-edge moves with its triangle; the side of a segment keeps its number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NewTwin(int oldTwin, int[] newTriangleOf) =>
        IsHalfEdge(oldTwin) ? EdgeOf(newTriangleOf[TriangleOf(oldTwin)], StartCornerOf(oldTwin)) : oldTwin;

    private static void MovePoints(Triangulation mesh, int[] oldPoints)
    {
        var points = mesh.Points;
        bool[] pinned = mesh.Pinned;
        mesh.ClearPoints(oldPoints.Length);
        for (int point = 0; point < oldPoints.Length; point++)
        {
            mesh.Points[point] = points[oldPoints[point]];
            mesh.Pinned[point] = pinned[oldPoints[point]];
        }
    }
}
