namespace AdaptiveFem.Meshing.Sizing;

/// <summary>How to mesh.</summary>
public sealed record MeshOptions
{
    /// <summary>With no size given, this many edges span the diagonal of the geometry's box.</summary>
    private const double DefaultEdgesAcross = 25;

    /// <summary>With no size given, the turn in degrees alone must resolve the curves: 24 edges to a circle.</summary>
    private const double DefaultTurnWithoutSize = 15;

    /// <summary>A given size should decide, so the turn only keeps a curve's shape: 8 edges to a circle.</summary>
    private const double DefaultTurnWithSize = 45;

    /// <summary>It stops a mistaken size before it fills the memory.</summary>
    private const int DefaultMaxNodes = 10_000_000;

    /// <summary>Neighbouring cells then differ too little in size to spoil their shape.</summary>
    private const double DefaultGradation = 0.3;

    // The ranges that Validate accepts.
    private const double LeastGradation = 0.01;
    private const double MostGradation = 2;
    private const double LeastTurn = 0.01;
    private const double MostTurn = 90;
    private const int LeastNodeLimit = 3;
    private const int MostNodeLimit = 200_000_000;

    /// <summary>
    /// The edge lengths wanted. By default they follow the geometry's extent, curvature and small features.
    /// </summary>
    public SizeField? Size { get; init; }

    /// <summary>
    /// The most that the size grows per unit of distance. Unless set it is 0.3, and more in the meshes that an adaptive
    /// run makes for elements of a higher order.
    /// </summary>
    public double Gradation
    {
        get => GivenGradation ?? DefaultGradation;
        init => GivenGradation = value;
    }

    /// <summary>
    /// The most degrees that a curve or surface turns along one edge: by default 15, or 45 where <see cref="Size"/> is
    /// given.
    /// </summary>
    public double? MaxTurn { get; init; }

    /// <summary>
    /// The most distance between the mesh and a parametric surface. For a solid within triangles, it allows a new
    /// surface within that distance of them, which keeps sharp edges, names and topology.
    /// </summary>
    public double? Deviation { get; init; }

    /// <summary>
    /// Whether narrow gaps get edges as short as they are wide; by default only where no <see cref="Size"/> is given.
    /// For a solid within triangles, the same of thin walls; by default only with a <see cref="Deviation"/>.
    /// </summary>
    public bool? FollowGaps { get; init; }

    /// <summary>
    /// In the plane, applies <see cref="Size"/> to the curves only, and takes sizes inside from their spacing.
    /// </summary>
    public bool InteriorFromBoundary { get; init; }

    /// <summary>The order of the front.</summary>
    public FrontOrder Order { get; init; }

    /// <summary>How far the mesh is improved.</summary>
    public Improvement Improvement { get; init; } = Improvement.Optimise;

    /// <summary>A mesh with more nodes is refused with a <see cref="NodeLimitException"/>.</summary>
    public int MaxNodes
    {
        get => GivenMaxNodes ?? DefaultMaxNodes;
        init => GivenMaxNodes = value;
    }

    /// <summary>Told how far the mesher has come.</summary>
    internal IProgress<MeshingProgress>? Progress { get; init; }

    /// <summary>Whether <see cref="Size"/> is a default of our own, which needs no search for tiny sizes.</summary>
    internal bool HasBuiltInSize { get; init; }

    /// <summary>The factor on the default size and turn where no <see cref="Size"/> is given.</summary>
    internal double Coarseness { get; init; } = 1;

    /// <summary>Null where the limit is the default, which gives way to that of an adaptive run.</summary>
    internal int? GivenMaxNodes { get; private init; }

    /// <summary>Null where the gradation is the default.</summary>
    internal double? GivenGradation { get; private init; }

    /// <summary><see cref="MaxTurn"/> or its default, in radians.</summary>
    internal double TurnRadians => double.DegreesToRadians(MaxTurn ?? DefaultTurn);

    /// <summary><see cref="FollowGaps"/> or its default.</summary>
    internal bool FollowsGaps => FollowGaps ?? Size is null;

    private double DefaultTurn => Size is null ? Coarseness * DefaultTurnWithoutSize : DefaultTurnWithSize;

    /// <summary>These options with other sizes, which then decide alone.</summary>
    internal MeshOptions Resized(SizeField size) =>
        this with
        {
            Size = size,
            FollowGaps = false,
            InteriorFromBoundary = false,
        };

    /// <summary><see cref="Size"/>, or its default for a geometry whose box has this diagonal.</summary>
    internal SizeField SizeOr(double diagonal) =>
        Size ?? SizeField.Constant(Coarseness * diagonal / DefaultEdgesAcross);

    /// <summary>Refuses an option outside its range, or NaN. Otherwise it returns these options.</summary>
    internal MeshOptions Validate()
    {
        if (Gradation is not (>= LeastGradation and <= MostGradation))
            throw Refusal($"The gradation is {Gradation}. It must be from {LeastGradation} to {MostGradation}.");
        if (MaxTurn is not (null or (>= LeastTurn and <= MostTurn)))
            throw Refusal($"The turn per edge is {MaxTurn}. It must be from {LeastTurn} to {MostTurn} degrees.");
        if (Deviation is not (null or > 0))
            throw Refusal($"The deviation is {Deviation}. It must be positive.");
        if (MaxNodes is not (>= LeastNodeLimit and <= MostNodeLimit))
            throw Refusal($"max_nodes is {MaxNodes}. It must be from {LeastNodeLimit} to {MostNodeLimit}.");
        return this;
    }

    private static InvalidInputException Refusal(FormattableString message) => new(Invariant(message));
}
