namespace AdaptiveFem.Formats.Readers;

/// <summary>What a file of points or faces holds, as it stands there.</summary>
/// <param name="Points">The vertices.</param>
/// <param name="Normals">One for each point, or null.</param>
/// <param name="Triangles">Three indices into the points for each; none in a cloud.</param>
internal sealed record SurfaceData(Point3[] Points, Point3[]? Normals, int[] Triangles)
{
    /// <summary>Adds a polygon as a fan of triangles from its first corner.</summary>
    public static void AddFan(List<int> triangles, List<int> polygon)
    {
        for (int i = 2; i < polygon.Count; i++) triangles.AddRange([polygon[0], polygon[i - 1], polygon[i]]);
    }
}
