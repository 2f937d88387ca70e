using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Plane;

namespace AdaptiveFem.Meshing.Naming;

/// <summary>
/// Finds the points of a plane domain's outer curves at which one rule gives way to another, or to none.
/// </summary>
internal static class CurveBorders
{
    /// <summary>
    /// A border within this share of the domain's diagonal from a corner is meant to be that corner, as that of
    /// "y &lt; 1e-6" is.
    /// </summary>
    public const double SnapShare = 1e-4;

    /// <summary>
    /// So many samples on a curve as long as the diagonal. A shorter selection than one step may be missed.
    /// </summary>
    private const int SamplesPerDiagonal = 4096;

    private const int LeastSamples = 8;

    /// <summary>More changes on one curve are the noise of an equality, and mark no borders.</summary>
    private const int MostBordersPerCurve = 64;

    /// <summary>Narrows a step down to rounding.</summary>
    private const int Bisections = 50;

    public static List<Point2> Of(PlaneMesher plane, IReadOnlyList<BoundaryRule> rules)
    {
        double diagonal = plane.Network.Bounds.Diagonal;
        var order = new RuleOrder(rules, plane.Network.Bounds);
        var borders = new List<Point2>();
        foreach (var edge in plane.OuterEdges)
        {
            int samples = LeastSamples + (int)(SamplesPerDiagonal * edge.Length / diagonal);
            var changes = Changes(edge.Curve, samples, order);
            if (changes.Count > MostBordersPerCurve)
                continue;

            var previous = edge.Curve.Start;
            foreach (var change in changes)
            {
                double clearance = Math.Min((change - previous).Length, (change - edge.Curve.End).Length);
                if (clearance <= SnapShare * diagonal)
                    continue;
                borders.Add(change);
                previous = change;
            }
        }

        return borders;
    }

    private static List<Point2> Changes(Curve curve, int samples, RuleOrder order)
    {
        int RuleAt(double t) => order.At(curve.At(t));

        double[] parameters = Curve.Evenly(samples);
        int[] ruleAtSample = Array.ConvertAll(parameters, RuleAt);
        var changes = new List<Point2>();
        for (int i = 1; i < parameters.Length; i++)
        {
            if (ruleAtSample[i] == ruleAtSample[i - 1])
                continue;

            double low = parameters[i - 1];
            double high = parameters[i];
            for (int step = 0; step < Bisections; step++)
            {
                double middle = (low + high) / 2;
                if (RuleAt(middle) == ruleAtSample[i - 1])
                    low = middle;
                else
                    high = middle;
            }

            changes.Add(curve.At(low));
        }

        return changes;
    }
}
