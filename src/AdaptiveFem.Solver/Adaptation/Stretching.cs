using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Adaptation;

/// <summary>The shape of triangle that suits a solution at each node, from how the solution bends there.</summary>
internal sealed class Stretching
{
    /// <summary>Even the coarsest mesh may stretch its successor this far.</summary>
    private const double CautiousStretch = 2;

    /// <summary>Rough Hessians allow a stretch of no more than the nodes across the mesh, divided by this.</summary>
    private const double NodesAcrossPerStretch = 3;

    /// <summary>A better shape is trusted to cut the error to this share, and no further.</summary>
    private const double LeastGain = 0.01;

    /// <summary>
    /// The limits on stretch can make the next shape the worse one, but it is charged no more than this.
    /// </summary>
    private const double MostGain = 2;

    private readonly Symmetric2[] _hessians;
    private readonly int _order;

    public Stretching(Solution solution)
    {
        var mesh = solution.Mesh;
        _hessians = solution.Bending();
        _order = solution.Order;

        double nodesAcross = Math.Sqrt(mesh.NodeCount);
        double mostStretch = Math.Clamp(nodesAcross / NodesAcrossPerStretch, CautiousStretch, solution.MostStretch);
        Shapes = Workers.Map(mesh.NodeCount, node => BestShape(_hessians[node], mostStretch));

        // A singularity has no direction.
        foreach (var singularity in solution.Singularities)
            Shapes[singularity.Node] = Symmetric2.Scalar(1);
    }

    /// <summary>Size tensors of determinant 1.</summary>
    public Symmetric2[] Shapes { get; }

    /// <summary>
    /// The factor on the error at a node when its present size tensor takes the best shape at equal area. It is
    /// worked out for linear elements, and raised to the order.
    /// </summary>
    public double Gain(int node, Symmetric2 present)
    {
        var best = Math.Sqrt(present.Determinant) * Shapes[node];
        double gain = InterpolationError(_hessians[node], best) / InterpolationError(_hessians[node], present);
        return gain > 0 ? Math.Clamp(Math.Pow(gain, _order), LeastGain, MostGain) : 1;
    }

    /// <summary>
    /// The mean squared error in the gradient of a quadratic with Hessian H, on triangles that are equilateral under
    /// the size tensor S and turned any way: |HS|² / 24 + (m1 - m2)² |S⁻¹|² / 96, in Frobenius norms, with m1 and m2
    /// the eigenvalues of SHS. The second term is what large angles cost.
    /// </summary>
    private static double InterpolationError(Symmetric2 hessian, Symmetric2 sizes)
    {
        var firstColumn = hessian * new Point2(sizes.XX, sizes.XY);
        var secondColumn = hessian * new Point2(sizes.XY, sizes.YY);
        double squaredNorm = firstColumn.SquaredLength + secondColumn.SquaredLength;

        var mapped = hessian.Congruent(sizes);
        double diagonalGap = mapped.XX - mapped.YY;
        double squaredEigenvalueGap = diagonalGap * diagonalGap + 4 * mapped.XY * mapped.XY;

        var inverse = sizes.Inverse;
        double squaredInverseNorm = inverse.XX * inverse.XX + 2 * inverse.XY * inverse.XY + inverse.YY * inverse.YY;
        return squaredNorm / 24 + squaredEigenvalueGap * squaredInverseNorm / 96;
    }

    /// <summary>That error is least at a stretch near the root of the ratio of the Hessian's eigenvalues.</summary>
    private static Symmetric2 BestShape(Symmetric2 hessian, double mostStretch)
    {
        var (axis, first, second) = hessian.Eigen();
        double stretch = Math.Sqrt(Math.Abs(first / second));

        // Where the solution is flat the ratio is 0 / 0, and any shape will do.
        double longSide = double.IsNaN(stretch) ? 1 : Math.Sqrt(Math.Clamp(stretch, 1 / mostStretch, mostStretch));
        return Symmetric2.FromEigen(axis, 1 / longSide, longSide);
    }
}
