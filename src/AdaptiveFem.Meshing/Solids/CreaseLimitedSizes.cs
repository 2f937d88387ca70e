using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// The sizes on a polyhedron's surface: those asked for, held down near short creases. A crease stays in the mesh
/// however short it is, so the cells next to it must not be much larger.
/// </summary>
internal sealed class CreaseLimitedSizes
{
    /// <summary>The size at the middle of a crease is at most so many times its length.</summary>
    private const double SizePerCreaseLength = 2;

    /// <summary>No crease lowers the size below this share of the one asked for: that trades shape for nodes.</summary>
    private const double LeastShare = 0.15;

    /// <summary>Sizes grow away from a crease at least this fast, so that it refines only what is near.</summary>
    private const double LeastGradation = 0.5;

    private readonly SizeField _field;
    private readonly SizeSources _limits;

    public CreaseLimitedSizes(
        BoundarySurface surface,
        List<int> creases,
        SizeField field,
        double gradation,
        StageTracker tracker
    )
    {
        var sources = new List<(Point3 At, double Size)>();
        int hint = 0;
        foreach (int crease in creases)
        {
            tracker.Step();
            var middle = surface.PointOn(crease, 0.5);
            double leastSize = LeastShare * field.CheckedAt(middle, dimension: 3, ref hint);
            double size = Math.Max(SizePerCreaseLength * surface.LengthOf(crease), leastSize);
            sources.Add((middle, size));
        }

        _field = field;
        _limits = new SizeSources(sources, Math.Max(gradation, LeastGradation));
    }

    /// <summary>The size at a point; <paramref name="hint"/> speeds up the next call nearby.</summary>
    public double At(Point3 point, ref int hint) =>
        _limits.Limit(point, _field.CheckedAt(point, dimension: 3, ref hint));
}
