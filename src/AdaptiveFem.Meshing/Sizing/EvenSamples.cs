using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Sizing;

/// <summary>Pseudo-random points that are spread evenly over cells of any sizes.</summary>
internal static class EvenSamples
{
    /// <summary>For each of so many equal shares of the cells' total measure, the cell that has its middle.</summary>
    public static int[] Cells(double[] measures, int count)
    {
        double share = measures.Sum() / count;
        var cells = new List<int>(count);
        double measureSoFar = 0;
        for (int cell = 0; cell < measures.Length; cell++)
        {
            measureSoFar += measures[cell];
            while ((cells.Count + 0.5) * share < measureSoFar)
                cells.Add(cell);
        }

        return [.. cells];
    }

    /// <summary>In the triangle with the sides u and v at a corner. The root makes up for its widening.</summary>
    public static Point3 InTriangle(Point3 corner, Point3 u, Point3 v, int seed)
    {
        double outward = Math.Sqrt(Scramble.Fraction(2 * seed));
        double across = Scramble.Fraction(2 * seed + 1);
        return corner + outward * Toward(u, v, across);
    }

    /// <summary>The roots make up for the tetrahedron's widening away from the corner a and the edge ab.</summary>
    public static Point3 InTetrahedron(Point3 a, Point3 b, Point3 c, Point3 d, int seed)
    {
        var onEdge = Toward(c, d, Scramble.Fraction(3 * seed));
        var onFace = Toward(b, onEdge, Math.Sqrt(Scramble.Fraction(3 * seed + 1)));
        return Toward(a, onFace, Math.Cbrt(Scramble.Fraction(3 * seed + 2)));
    }

    private static Point3 Toward(Point3 from, Point3 to, double share) => from + share * (to - from);
}
