using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Naming;

/// <summary>Gives a name to the outer sides of a mesh whose centres satisfy a condition.</summary>
/// <param name="name">The boundary name.</param>
/// <param name="where">The condition. On a curved side, the centre is that of the true curve or surface.</param>
public sealed class BoundaryRule(string name, Func<Point3, bool> where)
{
    /// <summary>What <see cref="LastThatHolds"/> gives where no rule holds.</summary>
    internal const int None = -1;

    /// <summary>The boundary name.</summary>
    public string Name => name;

    /// <summary>Functions, each with its gradient, that are zero wherever the condition changes, if those are known.</summary>
    internal IReadOnlyList<Func<Point3, (double Value, Point3 Gradient)>> Levels { get; init; } = [];

    /// <summary>Puts the rule's place in its file before a message.</summary>
    internal Func<string, string> AfterPlace { get; init; } = message => message;

    internal static int LastThatHolds(IReadOnlyList<BoundaryRule> rules, Point3 point)
    {
        int rule = rules.Count - 1;
        while (rule != None && !rules[rule].HoldsAt(point))
            rule--;
        return rule;
    }

    internal bool HoldsAt(Point3 point) => where(point);
}
