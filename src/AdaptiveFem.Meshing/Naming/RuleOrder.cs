using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Naming;

/// <summary>Says which rule names a point of a geometry: the last that holds there.</summary>
/// <param name="rules">The rules.</param>
/// <param name="bounds">The box around the geometry.</param>
internal sealed class RuleOrder(IReadOnlyList<BoundaryRule> rules, Box bounds)
{
    /// <summary>What <see cref="At"/> gives where no rule holds.</summary>
    public const int None = -1;

    /// <summary>
    /// Rounding moves a node off its face by up to this share of the largest coordinate. Without allowing for that,
    /// "x == 0" and "x &lt;= 0" would select some sides of the face and not others.
    /// </summary>
    private const double RoundingShare = 1e-14;

    private readonly double _blur = RoundingShare * Math.Max(bounds.Min.Magnitude, bounds.Max.Magnitude);

    public int At(Point3 point)
    {
        int rule = rules.Count - 1;
        while (rule != None && !Holds(rules[rule], point))
            rule--;
        return rule;
    }

    public bool Holds(BoundaryRule rule, Point3 point) => rule.HoldsAt(point, _blur);
}
