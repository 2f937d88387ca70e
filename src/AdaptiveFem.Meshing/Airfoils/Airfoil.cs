using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>
/// One element of a wing section: a closed outline that runs counter-clockwise from its trailing edge. If that edge is
/// blunt, the outline starts at its upper corner, and the last curve is its straight base.
/// </summary>
public sealed class Airfoil
{
    /// <summary>At most about this many points of an outline are tested for overlap, which bounds the cost.</summary>
    private const int MostOverlapProbes = 500;

    internal Airfoil(
        string name,
        IReadOnlyList<Curve> curves,
        IReadOnlyList<string>? warnings = null,
        IReadOnlyList<string>? notes = null,
        bool isBlunt = false
    )
    {
        Name = name;
        Curves = curves;
        Warnings = warnings ?? [];
        Notes = notes ?? [];
        IsBlunt = isBlunt;
        TrailingEdge = Point2.Lerp(UpperCorner, LowerCorner, 0.5);
        LeadingEdge = curves.Select(FarthestFromTrailingEdge).MaxBy(DistanceFromTrailingEdge);
    }

    /// <summary>What the element is called.</summary>
    public string Name { get; }

    /// <summary>The outline, smooth between corners.</summary>
    public IReadOnlyList<Curve> Curves { get; }

    /// <summary>What is doubtful about the shape.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What was done to the given shape as a matter of course.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether the trailing edge has a base, which is then the last of the <see cref="Curves"/>.</summary>
    public bool IsBlunt { get; }

    /// <summary>Where the flow leaves the element; of a blunt one, the middle of its base.</summary>
    public Point2 TrailingEdge { get; }

    /// <summary>The point farthest from the trailing edge.</summary>
    public Point2 LeadingEdge { get; }

    /// <summary>The distance from the leading to the trailing edge.</summary>
    public double Chord => (TrailingEdge - LeadingEdge).Length;

    /// <summary>Where the upper side ends.</summary>
    internal Point2 UpperCorner => Curves[0].Start;

    /// <summary>Where the lower side ends, which at a sharp edge is the same point.</summary>
    internal Point2 LowerCorner => IsBlunt ? Curves[^1].Start : UpperCorner;

    /// <summary>The direction in which the air leaves the upper side.</summary>
    internal Point2 UpperExit => -Curves[0].Tangent(0).Unit;

    /// <summary>The direction in which it leaves the lower.</summary>
    internal Point2 LowerExit => Curves[IsBlunt ? ^2 : ^1].Tangent(1).Unit;

    /// <summary>
    /// A NACA section of chord 1 with a closed trailing edge, from a name such as naca2412 or naca23012. A name that
    /// also reads as one of the 6-series, such as naca64012, gives the five-digit section and a warning.
    /// </summary>
    public static Airfoil Naca(string name) => new(name, [NacaSection.Parse(name)], NacaName.Warnings(name));

    /// <summary>
    /// The smooth outline through coordinates that start and end at the trailing edge, in either direction.
    /// </summary>
    /// <exception cref="InvalidInputException">The points are not the outline of an airfoil.</exception>
    public static Airfoil Through(string name, IReadOnlyList<Point2> points) =>
        AirfoilFit.Fit(name, new AirfoilCoordinates(points, i => Invariant($"{name}, point {i + 1}")));

    /// <summary>A copy scaled and turned about the origin, and then moved.</summary>
    /// <param name="scale">The factor on all lengths.</param>
    /// <param name="degrees">The turn, positive with the trailing edge down.</param>
    /// <param name="offset">Where the origin goes.</param>
    public Airfoil Placed(double scale, double degrees, Point2 offset)
    {
        if (!(scale > 0))
            throw new InvalidInputException(Invariant($"The scale of '{Name}' is {scale}. It must be positive."));

        double counterClockwise = -double.DegreesToRadians(degrees);
        return Mapped(point => offset + scale * point.Rotated(counterClockwise), Curve.DefaultName);
    }

    /// <summary>The x/c of a point: 0 at the leading edge, and 1 at the trailing edge.</summary>
    internal double ChordShareAt(Point2 point) =>
        (point - LeadingEdge).Dot(TrailingEdge - LeadingEdge) / (TrailingEdge - LeadingEdge).SquaredLength;

    /// <summary>The image under a map, with all its curves on the boundary of the given name.</summary>
    internal Airfoil Mapped(Func<Point2, Point2> map, string boundary) =>
        WithCurves([.. Curves.Select(curve => new MappedCurve(curve, map) { Name = boundary })]);

    /// <summary>The same element with another outline, whose trailing edge is of the same kind.</summary>
    internal Airfoil WithCurves(IReadOnlyList<Curve> curves) => new(Name, curves, Warnings, Notes, IsBlunt);

    /// <summary>A point of either outline that lies within the other.</summary>
    internal Point2? FindOverlap(Airfoil other)
    {
        Point2[] own = [.. Curve.Trace(Curves)];
        Point2[] theirs = [.. Curve.Trace(other.Curves)];
        return FirstWithin(theirs, outline: own) ?? FirstWithin(own, outline: theirs);
    }

    private static Point2? FirstWithin(Point2[] points, Point2[] outline)
    {
        int stride = 1 + points.Length / MostOverlapProbes;
        for (int i = 0; i < points.Length; i += stride)
        {
            // Two copies of one shape have no point strictly within each other, but they share the trailing edge.
            if (points[i] == outline[0] || Polygon.Contains(outline, points[i]))
                return points[i];
        }

        return null;
    }

    private double DistanceFromTrailingEdge(Point2 point) => (point - TrailingEdge).Length;

    private Point2 FarthestFromTrailingEdge(Curve curve) =>
        curve.At(TernarySearch.Least(t => -DistanceFromTrailingEdge(curve.At(t)), [.. curve.Stations]));
}
