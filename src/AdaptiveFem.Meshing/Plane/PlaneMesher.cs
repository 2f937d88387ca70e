using AdaptiveFem.Meshing.Forecasting;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Fills a plane domain with triangles. Nodes are spaced along the curves and triangulated, an advancing front adds
/// the nodes inside, and flips and smoothing improve the result.
/// </summary>
public sealed class PlaneMesher : IMesher
{
    /// <summary>Bounds how often a mesh is begun, where each pass finds further dips in the sizes.</summary>
    internal const int MostPasses = 5;

    /// <summary>Bounds how often a finished mesh is made anew, because its check has found it too coarse.</summary>
    private const int MostRemakes = 4;

    private const string CheckingStage = "checking sizes";

    private readonly PreparedDomain _domain;

    /// <summary>The triangulation of the curves' stations, on which the nodes are forecast.</summary>
    private readonly Triangulation _coarse;

    /// <summary>Checks and prepares a domain, which can then be meshed at any size.</summary>
    /// <exception cref="InvalidInputException">Outlines or holes cross, or the curves enclose nothing.</exception>
    public PlaneMesher(PlaneDomain domain)
        : this(domain, CancellationToken.None) { }

    /// <summary>The same, for a domain of so many curves that the caller may want to stop.</summary>
    /// <exception cref="InvalidInputException">Outlines or holes cross, or the curves enclose nothing.</exception>
    public PlaneMesher(PlaneDomain domain, CancellationToken cancellation)
        : this(PreparedDomain.Of(domain, new StageWatch(Progress: null, cancellation))) { }

    private PlaneMesher(PreparedDomain domain)
    {
        _domain = domain;
        _coarse = _domain.Coarse;
    }

    internal CurveNetwork Network => _domain.Network;

    /// <summary>The edges of the network that are part of the domain's outline.</summary>
    internal IEnumerable<NetworkEdge> OuterEdges =>
        Network.Edges.Where(
            (edge, i) => _domain.ZonesAtEdges[i] is { IsInDomain: true } zones && (!zones.IsInner || edge.IsSlit)
        );

    /// <inheritdoc/>
    public Mesh Generate(MeshOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new MeshOptions();
        options.Validate();
        var domain = new WatchedDomain(MeshKind.Plane, Network.Bounds.Diagonal, () => [Probed()]);
        return CrowdingWatch.Over(domain, options, watched => GenerateToSize(watched, cancellation), cancellation);
    }

    /// <summary>
    /// Meshes under any kind of metric. Where the finished mesh proves too coarse, the field is lowered around those
    /// places, and the mesh is made anew.
    /// </summary>
    internal Mesh Generate<TMetric>(IMetricField<TMetric> field, MeshOptions options, CancellationToken cancellation)
        where TMetric : struct, IMetric<TMetric>
    {
        AreaLimits.RequireWithin(options.MaxNodes, _domain);

        // Sizes that come from the boundary cannot be forecast until it has its nodes.
        int expectedNodes = options.InteriorFromBoundary ? 0 : NodeForecast.Within(Forecast(field), options.MaxNodes);

        var watch = new StageWatch(options.Progress, cancellation);
        var limitedField = field;
        int remakes = 0;
        while (true)
        {
            var draft = Fill(limitedField, expectedNodes, options, watch);
            Improver.Improve(draft.Mesh, options, cancellation);

            watch = watch.Begin(CheckingStage, draft.Mesh.Mesh.PointCount);
            if (AreaLimits.AreIn(draft.Zones))
                new LargeTriangleSplitter<TMetric>(draft.Mesh, draft.Zones, options).SplitAll(watch);

            var check = new PlaneSizeCheck<TMetric>(draft.Mesh, field);
            var coarsePlaces = FindCoarsePlaces(check, options, watch);

            // A stretched metric is followed as given, and has no size that could spread.
            bool canRemake = remakes < MostRemakes && TMetric.IsIsotropic;
            if (coarsePlaces.Count == 0 || !canRemake)
                return Finish(draft, coarsePlaces, options, watch);

            var dips = check.TraceDips(watch).Select(place => (place.At, place.Size));
            limitedField = Lowered(draft.Field, dips, options);
            remakes++;
        }
    }

    /// <summary>The mesher of the same domain, with further points of its curves as vertices.</summary>
    internal PlaneMesher WithVertices(List<Point2> points, CancellationToken cancellation) =>
        points.Count == 0 ? this : new PlaneMesher(Network.Domain.WithPoints(points), cancellation);

    internal ProbedPlane Probed() => new(_coarse, Network.Edges);

    /// <summary>About how many nodes a field asks for in the domain.</summary>
    internal double Forecast<TMetric>(IMetricField<TMetric> field)
        where TMetric : struct, IMetric<TMetric> => NodeForecast.InArea(_coarse, field);

    private static LimitedField<TMetric> Lowered<TMetric>(
        IMetricField<TMetric> field,
        IEnumerable<(Point2 At, double Size)> dips,
        MeshOptions options
    )
        where TMetric : struct, IMetric<TMetric> =>
        new(field, new SizeSources(dips.Select(dip => ((Point3)dip.At, dip.Size)), options.Gradation));

    private Mesh GenerateToSize(MeshOptions options, CancellationToken cancellation)
    {
        if (options.Size is StretchedField stretched)
            return Generate(stretched, options, cancellation);

        var sizes = options.SizeOr(Network.Bounds.Diagonal);
        return Generate(new IsotropicField(sizes), options, cancellation);
    }

    private static List<CoarsePlace> FindCoarsePlaces<TMetric>(
        PlaneSizeCheck<TMetric> check,
        MeshOptions options,
        StageWatch watch
    )
        where TMetric : struct, IMetric<TMetric>
    {
        // The size then holds on the curves only, and nothing is asked of the triangles.
        if (options.InteriorFromBoundary && TMetric.IsIsotropic)
            return [];

        bool mayHideDips = options.Size is { NeedsNoGrading: false };
        return check.FindCoarsePlaces(mayHideDips, watch);
    }

    /// <summary>
    /// Runs the front. It grades away from small sizes that it has met, but cannot go back where it met a dip in the
    /// sizes too late. The field is then lowered around the dip, for another pass.
    /// </summary>
    private Draft<TMetric> Fill<TMetric>(
        IMetricField<TMetric> field,
        int expectedNodes,
        MeshOptions options,
        StageWatch watch
    )
        where TMetric : struct, IMetric<TMetric>
    {
        int pass = 1;
        while (true)
        {
            var draft = TriangulateCurves(field, expectedNodes, options, watch);
            PartedFront.Advance(draft.Mesh, expectedNodes, options, watch.Cancellation);
            if (pass == MostPasses || draft.Mesh.Field.NeedsNoGrading)
                return draft;

            var dips = draft.Mesh.Dips(options.Gradation, watch.Begin(CheckingStage, draft.Mesh.Mesh.PointCount));
            if (dips.Count == 0)
                return draft;

            field = Lowered(field, dips, options);
            pass++;
        }
    }

    /// <summary>The mesh, with all that is to be said of it.</summary>
    private Mesh Finish<TMetric>(
        Draft<TMetric> draft,
        List<CoarsePlace> coarsePlaces,
        MeshOptions options,
        StageWatch watch
    )
        where TMetric : struct, IMetric<TMetric>
    {
        List<string> warnings = [.. _domain.Warnings, .. CoarsePlace.Warnings(coarsePlaces)];
        warnings.AddRange(new FlatTriangleCheck<TMetric>(draft.Mesh).Warnings(watch));
        if (options.InteriorFromBoundary && !TMetric.IsIsotropic)
            warnings.Add("Sizes inside are not taken from the boundary, since a metric holds everywhere.");

        watch = watch.Begin("numbering cells", watch.Stage.Nodes);
        var mesh = PlaneExport.ToMesh(draft.Mesh, draft.Graph, draft.Zones, watch);
        mesh.Warnings = warnings;
        mesh.Notes = _domain.Notes;
        return mesh;
    }

    /// <summary>Places the nodes on the curves and triangulates them, ready for the front.</summary>
    private Draft<TMetric> TriangulateCurves<TMetric>(
        IMetricField<TMetric> field,
        int expectedNodes,
        MeshOptions options,
        StageWatch watch
    )
        where TMetric : struct, IMetric<TMetric>
    {
        watch = watch.Begin("spacing nodes on curves", nodes: 0);
        var spacing = new CurveSpacing<TMetric>(field, _domain.Gaps, options, watch);
        var (parameters, fieldOnCurves) = spacing.Place(Network.Edges, _domain.ZonesAtEdges);

        watch = watch.Begin("triangulating curves", parameters.Sum(alongEdge => alongEdge.Count - 1));
        var graph = new SegmentGraph(Network, parameters, watch);
        var (mesh, labels) = graph.Triangulate();
        if (mesh.PointCount > options.MaxNodes)
            throw new NodeLimitException(Math.Max(expectedNodes, mesh.PointCount), options.MaxNodes);

        var fieldInside = field;
        if (options.InteriorFromBoundary)
        {
            // The boundary's sizes are isotropic, so a field of another kind is kept.
            fieldInside = SizesFromBoundary(graph) as IMetricField<TMetric> ?? field;
            NodeForecast.Within(Forecast(fieldInside), options.MaxNodes);
        }

        var metricMesh = new MetricMesh<TMetric>(mesh, fieldInside, fieldOnCurves, watch);
        if (AreaLimits.AreIn(labels.Zones))
            metricMesh.LimitSizes(Array.ConvertAll(labels.Zones, AreaLimits.LargestSize));
        return new Draft<TMetric>(metricMesh, graph, labels.Zones, field);
    }

    private static BoundarySpacing SizesFromBoundary(SegmentGraph graph) =>
        new([.. graph.Segments.Select(segment => (segment.Chord.Start, segment.Chord.Length))]);

    /// <summary>A mesh under construction, with the segments, zones and field that it is made from.</summary>
    private sealed record Draft<TMetric>(
        MetricMesh<TMetric> Mesh,
        SegmentGraph Graph,
        Zone[] Zones,
        IMetricField<TMetric> Field
    )
        where TMetric : struct, IMetric<TMetric>;
}
