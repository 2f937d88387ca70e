using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>Finds why a surface does not bound a solid: it is open, not a manifold, or crosses itself.</summary>
internal static class SurfaceDefects
{
    /// <summary>Two closed sheets that touch in a point have at least three triangles each there.</summary>
    private const int LeastTrianglesAtPinch = 6;

    /// <summary>Neighbours with a larger cosine of the angle between them are folded together, to rounding.</summary>
    private const double FoldedCosine = 1 - 1e-12;

    /// <summary>Whether every edge has exactly two triangles.</summary>
    public static bool AreAllEdgesPaired(Mesh surface) => UnpairedEdges(surface).Count == 0;

    /// <exception cref="DefectiveSurfaceException">The surface branches, is open, or is pinched in a point.</exception>
    public static void RequireClosedManifold(Mesh surface)
    {
        var unpaired = UnpairedEdges(surface);
        var branching = unpaired.FindAll(edge => edge.TriangleCount > 2);
        if (branching.Count > 0)
        {
            var first = branching[0];
            string message =
                Invariant($"The surface is not a manifold: {first.TriangleCount} triangles share the edge ")
                + $"at {first.Middle}. Remove inner walls and repeated triangles.";
            throw Defect(surface, branching.Select(edge => edge.Triangle), message);
        }

        if (unpaired.Count > 0)
        {
            string message =
                Invariant($"The surface is open: {unpaired.Count} edges have one triangle only, ")
                + $"the first at {unpaired[0].Middle}. Close the holes.";
            throw Defect(surface, unpaired.Select(edge => edge.Triangle), message);
        }

        int[] pinched = PinchedNodes(surface);
        if (pinched.Length > 0)
        {
            var place = surface.Points[pinched[0]];
            string message = $"The surface is not a manifold: two sheets touch in the point {place}. Move them apart.";
            throw Defect(surface, pinched.SelectMany(node => surface.NodeCells[node].ToArray()), message);
        }
    }

    /// <summary>A place where sheets of a closed surface touch in an edge or a point; null if there is none.</summary>
    public static Point3? FindPinch(Mesh surface)
    {
        if (UnpairedEdges(surface) is [var branching, ..])
            return branching.Middle;
        return PinchedNodes(surface) is [int node, ..] ? surface.Points[node] : null;
    }

    /// <summary>The error to throw for a surface that crosses or touches itself; null for one that does not.</summary>
    public static DefectiveSurfaceException? FindCrossing(Mesh surface, CancellationToken cancellation)
    {
        var pairs = CrossingPairs(surface, cancellation);
        if (pairs.Count == 0)
            return null;

        var (first, second) = pairs[0];
        int smaller = surface.Measure(first) < surface.Measure(second) ? first : second;
        var place = surface.Centre(surface.Cell(smaller));
        string message =
            Invariant($"The surface crosses or touches itself in {pairs.Count} pairs of triangles, ")
            + $"the first near {place}. Unite the overlapping parts, or move them apart.";
        return Defect(surface, pairs.SelectMany(pair => new[] { pair.First, pair.Second }), message);
    }

    /// <summary>The edges that do not have exactly two triangles, once for each triangle that they have.</summary>
    private static List<UnpairedEdge> UnpairedEdges(Mesh surface)
    {
        var unpaired = new List<UnpairedEdge>();
        for (int triangle = 0; triangle < surface.CellCount; triangle++)
        {
            var corners = surface.Cell(triangle);
            for (int corner = 0; corner < 3; corner++)
            {
                int from = corners[corner];
                int to = corners[(corner + 1) % 3];
                int triangleCount = CountTrianglesAtEdge(surface, from, to);
                if (triangleCount != 2)
                    unpaired.Add(new UnpairedEdge(triangle, triangleCount, surface.Centre([from, to])));
            }
        }

        return unpaired;
    }

    private static int CountTrianglesAtEdge(Mesh surface, int from, int to)
    {
        // The hub of a fan has very many triangles, so those at the other end are counted.
        if (surface.NodeCells[from].Length > surface.NodeCells[to].Length)
            (from, to) = (to, from);

        int count = 0;
        foreach (int triangle in surface.NodeCells[from])
        {
            if (surface.Cell(triangle).Contains(to))
                count++;
        }

        return count;
    }

    /// <summary>The nodes whose triangles form more than one fan, once for each further fan.</summary>
    private static int[] PinchedNodes(Mesh surface)
    {
        var suspects = Enumerable
            .Range(0, surface.NodeCount)
            .Where(node => surface.NodeCells[node].Length >= LeastTrianglesAtPinch);
        var (_, nodeOfFan) = CornerGroups.Split(surface, suspects, (_, _) => false);

        // The first fan at a node has that node's number, and further fans are numbered after all nodes.
        return nodeOfFan[surface.NodeCount..];
    }

    private static List<(int First, int Second)> CrossingPairs(Mesh surface, CancellationToken cancellation)
    {
        var tree = new BoxTree(surface.CellCount, surface.CellBounds);
        return Workers.Collect<(int First, int Second)>(surface.CellCount, (start, end, pairs) =>
        {
            var near = new List<int>();
            for (int first = start; first < end; first++)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (int second in tree.Overlapping(surface.CellBounds(first), near))
                {
                    if (second > first && (Enters(surface, first, second) || Enters(surface, second, first)))
                        pairs.Add((first, second));
                }
            }
        });
    }

    /// <summary>
    /// Whether a triangle has a side that meets the other triangle without ending in one of its corners, or the two
    /// are folded onto each other at a side that they share.
    /// </summary>
    private static bool Enters(Mesh surface, int triangle, int other)
    {
        var corners = surface.Cell(triangle);
        var otherCorners = surface.Cell(other);
        for (int corner = 0; corner < 3; corner++)
        {
            int from = corners[corner];
            int to = corners[(corner + 1) % 3];
            bool sharesFrom = otherCorners.Contains(from);
            bool sharesTo = otherCorners.Contains(to);
            if (!sharesFrom && !sharesTo && SideMeetsTriangle(surface.Points, from, to, otherCorners))
                return true;
            if (sharesFrom && sharesTo && AreFolded(surface.Points, from, to, corners, otherCorners))
                return true;
        }

        return false;
    }

    private static bool SideMeetsTriangle(Point3[] points, int from, int to, ReadOnlySpan<int> triangle) =>
        SpacePredicates.SegmentMeetsTriangle(
            points[from],
            points[to],
            points[triangle[0]],
            points[triangle[1]],
            points[triangle[2]]
        );

    private static bool AreFolded(
        Point3[] points,
        int from,
        int to,
        ReadOnlySpan<int> triangle,
        ReadOnlySpan<int> other
    )
    {
        Point3 NormalOf(ReadOnlySpan<int> corners)
        {
            int apex = corners[corners.IndexOfAnyExcept(from, to)];
            return (points[to] - points[from]).Cross(points[apex] - points[from]).Unit;
        }

        return NormalOf(triangle).Dot(NormalOf(other)) > FoldedCosine;
    }

    /// <summary>An error that carries the triangles at fault, each with corners of its own.</summary>
    private static DefectiveSurfaceException Defect(Mesh surface, IEnumerable<int> triangles, string message)
    {
        var points = new List<Point3>();
        foreach (int triangle in triangles.Distinct())
        {
            foreach (int node in surface.Cell(triangle))
                points.Add(surface.Points[node]);
        }

        int[] corners = [.. Enumerable.Range(0, points.Count)];
        return new DefectiveSurfaceException(message, new Mesh(MeshKind.Surface, [.. points], corners));
    }

    /// <summary>A side of a triangle, with the number of triangles that share it.</summary>
    private readonly record struct UnpairedEdge(int Triangle, int TriangleCount, Point3 Middle);
}
