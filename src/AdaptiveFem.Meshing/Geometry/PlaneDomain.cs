namespace AdaptiveFem.Meshing.Geometry;

/// <summary>
/// A plane domain. Loops may run either way: nesting tells outlines from holes. Regions and cuts may overlap other
/// loops, and then the one added later wins. A domain without loops is whatever its curves enclose, less the parts
/// marked by <see cref="AddHole"/>.
/// </summary>
public sealed class PlaneDomain
{
    internal List<Loop> Loops { get; } = [];

    /// <summary>The curves of a drawing, which part material from holes, and come in no order.</summary>
    internal List<Curve> Outlines { get; } = [];

    /// <summary>The curves that belong to no loop or outline.</summary>
    internal List<Curve> InnerCurves { get; } = [];

    /// <summary>The points that must become nodes.</summary>
    internal List<Point2> Points { get; private set; } = [];

    /// <summary>A point inside each part that is left out.</summary>
    internal List<Point2> Holes { get; } = [];

    /// <summary>A point inside each part that is named by one.</summary>
    internal List<RegionMark> Regions { get; } = [];

    /// <summary>The points that mark holes and regions.</summary>
    internal IEnumerable<Point2> Marks => Holes.Concat(Regions.Select(region => region.At));

    /// <summary>Whether a program made the curves, so that no gap between them is due to rounded input.</summary>
    internal bool IsExact { get; init; }

    /// <summary>How a file was read, where the user might have meant otherwise. Meshes carry these on.</summary>
    internal List<string> Notes { get; } = [];

    /// <summary>What to tell the user whose outlines or holes cross.</summary>
    internal string AdviceOnCrossing { get; init; } = "Move them apart, or let the later loop cut or name a region.";

    /// <summary>All curves: those of the loops, the outlines, and then the inner ones.</summary>
    internal IEnumerable<Curve> Curves => Loops.SelectMany(loop => loop.Curves).Concat(Outlines).Concat(InnerCurves);

    internal Box Bounds => Box.Around(Curve.Trace(Curves));

    /// <summary>Adds an outline or a hole: curves that each start where the last one ends.</summary>
    public PlaneDomain AddLoop(params IEnumerable<Curve> curves) => Add(new Loop([.. curves], Region: null));

    /// <summary>Adds a loop whose inside is meshed as a named region.</summary>
    public PlaneDomain AddRegion(string name, params IEnumerable<Curve> curves) => Add(new Loop([.. curves], name));

    /// <summary>Adds a loop whose inside is taken away. Unlike a hole, it may cross other loops.</summary>
    public PlaneDomain AddCut(params IEnumerable<Curve> curves) => Add(new Loop([.. curves], Region: null, Cuts: true));

    /// <summary>Names the region around a point, as far as curves bound it.</summary>
    public PlaneDomain NameRegion(string name, Point2 inside)
    {
        Regions.Add(new RegionMark(name, inside));
        return this;
    }

    /// <summary>Adds a curve that the mesh follows. It may end on other curves or cross them.</summary>
    public PlaneDomain AddCurve(Curve curve)
    {
        InnerCurves.Add(curve);
        return this;
    }

    /// <summary>Adds a point that becomes a node.</summary>
    public PlaneDomain AddPoint(Point2 point)
    {
        Points.Add(point);
        return this;
    }

    /// <summary>Leaves out the part around a point, as far as curves bound it.</summary>
    public PlaneDomain AddHole(Point2 inside)
    {
        Holes.Add(inside);
        return this;
    }

    /// <summary>A copy with more points, which shares all else with this domain.</summary>
    internal PlaneDomain WithPoints(IEnumerable<Point2> points)
    {
        var copy = (PlaneDomain)MemberwiseClone();
        copy.Points = [.. Points, .. points];
        return copy;
    }

    private PlaneDomain Add(Loop loop)
    {
        RequireClosed(loop.Curves);
        Loops.Add(loop);
        return this;
    }

    private static void RequireClosed(Curve[] curves)
    {
        if (curves.Length == 0)
            throw new InvalidInputException("A loop needs at least one curve.");

        double tolerance = Box.Around(Curve.Trace(curves)).Resolution;
        for (int i = 0; i < curves.Length; i++)
        {
            var end = curves[i].End;
            var nextStart = curves[(i + 1) % curves.Length].Start;
            double gap = (end - nextStart).Length;
            if (!(gap <= tolerance))
            {
                throw new InvalidInputException(
                    $"The loop is open: a curve ends at {end}, but the next starts at {nextStart}. "
                        + "Add a curve between the two."
                );
            }
        }
    }

    /// <summary>A point that names the part around it.</summary>
    /// <param name="Name">The name of the region.</param>
    /// <param name="At">The point.</param>
    /// <param name="MostArea">The limit on the part's triangles, perhaps infinite; null leaves it as it is.</param>
    internal sealed record RegionMark(string Name, Point2 At, double? MostArea = null);

    /// <summary>A closed chain of curves.</summary>
    /// <param name="Curves">The curves in order.</param>
    /// <param name="Region">The name of the region inside; null where nesting makes it an outline or a hole.</param>
    /// <param name="Cuts">Whether the inside is taken away, wherever the loop lies.</param>
    internal sealed record Loop(Curve[] Curves, string? Region, bool Cuts = false)
    {
        /// <summary>Whether nesting decides what the loop is.</summary>
        public bool IsPlain => Region is null && !Cuts;
    }
}
