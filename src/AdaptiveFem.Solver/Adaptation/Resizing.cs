using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Adaptation;

/// <summary>Sizes for the next mesh, and how many times the present nodes they should take.</summary>
internal readonly record struct SizePlan(SizeField Field, double Growth, int Dimension);

/// <summary>The strategies: from a solution to the next mesh's sizes, for any factor by which they must be scaled to fit.</summary>
internal static class Resizing
{
    /// <summary>Equidistribution makes sizes this much smaller than the tolerance needs, so that its last step seldom falls just short.</summary>
    private const double Margin = 0.9;

    /// <summary>An estimate is trusted to predict a mesh with this many times the nodes, and no more.</summary>
    private const double MostGrowth = 5;

    public static Func<double, SizePlan> Next(Solution solution, MeshOptions present, AdaptOptions options)
    {
        double[] sizes = PresentSizes(solution.Mesh, present.Size);
        double[] next = options.Strategy == Strategy.MuLambda ? MuLambda(sizes, Indicators.AtNodes(options.Indicator, solution), options)
            : Equidistributed(solution, sizes, options.Tolerance);
        return scale =>
        {
            var mesh = solution.Mesh;
            double[] scaled = Workers.Map(next.Length, node => Math.Max(scale * next[node], Finest(mesh.Points[node])));
            Gradation.Limit(mesh, scaled, present.Gradation);
            return new SizePlan(new NodalSizes(solution.Locator, scaled, graded: true), Nodes(mesh, scaled) / Nodes(mesh, sizes), mesh.Dimension);
        };
    }

    /// <summary>The factor runs linearly from lambda at the least indicator to mu at the largest (Kucwaj 2000, eq. 16 to 24).</summary>
    public static double[] MuLambda(double[] sizes, double[] indicator, AdaptOptions options)
    {
        double least = indicator.Min(), range = indicator.Max() - least;
        return Workers.Map(sizes.Length, node => sizes[node] * double.Lerp(options.Lambda, options.Mu, range > 0 ? (indicator[node] - least) / range : 1));
    }

    /// <summary>The least size that the coordinates at a point resolve with digits to spare.</summary>
    public static double Finest(Point3 point) => Math.Max(1e-11 * point.Magnitude, 1e-50);

    /// <summary>
    /// The factor on sizes that would keep the present error, which meets the tolerance or, if that
    /// is far off, takes the first of several equal steps toward it.
    /// </summary>
    public static double Stride(Solution solution, double tolerance, double growthAtSameError)
    {
        int dimension = solution.Mesh.Dimension;
        double factor = Math.Min(Margin * Math.Pow(tolerance / solution.Estimate, solution.ErrorPower / 2.0), 10);
        double growth = growthAtSameError * Math.Pow(factor, -dimension), steps = Math.Ceiling(Math.Log(growth) / Math.Log(MostGrowth));
        return steps <= 1 ? factor : Math.Pow(growthAtSameError / Math.Pow(growth, 1 / steps), 1.0 / dimension);
    }

    /// <summary>For an error that is the integral of e h^2, the fewest nodes come from h proportional to e^(-1/(d + 2)).</summary>
    private static double[] Equidistributed(Solution solution, double[] sizes, double tolerance)
    {
        var (mesh, total) = (solution.Mesh, solution.CellErrors.Sum());
        var density = Recovery.NodalMean(mesh, cell => solution.CellErrors[cell] / mesh.Measure(cell));

        // A node's error against the mean, in a cell of its size, bounds how far its size changes in one step.
        double perCell = total / Nodes(mesh, sizes);
        var factors = Workers.Map(sizes.Length, node => Math.Clamp(Math.Pow(perCell / (density[node] * Math.Pow(sizes[node], mesh.Dimension)), 1.0 / (mesh.Dimension + 2)), 0.02, 3));
        double error = Integral(mesh, node => density[node] * factors[node] * factors[node]), same = Math.Sqrt(total / error);
        double[] next = Workers.Map(sizes.Length, node => same * factors[node] * sizes[node]);
        double stride = Stride(solution, tolerance, Nodes(mesh, next) / Nodes(mesh, sizes));
        return Workers.Map(sizes.Length, node => solution.MayCoarsen ? stride * next[node] : Math.Min(stride * next[node], sizes[node]));
    }

    /// <summary>The size field at the nodes, or less where small features held the mesh below it.</summary>
    private static double[] PresentSizes(Mesh mesh, SizeField? field)
    {
        var sizes = (double[])mesh.Sizes!.Clone();
        Workers.Blocks(field is null ? 0 : sizes.Length, (first, end) =>
        {
            // Smoothing moved each node a little from where its size was taken.
            for (int node = first, hint = 0; node < end; node++) sizes[node] = Math.Min(1.1 * sizes[node], field!.At(mesh.Points[node], ref hint));
        });
        return sizes;
    }

    /// <summary>Proportional to the nodes that sizes ask for.</summary>
    private static double Nodes(Mesh mesh, double[] sizes) => Integral(mesh, node => 1 / (sizes[node] * sizes[node] * (mesh.Dimension == 3 ? sizes[node] : 1)));

    public static double Integral(Mesh mesh, Func<int, double> atNode)
    {
        var values = Workers.Map(mesh.NodeCount, atNode);
        return Workers.Sum(mesh.CellCount, (first, end) =>
        {
            double sum = 0;
            for (int cell = first; cell < end; cell++)
            {
                double corners = 0;
                foreach (int node in mesh.Cell(cell)) corners += values[node];
                sum += corners * mesh.Measure(cell);
            }

            return sum / mesh.CornersPerCell;
        });
    }
}
