namespace AdaptiveFem.Solver.Assembly;

/// <summary>Rules on a simplex of 2, 3 or 4 corners, in barycentric coordinates. Their points share the measure equally.</summary>
internal static class Quadrature
{
    private static readonly PerCorner<double>[][] s_centres = [.. Enumerable.Range(0, 5).Select(corners => Rule(corners, 1, 0))];

    private static readonly PerCorner<double>[][] s_quadratic = [.. Enumerable.Range(0, 5).Select(corners => Rule(corners, corners, 1 / Math.Sqrt(corners + 1)))];

    /// <summary>Exact for linear functions.</summary>
    public static PerCorner<double>[] Centre(int corners) => s_centres[corners];

    /// <summary>Exact for quadratic functions.</summary>
    public static PerCorner<double>[] Quadratic(int corners) => s_quadratic[corners];

    public static Point3 Position(Mesh mesh, ReadOnlySpan<int> nodes, in PerCorner<double> weights)
    {
        Point3 position = default;
        for (int i = 0; i < nodes.Length; i++) position += weights[i] * mesh.Points[nodes[i]];
        return position;
    }

    public static double Value(double[] field, ReadOnlySpan<int> nodes, in PerCorner<double> weights)
    {
        double value = 0;
        for (int i = 0; i < nodes.Length; i++) value += weights[i] * field[nodes[i]];
        return value;
    }

    /// <summary>Points a share of the way from the centre toward each corner.</summary>
    private static PerCorner<double>[] Rule(int corners, int count, double share)
    {
        var points = new PerCorner<double>[count];
        for (int point = 0; point < count; point++)
        {
            for (int i = 0; i < corners; i++) points[point][i] = (1 - share) / corners + (i == point ? share : 0);
        }

        return points;
    }
}
