using AdaptiveFem.Formats.Results;
using AdaptiveFem.Reports.Pictures;
using AdaptiveFem.Reports.Sketches;
using AdaptiveFem.Solver.Elements;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Reports;

/// <summary>Chooses the pictures for a result, and what part of the mesh each shows.</summary>
internal static class Gallery
{
    /// <summary>Inner boundaries that span less than this share of the domain get a close-up.</summary>
    private const double SmallShare = 0.25;

    /// <summary>In a domain this many times its size a body would be a dot, so even the wide view is cropped.</summary>
    private const double VastDomain = 20;

    /// <summary>The margin around such a body in the wide view, in its own diagonals.</summary>
    private const double WideMargin = 2;

    /// <summary>The margin around a body in its close-up.</summary>
    private const double CloseMargin = 0.08;

    /// <summary>Each picture is made when it is called for, so that several can be made side by side.</summary>
    public static IEnumerable<Func<Figure>> Of(Outcome outcome)
    {
        var map = outcome.Last?.Field.Space.Map ?? CellMap.Straight(outcome.Mesh);
        var ofMesh = outcome.Mesh.Kind == MeshKind.Plane ? InPlane(outcome, map) : InSpace(outcome, map);
        var plots = (outcome.Findings?.Plots ?? []).Select(ChartOf);
        return Profiles(outcome).Concat(plots).Concat(ofMesh).Concat(Convergence(outcome));

        Func<Figure> ChartOf(NamedPlot plot) => () => PanelChart.Of(plot, outcome.Summary.Title);
    }

    public static IEnumerable<Func<Figure>> Of(PolarSummary polar) =>
        PolarChart.Of(polar) is { } chart ? [() => chart] : [];

    /// <summary>Each quantity along the walls, on the first and the final mesh.</summary>
    private static IEnumerable<Func<Figure>> Profiles(Outcome outcome)
    {
        if (outcome is not { First: { } first, Last: { } last })
            yield break;

        var body = last.Findings.Body ?? outcome.Mesh.Bounds;
        foreach (var (onFirst, onLast) in first.Findings.Profiles.Zip(last.Findings.Profiles))
        {
            var chart = new ProfileChart(outcome.Summary.Title, onLast);
            if (first != last)
                chart.AddFirstMesh(onFirst, first.Mesh.NodeCount);
            yield return () => chart.Finish(last.Mesh.NodeCount, body);
        }
    }

    private static IEnumerable<Func<Figure>> Convergence(Outcome outcome)
    {
        if (outcome.Findings is not { } findings)
            yield break;

        var steps = outcome.Summary.Steps;
        if (steps[^1].WorstOutputRatio is not null)
        {
            yield return () => ConvergenceChart.OfOutputs("convergence", outcome.Summary, findings.ErrorMeasure);
            yield break;
        }

        List<ErrorCurve> curves = [new("estimate", [.. steps.Select(step => (step.Unknowns, step.Estimate))])];
        if (steps[0].Error is not null)
            curves.Add(new("true error", [.. steps.Select(step => (step.Unknowns, step.Error ?? 0))]));
        yield return () => ConvergenceChart.Of("convergence", outcome.Summary, findings.ErrorMeasure, curves);
    }

    private static IEnumerable<Func<Figure>> InPlane(Outcome outcome, CellMap map)
    {
        string title = outcome.Summary.Title;
        var body = outcome.Findings?.Body ?? SmallBodies(outcome.Mesh);
        var wideView = WideView(ShownBounds.Of(map), body);

        if (SketchOf(outcome) is { } sketch)
            yield return () => new PlaneSketch(sketch, map).ToFigure(title);
        if (outcome.Findings?.Shown is { } field)
            yield return () =>
                PlanePictures.OfField(field, title, outcome.Findings.Body is null ? wideView : outcome.Focus);

        var closeUp = body?.Grown(CloseMargin * body.Value.Diagonal);
        yield return () => PlanePictures.OfMesh(map, title, wideView, closeUp);
    }

    private static IEnumerable<Func<Figure>> InSpace(Outcome outcome, CellMap map)
    {
        string title = outcome.Summary.Title;
        if (SketchOf(outcome) is { } sketch)
            yield return () => new SolidSketch(sketch, map).ToFigure(title);
        if (outcome.Findings?.Shown is { } field)
            yield return () => SpacePictures.OfField(field, title);
        yield return () => SpacePictures.OfMesh(map, title);
        if (outcome.Mesh.Kind == MeshKind.Volume)
            yield return () => QualityChart.Of(title, outcome.Summary.Mesh.Quality.Histogram);
    }

    private static Sketch? SketchOf(Outcome outcome) =>
        outcome.Findings is { } findings ? findings.Sketch : GeometrySketch.Of(outcome.Mesh);

    private static Box WideView(Box whole, Box? body) =>
        body is { } box && whole.Diagonal > VastDomain * box.Diagonal ? box.Grown(WideMargin * box.Diagonal) : whole;

    /// <summary>
    /// The box around all boundaries that stay clear of the outline, if it is small enough for a close-up.
    /// </summary>
    private static Box? SmallBodies(Mesh mesh)
    {
        var loops = new DisjointSets(mesh.NodeCount);
        for (int facet = 0; facet < mesh.FacetCount; facet++)
            loops.Join(mesh.Facet(facet)[0], mesh.Facet(facet)[1]);

        int leftmost = mesh.FacetCorners.MinBy(node => mesh.Points[node].X);
        int outline = loops.Find(leftmost);
        var innerNodes = mesh.FacetCorners.Where(node => loops.Find(node) != outline);
        Point3[] inner = [.. innerNodes.Select(node => mesh.Points[node])];
        if (inner.Length == 0)
            return null;

        var box = Box.Around(inner);
        return box.Diagonal < SmallShare * mesh.Bounds.Diagonal ? box : null;
    }
}
