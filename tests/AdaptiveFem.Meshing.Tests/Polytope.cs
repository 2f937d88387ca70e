namespace AdaptiveFem.Meshing.Tests;

/// <summary>
/// The volumes of intersections of convex solids, by cutting tetrahedra with one plane after another.
/// </summary>
internal static class Polytope
{
    /// <summary>The volume of each solid that no later one covers, by inclusion and exclusion.</summary>
    public static double[] UncoveredVolumes(Solid[] solids) =>
        [.. solids.Select((solid, index) => Uncovered(Tetrahedra(solid), solids[(index + 1)..]))];

    private static double Uncovered(List<Point3[]> tetrahedra, Solid[] later) =>
        tetrahedra.Sum(Volume)
        - later.Select((solid, index) => Uncovered(Within(tetrahedra, solid), later[(index + 1)..])).Sum();

    private static double Volume(Point3[] t) => Math.Abs((t[1] - t[0]).Cross(t[2] - t[0]).Dot(t[3] - t[0])) / 6;

    private static List<Point3[]> Tetrahedra(Solid solid) =>
        [
            .. solid
                .Corners.Chunk(3)
                .Where(t => !t.Contains(solid.Corners[0]))
                .Select(t => t.Append(solid.Corners[0]).ToArray()),
        ];

    private static List<Point3[]> Within(List<Point3[]> tetrahedra, Solid solid)
    {
        foreach (var face in solid.Corners.Chunk(3))
        {
            var normal = (face[1] - face[0]).Cross(face[2] - face[0]).Unit;
            tetrahedra = [.. tetrahedra.SelectMany(t => Behind(t, point => normal.Dot(point - face[0])))];
        }

        return tetrahedra;
    }

    /// <summary>Splits an edge that crosses the plane, until none does.</summary>
    private static IEnumerable<Point3[]> Behind(Point3[] tetrahedron, Func<Point3, double> height)
    {
        var above = tetrahedron.MaxBy(height);
        var below = tetrahedron.MinBy(height);
        if (height(above) < 1e-12)
            return [tetrahedron];
        if (height(below) > -1e-12)
            return [];

        var cut = below + height(below) / (height(below) - height(above)) * (above - below);
        Point3[] With(Point3 replaced) => Array.ConvertAll(tetrahedron, corner => corner == replaced ? cut : corner);
        return Behind(With(above), height).Concat(Behind(With(below), height));
    }
}
