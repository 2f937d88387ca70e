using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>An edge of a <see cref="CurveNetwork"/>: a curve between two vertices, with none on its way.</summary>
internal sealed class NetworkEdge(Curve curve, int a, int b)
{
    public Curve Curve => curve;

    /// <summary>The vertex at which the curve starts.</summary>
    public int A { get; set; } = a;

    /// <summary>The vertex at which the curve ends.</summary>
    public int B { get; set; } = b;

    public int[] Ends => [A, B];

    /// <summary>The name of its boundary. Of a curve that was given several times, the first name given.</summary>
    public string Name { get; set; } = curve.Name;

    /// <summary>Whether any curve along it was given a name.</summary>
    public bool IsNamed { get; set; }

    /// <summary>The domain's loops that run along this edge, once for each time that they do.</summary>
    public List<int> Loops { get; } = [];

    /// <summary>Whether an outline of a drawing runs along it.</summary>
    public bool IsOnOutline { get; set; }

    /// <summary>Whether an inner curve runs along it.</summary>
    public bool IsInnerCurve { get; set; }

    /// <summary>
    /// The regions on its two sides, with null for the outside. They are set where the network has lost edges, so that
    /// its loops no longer tell them.
    /// </summary>
    public (string? Left, string? Right)? SettledRegions { get; set; }

    /// <summary>The leeway of all the curves that run along it.</summary>
    public Leeway Leeway { get; set; } = Leeway.OfNoCurve;

    public double Length { get; } = curve.TracedLength();

    public bool IsStraight => curve is Line;

    public bool IsClosed => A == B;

    /// <summary>Whether a loop runs in and back out along it, so that its two sides are separate boundaries.</summary>
    public bool IsSlit => Loops.Distinct().Count() < Loops.Count;

    public bool SharesVertexWith(NetworkEdge other) => A == other.A || A == other.B || B == other.A || B == other.B;
}
