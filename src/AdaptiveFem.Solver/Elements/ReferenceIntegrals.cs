using System.Collections.Concurrent;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Elements;

/// <summary>
/// The means over a simplex of a basis's functions, and of the products of their slopes along the edges from corner 0.
/// With constant data, a straight cell's stiffness is a sum of a few of those matrices, and needs no quadrature.
/// </summary>
internal sealed class ReferenceIntegrals
{
    private static readonly ConcurrentDictionary<(LagrangeBasis, int), ReferenceIntegrals> s_built = new();

    private readonly double[,][] _slopeProducts;

    private ReferenceIntegrals(LagrangeBasis basis, int stride)
    {
        int dimension = basis.Corners - 1;
        var rule = GaussRule.Of(basis.Corners, basis.Order);
        var table = ShapeTable.Of(basis, rule);
        Means = new double[basis.Count];
        for (int point = 0; point < rule.Length; point++)
            Vectors.AddScaled(Means.AsSpan(), rule[point].Share, table.ValuesAt(point));

        _slopeProducts = new double[dimension, dimension][];
        for (int first = 0; first < dimension; first++)
        {
            for (int second = 0; second < dimension; second++)
                _slopeProducts[first, second] = MeanProducts(first, second);
        }

        double[] MeanProducts(int first, int second)
        {
            var products = new double[basis.Count * stride];
            for (int point = 0; point < rule.Length; point++)
            {
                var slopes = table.SlopesAt(point);
                for (int i = 0; i < slopes.Length; i++)
                {
                    for (int j = 0; j < slopes.Length; j++)
                        products[i * stride + j] += rule[point].Share * slopes[i][first] * slopes[j][second];
                }
            }

            return products;
        }
    }

    public double[] Means { get; }

    /// <param name="basis">The functions.</param>
    /// <param name="stride">The length at which the rows of the matrices are stored.</param>
    public static ReferenceIntegrals Of(LagrangeBasis basis, int stride) =>
        s_built.GetOrAdd((basis, stride), key => new ReferenceIntegrals(key.Item1, key.Item2));

    /// <summary>
    /// Row i and column j have the slope of function i along one edge, times that of j along another.
    /// </summary>
    public double[] SlopeProducts(int firstEdge, int secondEdge) => _slopeProducts[firstEdge, secondEdge];
}
