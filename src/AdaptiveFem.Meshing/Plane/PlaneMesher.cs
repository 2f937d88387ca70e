using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>Fills a plane domain with triangles.</summary>
public sealed class PlaneMesher : IMesher
{
    private const int MostPasses = 5;

    private readonly CurveNetwork _network;
    private readonly Sketch _sketch;
    private readonly Triangulation _coarse;
    private readonly bool[] _inDomain;

    /// <summary>Checks and prepares a domain, which can then be meshed at any size.</summary>
    /// <exception cref="InvalidInputException">Curves cross, or enclose nothing.</exception>
    public PlaneMesher(PlaneDomain domain)
    {
        _network = new CurveNetwork(domain);
        _sketch = new Sketch(_network.Edges);
        if (_sketch.Crossing() is var (place, first, second))
        {
            string curves = first != second ? $"The curves '{first}' and '{second}' cross" : first == Curve.DefaultName ? "Two curves cross" : $"The curve '{first}' crosses itself";
            throw new InvalidInputException($"{curves} at {place}. Curves may only meet where one of them ends.");
        }

        var outline = new Outline(_network, [.. _network.Edges.Select(edge => edge.Curve.Stations.ToList())]);
        _coarse = outline.Triangulate().Mesh;
        _inDomain = new bool[_network.Edges.Count];
        foreach (int twin in _coarse.Twin.AsSpan(0, 3 * _coarse.TriangleCount))
        {
            if (twin < 0) _inDomain[outline.Segments[~twin / 2].Edge] = true;
        }
    }

    /// <inheritdoc/>
    public Mesh Generate(MeshOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new MeshOptions();
        options.Validate();
        return Generate(new IsotropicField(options.SizeOr(_network.Bounds.Diagonal)), options, cancellation);
    }

    /// <summary>The kernel for any metric: nodes on the curves, their triangulation, the front, and improvement.</summary>
    internal Mesh Generate<TMetric>(IMetricField<TMetric> field, MeshOptions options, CancellationToken cancellation) where TMetric : struct, IMetric<TMetric>
    {
        int expected = options.InteriorFromBoundary ? 0 : NodeForecast.Within(NodeForecast.Of(_coarse, field), options.MaxNodes);
        for (int pass = 1; ; pass++)
        {
            var (parameters, onCurves) = new CurveSpacing<TMetric>(field, _sketch, options).Place(_network.Edges, _inDomain);
            var outline = new Outline(_network, parameters);
            var (mesh, regions) = outline.Triangulate();
            if (mesh.PointCount > options.MaxNodes) throw new NodeLimitException(Math.Max(expected, mesh.PointCount), options.MaxNodes);
            mesh.Reserve(mesh.PointCount + expected);

            var inside = options.InteriorFromBoundary && Spacing(outline) is IMetricField<TMetric> spacing ? spacing : field;
            var work = new MetricMesh<TMetric>(mesh, inside, onCurves);
            new Front<TMetric>(work, options).Advance(cancellation);

            // The front grades away from small sizes that it has met. A dip that it met too late takes another pass.
            if (pass < MostPasses && !inside.IsGraded && Dips(work, options.Gradation) is { } dips)
            {
                field = new LimitedField<TMetric>(field, dips);
                continue;
            }

            Improver.Improve(work, options, cancellation);
            return PlaneExport.ToMesh(work, outline, regions);
        }
    }

    /// <summary>The points whose neighbours' sizes are well beyond the gradation, or null if there are none.</summary>
    internal static SizeSources? Dips<TMetric>(MetricMesh<TMetric> work, double gradation) where TMetric : struct, IMetric<TMetric>
    {
        var (mesh, metrics, dips) = (work.Mesh, work.Metrics, new SortedSet<int>());
        for (int edge = 0; edge < 3 * mesh.TriangleCount; edge++)
        {
            int low = mesh.Origin[edge], high = mesh.Target(edge);
            if (metrics[high].Size > metrics[low].Size + 1.6 * gradation * metrics[low].Distance(mesh.Points[high] - mesh.Points[low])) dips.Add(low);
        }

        return dips.Count == 0 ? null : new SizeSources(dips.Select(point => ((Point3)mesh.Points[point], metrics[point].Size)), gradation);
    }

    private static BoundarySpacing Spacing(Outline outline) => new([.. outline.Segments.Select(segment => (segment.Chord.Start, segment.Chord.Length))]);
}
