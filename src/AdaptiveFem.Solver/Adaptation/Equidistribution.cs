using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Adaptation;

/// <summary>
/// Chooses sizes that give every cell the same error. First the present error is spread evenly, with its sum kept;
/// then one factor on all sizes moves the sum toward the tolerance; then singular points are refined further.
/// </summary>
/// <param name="solution">The solution.</param>
/// <param name="sizes">The present size at each node.</param>
/// <param name="aim">The error to lower, and how far.</param>
internal sealed class Equidistribution(Solution solution, double[] sizes, Goal aim)
{
    /// <summary>The least factor by which spreading changes a size: one estimate is not trusted further.</summary>
    private const double LeastFactor = 0.02;

    /// <summary>The largest such factor. It also holds where a cell happens to have no error at all.</summary>
    private const double MostFactor = 3;

    /// <summary>
    /// Sizes this much under those that just meet the tolerance spare a last step that only just fails. At a higher
    /// order its root does as much.
    /// </summary>
    private const double EnergyMargin = 0.96;

    /// <summary>The same for the error bar of a single number, such as a lift, which is harder to foresee.</summary>
    private const double FunctionalMargin = 0.9;

    /// <summary>
    /// A cell with this many times the mean error has not resolved what lies in it, and a higher order is no help yet.
    /// Any further excess is refined for as at order 1.
    /// </summary>
    private const double UnresolvedExcess = 5;

    /// <summary>Only a mesh that cuts the estimate to this share is different enough to confirm it.</summary>
    private const double ConfirmingShare = 0.5;

    /// <summary>An estimate is trusted to predict a mesh with this many times the nodes, and no more.</summary>
    private const double MostGrowth = 5;

    /// <summary>Even a mesh that resolves nothing may be followed by one with this many times the nodes.</summary>
    private const double CautiousGrowth = 2;

    /// <summary>
    /// The growth that is trusted, per share of the nodes that a mesh puts to use. A mesh that would keep its error
    /// with a third of its nodes is trusted in full.
    /// </summary>
    private const double GrowthPerUsefulShare = 15;

    /// <summary>More than any node limit allows. It keeps the count of steps finite for any tolerance.</summary>
    private const double EndlessGrowth = 1e9;

    /// <summary>Half the nodes that one e-fold of refinement toward a point takes.</summary>
    private const double SingularNodes = 30;

    /// <summary>The largest share of the next mesh's error that one singular point may keep.</summary>
    private const double MostSingularShare = 0.02;

    /// <summary>The least factor on a singular point's size in one step.</summary>
    private const double LeastSingularFactor = 1e-6;

    private readonly Mesh _mesh = solution.Mesh;
    private readonly ErrorShares _error = aim.Error;
    private readonly double _totalError = aim.Error.Cells.Sum();
    private readonly double _presentNodes = SizeIntegrals.Nodes(solution.Mesh, sizes);

    /// <param name="gain">
    /// The factor on a node's error that the next mesh brings at equal size, by a better shape.
    /// </param>
    public double[] NextSizes(Func<int, double> gain)
    {
        if (solution.HasTooFewCells)
            return Array.ConvertAll(sizes, size => size / 2);

        double[] even = SizesAtSameError(gain);
        double stride = Stride(SizeIntegrals.Nodes(_mesh, even) / _presentNodes);
        double[] next = Workers.Map(sizes.Length, node =>
        {
            double size = stride * even[node];
            return solution.MayCoarsen ? size : Math.Min(size, sizes[node]);
        });

        foreach (var singularity in solution.Singularities)
            next[singularity.Node] = Math.Min(next[singularity.Node], SizeAt(singularity, stride));
        return next;
    }

    /// <summary>
    /// For an error that is the integral of e h^s, the fewest nodes come from h proportional to e^(-1/(d + s)). So a
    /// size changes by that power of the error in a cell of that size, over the mean error of a cell.
    /// </summary>
    private double[] SizesAtSameError(Func<int, double> gain)
    {
        double[] present = Recovery.NodalMean(_mesh, cell => _error.Cells[cell] / _mesh.Measure(cell));
        double[] density = Workers.Map(present.Length, node => present[node] * gain(node));
        double meanCellError = _totalError / _presentNodes;
        double extraPower = 1.0 / (_mesh.Dimension + 2) - 1.0 / (_mesh.Dimension + _error.SizePower);
        double[] factors = Workers.Map(sizes.Length, node =>
        {
            double cellError = density[node] * Math.Pow(sizes[node], _mesh.Dimension);
            double factor = Math.Pow(meanCellError / cellError, 1.0 / (_mesh.Dimension + _error.SizePower));
            if (cellError > UnresolvedExcess * meanCellError)
                factor *= Math.Pow(UnresolvedExcess * meanCellError / cellError, extraPower);
            return Math.Clamp(factor, LeastFactor, MostFactor);
        });

        double[] nextDensity = Workers.Map(sizes.Length, node =>
            density[node] * Math.Pow(factors[node], _error.SizePower)
        );
        double nextTotal = SizeIntegrals.Of(_mesh, nextDensity, error => error);
        double keepsTotal = Math.Pow(_totalError / nextTotal, 1.0 / _error.SizePower);
        return Workers.Map(sizes.Length, node => keepsTotal * factors[node] * sizes[node]);
    }

    /// <summary>
    /// The factor on the evenly spread sizes that meets the tolerance or, if that is far off, takes the first of
    /// several equal steps toward it.
    /// </summary>
    /// <param name="usefulShare">The share of the present nodes that the evenly spread sizes take.</param>
    private double Stride(double usefulShare)
    {
        double dimension = _mesh.Dimension;
        double margin = _error.Power == 2 ? EnergyMargin : FunctionalMargin;
        double tolerance = solution.AimFor(aim.Tolerance);
        double target = solution.IsConfirmed ? tolerance : Math.Min(tolerance, ConfirmingShare * _error.Total);
        double atFirstOrder = margin * Math.Pow(target / _error.Total, _error.Power / 2.0);
        double wholeWay = Math.Pow(atFirstOrder, 1 / (_error.Order * solution.RateShare));
        double growth = Math.Min(EndlessGrowth, usefulShare * Math.Pow(wholeWay, -dimension));

        // A mesh that wastes most of its nodes has not resolved the solution, and overrates what the next one needs.
        double trustedGrowth = solution.MayCoarsen
            ? Math.Clamp(GrowthPerUsefulShare * usefulShare, CautiousGrowth, MostGrowth)
            : MostGrowth;
        double steps = Math.Ceiling(Math.Log(growth) / Math.Log(trustedGrowth));
        if (steps <= 1)
            return wholeWay;

        double growthPerStep = Math.Pow(growth, 1 / steps);
        return Math.Pow(usefulShare / growthPerStep, 1 / dimension);
    }

    /// <summary>
    /// At a singularity the error falls as h^(2 exponent) only, but the gradation makes each halving cost the same few
    /// nodes. It is refined until those nodes would remove as much error elsewhere.
    /// </summary>
    private double SizeAt(Singularity singularity, double stride)
    {
        double balancedShare = SingularNodes / (singularity.Exponent * _mesh.NodeCount) * Math.Pow(stride, 2);
        double nextError = _totalError * Math.Pow(stride, _error.SizePower);
        double allowedError = Math.Min(MostSingularShare, balancedShare) * nextError;
        double presentError = SingularityFinder.PatchError(_mesh, _error.Cells, singularity.Node);
        double factor = Math.Pow(allowedError / presentError, 0.5 / singularity.Exponent);
        double leastFactor = HasSingularNeighbour(singularity.Node) ? LeastFactor : LeastSingularFactor;
        return sizes[singularity.Node] * Math.Max(leastFactor, factor);
    }

    /// <summary>Sizes are interpolated, so two tiny ones would fill the whole edge between them with nodes.</summary>
    private bool HasSingularNeighbour(int node)
    {
        int[] cells = _mesh.NodeCells[node].ToArray();
        return solution.Singularities.Any(other =>
            other.Node != node && cells.Any(cell => _mesh.Cell(cell).Contains(other.Node))
        );
    }
}
