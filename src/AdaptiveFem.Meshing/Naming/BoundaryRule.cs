using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Naming;

/// <summary>Gives a name to the outer sides of a mesh whose centres satisfy a condition.</summary>
public sealed class BoundaryRule
{
    /// <summary>The condition at a point that may be off by a distance.</summary>
    private readonly Func<Point3, double, bool> _where;

    /// <param name="name">The boundary name.</param>
    /// <param name="where">
    /// The condition, which should allow for rounding. On a curved side, the centre is that of the true shape.
    /// </param>
    public BoundaryRule(string name, Func<Point3, bool> where)
        : this(name, (point, _) => where(point)) { }

    internal BoundaryRule(string name, Func<Point3, double, bool> where)
    {
        Name = name;
        _where = where;
    }

    /// <summary>The boundary name.</summary>
    public string Name { get; }

    /// <summary>Functions with their gradients that are zero wherever the condition changes, if known.</summary>
    internal IReadOnlyList<Func<Point3, (double Value, Point3 Gradient)>> Levels { get; init; } = [];

    /// <summary>Puts the rule's place in its file before a message.</summary>
    internal Func<string, string> AfterPlace { get; init; } = message => message;

    internal bool HoldsAt(Point3 point, double blur) => _where(point, blur);
}
