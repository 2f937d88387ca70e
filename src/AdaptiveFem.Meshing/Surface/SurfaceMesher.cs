using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Surface;

/// <summary>Covers parametric patches with one conforming, consistently oriented mesh of triangles. Every node lies on its patch.</summary>
public sealed class SurfaceMesher : IMesher
{
    private readonly Chart[] _charts;
    private readonly Seams _seams;

    /// <summary>Checks the patches and finds where they meet.</summary>
    /// <exception cref="InvalidInputException">A patch folds over, or patches do not meet.</exception>
    public SurfaceMesher(params IEnumerable<Patch> patches)
    {
        PatchGeometry[] geometries = [.. patches.Select(patch => new PatchGeometry(patch))];
        if (geometries.Length == 0) throw new InvalidInputException("A surface needs at least one patch.");
        Bounds = geometries.Aggregate(Box.Empty, (box, geometry) => box.With(geometry.Bounds));
        Bounds.RequireWorkableScale();
        foreach (var geometry in geometries) geometry.RequireUnfolded();
        _charts = [.. geometries.SelectMany(Chart.Of)];
        _seams = new Seams(_charts, Bounds);
    }

    internal Box Bounds { get; }

    /// <inheritdoc/>
    public Mesh Generate(MeshOptions? options = null, CancellationToken cancellation = default) => Generate((options ?? new()).Validate(), out _, cancellation);

    /// <summary>The mesh, and for each triangle the number of the smooth piece that it lies on.</summary>
    internal Mesh Generate(MeshOptions options, out int[] pieces, CancellationToken cancellation)
    {
        var fields = _charts.ToDictionary(chart => chart, chart => new ChartField(chart, options.SizeOr(Bounds.Diagonal), options));
        double[] expected = [.. _charts.Select(chart => chart.Plane.Forecast(fields[chart]))];
        NodeForecast.Within(expected.Sum(), options.MaxNodes);
        for (int pass = 1; ; pass++)
        {
            var nodes = new SeamNodes(_seams, fields, options);
            foreach (var field in fields.Values) field.Limits.Add(nodes.Sources);
            var works = new MetricMesh<SurfaceMetric>[_charts.Length];
            Workers.Each(works.Length, i =>
            {
                var mesh = nodes.Outlines[_charts[i]].Triangulate().Mesh;
                mesh.Reserve(mesh.PointCount + NodeForecast.Within(expected[i], options.MaxNodes));
                new Front<SurfaceMetric>(works[i] = new(mesh, fields[_charts[i]]), options).Advance(cancellation);
            });

            var dips = works.Zip(_charts).Where(pair => pass < PlaneMesher.MostPasses && !pair.First.Field.IsGraded)
                .SelectMany(pair => pair.First.Dips(options.Gradation).Select(dip => (pair.Second.At(dip.At), dip.Size))).ToList();
            if (dips.Count > 0)
            {
                var limit = new SizeSources(dips, options.Gradation);
                foreach (var field in fields.Values) field.Limits.Add(limit);
                continue;
            }

            Workers.Each(works.Length, i => Improver.Improve(works[i], options, cancellation));
            var joined = Join(nodes, works, out pieces);
            return joined.NodeCount <= options.MaxNodes ? joined : throw new NodeLimitException(joined.NodeCount, options.MaxNodes);
        }
    }

    private static void RequireSound(Mesh mesh, int seamNodes)
    {
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            var nodes = mesh.Cell(cell);
            for (int corner = 0; corner < 3; corner++)
            {
                int a = nodes[(corner + 1) % 3], b = nodes[(corner + 2) % 3], other = mesh.CellNeighbours[3 * cell + corner];
                if (a >= seamNodes || b >= seamNodes) continue;
                if (a == b || (other >= 0 && mesh.CellNeighbours.AsSpan(3 * other, 3).Count(cell) != 1))
                    throw new InvalidInputException($"The mesh is too coarse to close the surface at {mesh.Points[a]}. Ask for a smaller size or turn.");
                if (other >= 0 && mesh.Normal(nodes).Unit.Dot(mesh.Normal(mesh.Cell(other)).Unit) < -0.9999)
                    throw new InvalidInputException($"The surface lies on itself at {mesh.Points[a]}. Check that no patch is given twice or runs around more than once.");
            }
        }
    }

    private Mesh Join(SeamNodes nodes, MetricMesh<SurfaceMetric>[] works, out int[] pieces)
    {
        var (points, sizes, corners, charts) = (new List<Point3>(nodes.Points), nodes.Points.ConvertAll(_ => double.MaxValue), new List<int>(), new List<int>());
        foreach (var (index, work) in works.Index())
        {
            var (mesh, chart, nodeOf) = (work.Mesh, _charts[index], new int[work.Mesh.PointCount]);
            int[] inner = Array.FindAll(mesh.UsedPoints(), point => !mesh.Pinned[point]);
            for (int i = 0; i < inner.Length; i++) nodeOf[inner[i]] = points.Count + i;
            points.AddRange(Workers.Map(inner.Length, i => chart.At(mesh.Points[inner[i]])));
            sizes.AddRange(Workers.Map(inner.Length, i => work.Metrics[inner[i]].Size));
            for (int edge = 0; edge < 3 * mesh.TriangleCount; edge++)
            {
                if (mesh.Twin[edge] >= 0 || mesh.Region[edge / 3] == Triangulation.Removed) continue;
                var (a, b) = nodes.Ends(chart, ~mesh.Twin[edge] / 2);
                int node = nodeOf[mesh.Origin[edge]] = ~mesh.Twin[edge] % 2 == 0 ? a : b;
                sizes[node] = Math.Min(sizes[node], work.Metrics[mesh.Origin[edge]].Size);
            }

            for (int edge = 0; edge < 3 * mesh.TriangleCount; edge++)
            {
                if (mesh.Region[edge / 3] != Triangulation.Removed) corners.Add(nodeOf[mesh.Origin[edge]]);
            }

            charts.AddRange(Enumerable.Repeat(index, corners.Count / 3 - charts.Count));
        }

        string[] names = [.. _charts.Select(chart => chart.Geometry.Patch.Name).Distinct()];
        int[] regionOf = [.. _charts.Select(chart => Array.IndexOf(names, chart.Geometry.Patch.Name))];
        pieces = [.. charts];
        var joined = Mesh.Surface([.. points], new Shells(new Mesh(MeshKind.Surface, [.. points], [.. corners])).Oriented(), Array.ConvertAll(pieces, piece => regionOf[piece]), names, [.. sizes]);
        RequireSound(joined, nodes.Points.Count);
        return joined;
    }
}
