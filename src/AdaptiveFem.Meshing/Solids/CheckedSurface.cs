using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>Makes loose triangles into a solid's boundary: welded, checked, turned outward, and rid of caps.</summary>
internal static class CheckedSurface
{
    /// <summary>Pieces are flat to this share of the scale: single precision, as most files have.</summary>
    private const double RelativeFlatness = 2e-7;

    /// <summary>Far from the origin single precision is coarser, so the scale grows, up to so many diagonals.</summary>
    private const double LargestScale = 10;

    /// <summary>Points are welded at the least of these shares of the diagonal that closes the surface.</summary>
    private static readonly double[] s_weldShares = [1e-10, 1e-8, 1e-6];

    /// <summary>
    /// The heights below which a triangle is a cap, in units of the flatness, in the order in which they are tried:
    /// for coordinates in single precision, for those of six digits, and for no caps at all.
    /// </summary>
    private static readonly double[] s_capHeights = [1, 50, 0];

    /// <exception cref="DefectiveSurfaceException">The surface is open, not a manifold, or crosses itself.</exception>
    public static Polyhedron Of(
        IReadOnlyList<Point3> points,
        IReadOnlyList<int> triangles,
        IReadOnlyList<string>? names,
        CancellationToken cancellation
    )
    {
        RequireWellFormed(points, triangles, names);
        Point3[] looseCorners = [.. triangles.Select(node => points[node])];
        var bounds = Box.Around(looseCorners);
        bounds.RequireWorkableScale();
        if (Array.Exists(looseCorners, point => !double.IsFinite(point.SquaredLength)))
            throw new InvalidInputException("A corner of the solid is not finite.");

        var (welded, inputTriangles) = WeldUntilClosed(looseCorners, bounds, cancellation);
        if (welded.CellCount == 0)
            throw new InvalidInputException($"All triangles at {looseCorners[0]} are without area.");
        cancellation.ThrowIfCancellationRequested();
        SurfaceDefects.RequireClosedManifold(welded);
        cancellation.ThrowIfCancellationRequested();

        var triangleNames = inputTriangles.ConvertAll(triangle => names?[triangle] ?? Curve.DefaultName);
        var (patchNames, patchOfTriangle) = NumberPatches(triangleNames);
        double flatness = Flatness(looseCorners, bounds);
        var (outwardCorners, cavities) = ShellOrientation.Orient(welded, cancellation);
        var outward = new Mesh(MeshKind.Surface, welded.Points, outwardCorners);
        var surface = WithoutCaps(outward, patchOfTriangle, flatness, cancellation);

        var patches = Array.ConvertAll(patchNames, name => new SolidPatch(name));
        return new Polyhedron(surface, patches, flatness, cancellation) { Cavities = cavities };
    }

    /// <summary>The length that rounded coordinates in a box are relative to.</summary>
    public static double RoundingScale(Box bounds)
    {
        double largestCoordinate = Math.Max(bounds.Min.Magnitude, bounds.Max.Magnitude);
        return Math.Clamp(largestCoordinate, bounds.Diagonal, LargestScale * bounds.Diagonal);
    }

    /// <summary>The distance from a plane within which a point counts as in it.</summary>
    public static double Flatness(Point3[] corners, Box bounds) =>
        RelativeFlatness * (Array.TrueForAll(corners, IsSinglePrecision) ? RoundingScale(bounds) : bounds.Diagonal);

    private static void RequireWellFormed(
        IReadOnlyList<Point3> points,
        IReadOnlyList<int> triangles,
        IReadOnlyList<string>? names
    )
    {
        bool areTriples = triangles.Count > 0 && triangles.Count % 3 == 0;
        bool pointsExist = triangles.All(node => node >= 0 && node < points.Count);
        bool namesMatch = names is null || 3 * names.Count == triangles.Count;
        if (areTriples && pointsExist && namesMatch)
            return;

        throw new InvalidInputException(
            "A solid needs triangles, each with three of the points and, if any has a name, with one name."
        );
    }

    /// <summary>Where no tolerance closes the surface, gives the finest weld, whose defects are the input's.</summary>
    private static WeldedTriangles WeldUntilClosed(Point3[] looseCorners, Box bounds, CancellationToken cancellation)
    {
        var joined = JoinEqualCorners(looseCorners, cancellation);
        WeldedTriangles? finest = null;
        foreach (double share in s_weldShares)
        {
            var attempt = Weld(joined, share * bounds.Diagonal + bounds.Resolution);
            cancellation.ThrowIfCancellationRequested();
            if (SurfaceDefects.AreAllEdgesPaired(attempt.Surface))
                return attempt;
            finest ??= attempt;
        }

        return finest!;
    }

    /// <summary>Most corners repeat exactly. Joining those first leaves a sixth of the points to be searched.</summary>
    private static Mesh JoinEqualCorners(Point3[] looseCorners, CancellationToken cancellation)
    {
        var pointAt = new Dictionary<Point3, int>();
        var pointOfCorner = new int[looseCorners.Length];
        for (int corner = 0; corner < looseCorners.Length; corner++)
        {
            cancellation.ThrowIfCancellationRequested();
            pointAt.TryAdd(looseCorners[corner], pointAt.Count);
            pointOfCorner[corner] = pointAt[looseCorners[corner]];
        }

        return new Mesh(MeshKind.Surface, [.. pointAt.Keys], pointOfCorner);
    }

    /// <summary>Merges corners within a tolerance, and drops the triangles that lose a corner by that.</summary>
    private static WeldedTriangles Weld(Mesh surface, double tolerance)
    {
        var (points, pointOfNode) = Welding.Weld(surface.Points, tolerance);
        var all = new Mesh(MeshKind.Surface, points, Array.ConvertAll(surface.Corners, node => pointOfNode[node]));

        var keptTriangles = new List<int>();
        var keptCorners = new List<int>();
        for (int triangle = 0; triangle < all.CellCount; triangle++)
        {
            var corners = all.Cell(triangle);
            bool isCollapsed = corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0];
            if (isCollapsed)
                continue;
            keptTriangles.Add(triangle);
            keptCorners.AddRange(corners);
        }

        return new WeldedTriangles(new Mesh(MeshKind.Surface, points, [.. keptCorners]), keptTriangles);
    }

    /// <summary>Numbers the names in the order of their first use.</summary>
    private static (string[] Names, int[] PatchOfTriangle) NumberPatches(List<string> triangleNames)
    {
        var patchOfName = new Dictionary<string, int>();
        foreach (string name in triangleNames)
            patchOfName.TryAdd(name, patchOfName.Count);

        int[] patchOfTriangle = [.. triangleNames.Select(name => patchOfName[name])];
        return ([.. patchOfName.Keys], patchOfTriangle);
    }

    private static bool IsSinglePrecision(Point3 point) =>
        point == new Point3((float)point.X, (float)point.Y, (float)point.Z);

    /// <summary>
    /// The oriented surface, with the patches as its pieces. Rounding can fold a cap over its neighbour, so a surface
    /// that crosses itself is tried with the other cap heights before it is refused.
    /// </summary>
    private static BoundarySurface WithoutCaps(
        Mesh outward,
        int[] patchOfTriangle,
        double flatness,
        CancellationToken cancellation
    )
    {
        var defects = new List<DefectiveSurfaceException>();
        foreach (double capHeight in s_capHeights)
        {
            cancellation.ThrowIfCancellationRequested();
            var surface = new BoundarySurface(outward.Points, outward.Corners, patchOfTriangle);
            new CapRemoval(surface, capHeight * flatness, cancellation).FlipAll();

            var flipped = new Mesh(MeshKind.Surface, outward.Points, surface.Corners);
            var defect = SurfaceDefects.FindCrossing(flipped, cancellation);
            if (defect is null)
                return surface;
            defects.Add(defect);
        }

        throw defects.MinBy(defect => defect.Triangles.CellCount)!;
    }

    /// <summary>A surface with shared corners, and the number that each of its triangles has in the input.</summary>
    private sealed record WeldedTriangles(Mesh Surface, List<int> InputTriangles);
}
