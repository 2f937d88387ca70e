namespace AdaptiveFem.Formats.Drawings;

/// <summary>Reads and checks a SPLINE: control points with knots and weights, or else points to fit.</summary>
/// <param name="entity">The record.</param>
/// <param name="place">Takes a point of the record into the drawing's plane.</param>
internal sealed class DxfSpline(DxfRecord entity, Func<Point3, Point2> place)
{
    private const int KnotCode = 40;
    private const int WeightCode = 41;
    private const int DegreeCode = 71;
    private const int ClosedFlag = 1;

    /// <summary>Weights that differ by a larger factor crowd a span into less than its stations can show.</summary>
    private const double MostWeightRatio = 1e6;

    /// <summary>Whether there are no control points.</summary>
    public bool IsFitted => entity.AllNumbers(DxfCodes.Point).Length == 0;

    public List<Curve> Curves(string name) => IsFitted ? Fitted(name) : ByControlPoints(name);

    private Point2[] PointsAt(int code) =>
        [.. entity.ItemsFrom(code).Select(item => place(item.RequiredPoint(code, "position of a point")))];

    private List<Curve> Fitted(string name)
    {
        var points = PointsAt(DxfCodes.SecondPoint);
        if (points.Distinct().Count() < 2)
            throw entity.Error("the SPLINE has neither control points nor two points to fit.");
        if (entity.HasFlag(ClosedFlag))
            points = [.. points, points[0]];
        return [BSpline.Through(points, name)];
    }

    private List<Curve> ByControlPoints(string name)
    {
        var controls = PointsAt(DxfCodes.Point);
        int degree = entity.Integer(DegreeCode, fallback: 3);
        if (degree is < 1 or > SplineBasis.MostDegree || controls.Length <= degree)
        {
            throw entity.Error(
                Invariant($"the SPLINE has the degree {degree} and {controls.Length} control points. ")
                    + Invariant($"It needs a degree from 1 to {SplineBasis.MostDegree}, and more points than that.")
            );
        }

        return RationalSpline.SmoothRuns(
            degree,
            Knots(controls.Length, degree),
            controls,
            Weights(controls.Length),
            name
        );
    }

    private double[] Knots(int controlCount, int degree)
    {
        double[] knots = entity.AllNumbers(KnotCode);
        if (knots.Length == 0)
            return SplineBasis.Uniform(controlCount, degree).Knots;

        int needed = controlCount + degree + 1;
        if (knots.Length != needed)
            throw entity.Error(Invariant($"the SPLINE has {knots.Length} knots, where it needs {needed}."));
        if (!knots.SequenceEqual(knots.Order()) || !double.IsFinite(knots[^1] - knots[0]))
            throw entity.Error("the knots of the SPLINE do not rise within a finite range.");
        return knots;
    }

    private double[] Weights(int controlCount)
    {
        double[] weights = entity.AllNumbers(WeightCode);
        if (weights.Length == 0)
            return [.. Enumerable.Repeat(1.0, controlCount)];

        double largest = weights.Max();
        if (weights.Length != controlCount || !(largest > 0 && weights.Min() * MostWeightRatio >= largest))
            throw entity.Error(
                "the SPLINE needs one positive weight for each control point, all within a factor of 1e6."
            );
        return Array.ConvertAll(weights, weight => weight / largest);
    }
}
