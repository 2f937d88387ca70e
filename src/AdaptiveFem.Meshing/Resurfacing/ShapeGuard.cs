namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// Carries out only those edits after which the surface is still near the given one, both ways, and is not folded.
/// </summary>
/// <param name="surface">The surface that is edited.</param>
/// <param name="given">The surface as it was given.</param>
/// <param name="samples">Points of that one.</param>
/// <param name="toleranceAt">The distance allowed near a point of the edited one.</param>
internal sealed class ShapeGuard(
    EditableSurface surface,
    ReferenceSurface given,
    ShapeSamples samples,
    Func<int, double> toleranceAt
)
{
    /// <summary>No edit bends the surface by over 110 degrees at an edge, unless it was as sharp before.</summary>
    private const double FoldCosine = -0.34;

    /// <summary>
    /// An edge that was sharper than that may lose this much of its cosine, as rounding and sliding cost.
    /// </summary>
    private const double FoldSlack = 1e-3;

    /// <summary>
    /// A triangle of more tolerances across could stray far between the samples, if it is not searched.
    /// </summary>
    private const double WidestSampled = 48;

    private readonly List<int> _added = [];

    /// <summary>Whether wide triangles are searched all over, which takes several times as long.</summary>
    public bool IsThorough { get; init; }

    /// <summary>The cosine of the sharpest bend at the sides of an edit's old triangles.</summary>
    public double SharpestBendBefore(SurfaceEdit edit) =>
        SharpestBend(edit.Old.ConvertAll(old => surface[old]), edit.Old);

    /// <param name="edit">The edit.</param>
    /// <param name="bendBefore">
    /// Gives <see cref="SharpestBendBefore"/>, where the edit has moved a point already.
    /// </param>
    public bool TryApply(SurfaceEdit edit, Func<double>? bendBefore = null)
    {
        if (!samples.TryPlan(edit, mayFail: true) || !edit.New.TrueForAll(IsNearGiven))
            return false;

        double bend = SharpestBend(edit.New, edit.Old);
        if (bend < FoldCosine && bend < (bendBefore?.Invoke() ?? SharpestBendBefore(edit)) - FoldSlack)
            return false;

        if (IsThorough && edit.New.Exists(StraysBetweenSamples))
            return false;

        Replace(edit);
        return true;
    }

    /// <summary>Carries out an edit that leaves the shape as it is.</summary>
    public void Apply(SurfaceEdit edit)
    {
        samples.TryPlan(edit, mayFail: false);
        Replace(edit);
    }

    private void Replace(SurfaceEdit edit)
    {
        edit.Old.ForEach(surface.Remove);
        _added.Clear();
        foreach (var triangle in edit.New)
            _added.Add(surface.Add(triangle));
        samples.HandOver(edit, _added);
    }

    /// <summary>
    /// Its corners are on the given surface, so it strays most at its centre or the middle of a side.
    /// </summary>
    private bool IsNearGiven(MeshTriangle triangle)
    {
        var shape = surface.ShapeOf(triangle);
        double tolerance = ToleranceOf(triangle);
        if (!given.IsNear(shape.Centre, tolerance, triangle.Patch, shape.Normal.Unit))
            return false;

        var halfSide = (shape.B - shape.A) / 2;
        return halfSide.Length <= tolerance
            || given.IsNear(shape.A + halfSide, tolerance, triangle.Patch, normal: default);
    }

    private bool StraysBetweenSamples(MeshTriangle triangle)
    {
        var shape = surface.ShapeOf(triangle);
        double tolerance = ToleranceOf(triangle);
        bool isWide = shape.Bounds.Diagonal > WidestSampled * tolerance;
        return isWide && new DistanceAudit(given, tolerance).PlaceTooFar(shape) is not null;
    }

    private double ToleranceOf(MeshTriangle triangle) =>
        Math.Min(toleranceAt(triangle.A), Math.Min(toleranceAt(triangle.B), toleranceAt(triangle.C)));

    /// <summary>Over all sides of some triangles, with each other and with the surface less some of its own.</summary>
    private double SharpestBend(List<MeshTriangle> triangles, List<int> absent)
    {
        double sharpest = 1;
        foreach (var triangle in triangles)
        {
            var normal = surface.ShapeOf(triangle).Normal.Unit;
            foreach (int corner in (ReadOnlySpan<int>)[triangle.A, triangle.B, triangle.C])
            {
                if (Beyond(triangle.From(corner), triangles, absent) is { } beyond)
                    sharpest = Math.Min(sharpest, normal.Dot(surface.ShapeOf(beyond).Normal.Unit));
            }
        }

        return sharpest;
    }

    /// <summary>The triangle of the same patch that runs along a triangle's side AB the other way.</summary>
    private MeshTriangle? Beyond(MeshTriangle triangle, List<MeshTriangle> present, List<int> absent)
    {
        bool IsBeyond(MeshTriangle other) =>
            other.Has(triangle.B) && other.From(triangle.B).B == triangle.A && other.Patch == triangle.Patch;

        foreach (var other in present)
        {
            if (IsBeyond(other))
                return other;
        }

        foreach (int other in surface.TrianglesAt(triangle.B))
        {
            if (IsBeyond(surface[other]) && !absent.Contains(other))
                return surface[other];
        }

        return null;
    }
}
