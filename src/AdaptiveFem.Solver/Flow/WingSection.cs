using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Solver.Flow;

/// <summary>One or more airfoil elements and the air around them.</summary>
public sealed class WingSection : IMesher
{
    /// <summary>
    /// The radius of free air, in extents of the section. A near boundary acts as a wind tunnel, and the error that it
    /// leaves falls with the square of the radius.
    /// </summary>
    internal const double FreeAirRadius = 400;

    internal const string FarFieldName = "far-field";

    private readonly PlaneMesher _mesher;

    private readonly IReadOnlyList<Airfoil> _undeflected;

    /// <summary>The dead air behind each blunt trailing edge.</summary>
    private readonly DeadAirShape[] _tails;

    /// <summary>Null in free air.</summary>
    private readonly (Point2 From, Point2 To)? _box;

    /// <summary>Null in free air.</summary>
    private readonly GapSizes? _gapSizes;

    /// <summary>Checks the elements and surrounds them with air.</summary>
    /// <param name="elements">The elements, in their places.</param>
    /// <param name="chord">The reference chord; by default the longest element's.</param>
    /// <param name="box">
    /// Opposite corners of a box that bounds the air, like a wind tunnel; by default the air is free.
    /// </param>
    /// <exception cref="InvalidInputException">Elements overlap, or leave the box.</exception>
    public WingSection(IReadOnlyList<Airfoil> elements, double? chord = null, (Point2 From, Point2 To)? box = null)
        : this(elements, chord, box, flap: null) { }

    private WingSection(IReadOnlyList<Airfoil> elements, double? chord, (Point2 From, Point2 To)? box, PlainFlap? flap)
    {
        if (elements.Count == 0)
            throw new InvalidInputException("A flow needs at least one airfoil.");
        _undeflected = [.. elements];
        _box = box;
        Flap = flap;
        RearmostElement = Enumerable.Range(0, elements.Count).MaxBy(index => elements[index].TrailingEdge.X);

        Airfoil[] shapes = [.. elements];
        if (flap is not null)
        {
            Deflected = FlapDeflection.Of(elements[RearmostElement], flap);
            shapes[RearmostElement] = Deflected.Element;
        }

        Elements = [.. shapes.Select((element, index) => WithWallName(element, index, elements.Count))];

        _tails = [.. Elements.Where(element => element.IsBlunt).Select(element => new DeadAirShape(element))];

        // The references are those of the undeflected section, so that coefficients compare between deflections.
        var longest = elements.MaxBy(element => element.Chord)!;
        Chord = chord ?? longest.Chord;
        if (!(Chord > 0 && double.IsFinite(Chord)))
            throw new InvalidInputException(Invariant($"The chord is {Chord}. It must be positive."));

        var alongChord = (longest.TrailingEdge - longest.LeadingEdge).Unit;
        MomentCentre = longest.LeadingEdge + Chord / 4 * alongChord;
        Bounds = Box.Around(Curve.Trace(Elements.SelectMany(element => element.Curves)));
        IsFreeAir = box is null;

        if (box is { } corners)
        {
            var walls = Box.Around(corners.From, corners.To);
            RequireInside(walls);
            _gapSizes = new GapSizes(Elements, Bounds, walls);
        }

        RequireAllApart();
        Curve[] farField = box is null ? FreeAirCircle() : Rectangle(box.Value.From, box.Value.To);
        _mesher = new PlaneMesher(AirWithin(farField));
    }

    /// <summary>
    /// The elements. Their boundaries are named airfoil, or airfoil-1 and so on where there are several.
    /// </summary>
    public IReadOnlyList<Airfoil> Elements { get; }

    /// <summary>The length to which coefficients refer.</summary>
    public double Chord { get; }

    /// <summary>
    /// The point about which moments are taken: a quarter chord behind the longest element's leading edge.
    /// </summary>
    public Point2 MomentCentre { get; }

    /// <summary>The plain flap that the <see cref="Elements"/> show deflected; null if there is none.</summary>
    public PlainFlap? Flap { get; }

    /// <summary>The hinge and the joints of the <see cref="Flap"/>.</summary>
    internal DeflectedFlap? Deflected { get; }

    /// <summary>The index of the element whose undeflected trailing edge has the greatest x. It has the flap.</summary>
    internal int RearmostElement { get; }

    /// <summary>The box around the elements, without the air.</summary>
    internal Box Bounds { get; }

    /// <summary>The same with the dead air behind blunt trailing edges.</summary>
    internal Box BoundsWithTails => Box.Around([Bounds.Min.XY, Bounds.Max.XY, .. _tails.Select(tail => tail.End)]);

    /// <summary>Whether the air stands for an unbounded stream, and not for a wind tunnel.</summary>
    internal bool IsFreeAir { get; }

    /// <summary>
    /// The same section with a plain flap on its rearmost element, in place of any that it has. The
    /// <see cref="Chord"/> and the <see cref="MomentCentre"/> stay those of the undeflected section.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The element has no room for the hinge or the angle, or the flap meets another element or the box.
    /// </exception>
    public WingSection WithFlap(PlainFlap flap) => new(_undeflected, Chord, _box, flap);

    /// <summary>Meshes the air. The default sizes grow from the noses and trailing edges.</summary>
    public Mesh Generate(MeshOptions? options = null, CancellationToken cancellation = default) =>
        _mesher.Generate(WithFirstSizes(options ?? new MeshOptions(), hasLayer: false), cancellation);

    /// <summary>The options with the default sizes of a first mesh, unless they have their own.</summary>
    internal MeshOptions WithFirstSizes(MeshOptions options, bool hasLayer)
    {
        if (options.Size is not null)
            return options;
        return options with
        {
            Size = SizeField.From(point => FirstSizeAt(point.XY, hasLayer)),
            FollowGaps = options.FollowGaps ?? Elements.Count > 1,
            MaxTurn = options.MaxTurn ?? FirstAirSizes.MaxTurn,
            HasBuiltInSize = true,
        };
    }

    /// <summary>Whether a facet of a section's mesh lies on the outer boundary of the air.</summary>
    internal static bool IsFarField(Mesh mesh, int facet) => mesh.BoundaryNameOf(facet) == FarFieldName;

    /// <summary>The name of the boundary that an element has in a mesh.</summary>
    internal string WallName(int element) => WallName(element, Elements.Count);

    private static string WallName(int element, int count) =>
        count == 1 ? "airfoil" : Invariant($"airfoil-{element + 1}");

    /// <summary>The same shape, with the boundary name by which its wall is found in a mesh.</summary>
    private static Airfoil WithWallName(Airfoil element, int index, int count) =>
        element.Mapped(point => point, WallName(index, count));

    private static Curve[] Rectangle(Point2 from, Point2 to) =>
        Line.Polygon([from, new(to.X, from.Y), to, new(from.X, to.Y)], FarFieldName);

    private double FirstSizeAt(Point2 point, bool hasLayer)
    {
        double size = FirstAirSizes.At(point, Elements, hasLayer);
        if (Deflected is not null)
            size = Math.Min(size, FirstAirSizes.AskedBy(Deflected, point));
        foreach (var tail in hasLayer ? [] : _tails)
            size = Math.Min(size, FirstAirSizes.AskedBy(tail, point));
        return _gapSizes?.Limit(size, point) ?? size;
    }

    private Curve[] FreeAirCircle() => [Arc.Circle(MomentCentre, FreeAirRadius * Bounds.Diagonal, FarFieldName)];

    private PlaneDomain AirWithin(Curve[] farField)
    {
        var air = new PlaneDomain { AdviceOnCrossing = "Move them apart." }.AddLoop(farField);
        foreach (var element in Elements)
            air = air.AddLoop(element.Curves);
        return air;
    }

    private void RequireInside(Box walls)
    {
        foreach (var element in Elements)
        {
            foreach (var point in Curve.Trace(element.Curves))
            {
                bool isBetweenEnds = point.X > walls.Min.X && point.X < walls.Max.X;
                bool isBetweenFloorAndRoof = point.Y > walls.Min.Y && point.Y < walls.Max.Y;
                if (!isBetweenEnds || !isBetweenFloorAndRoof)
                {
                    throw new InvalidInputException(
                        $"The point {point} of '{element.Name}' lies on or outside the box. Make the box larger."
                    );
                }
            }
        }
    }

    private void RequireAllApart()
    {
        foreach (var (index, element) in Elements.Index())
        {
            foreach (var earlier in Elements.Take(index))
                RequireApart(earlier, element);
        }
    }

    private static void RequireApart(Airfoil first, Airfoil second)
    {
        if (first.FindOverlap(second) is { } place)
        {
            throw new InvalidInputException(
                $"The elements '{first.Name}' and '{second.Name}' overlap at {place}. "
                    + "Several shapes are one section, so each must be in its own place."
            );
        }
    }
}
