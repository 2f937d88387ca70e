using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Surface;

/// <summary>An isotropic size on a surface, seen from its chart.</summary>
/// <param name="stretch">The root of the first fundamental form.</param>
/// <param name="size">The size on the surface.</param>
internal readonly struct SurfaceMetric(Symmetric2 stretch, double size) : IMetric<SurfaceMetric>
{
    private readonly Symmetric2 _stretch = stretch;

    public static bool IsIsotropic => false;

    public double Size => size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SurfaceMetric Mean(in SurfaceMetric a, in SurfaceMetric b) => new(0.5 * (a._stretch + b._stretch), 0.5 * (a.Size + b.Size));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SurfaceMetric Mean(in SurfaceMetric a, in SurfaceMetric b, in SurfaceMetric c) => new(1.0 / 3 * (a._stretch + b._stretch + c._stretch), (a.Size + b.Size + c.Size) * (1.0 / 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point2 ToUnit(Point2 offset) => (1 / size) * (_stretch * offset);

    public Point2 FromUnit(Point2 unit) => size * (_stretch.Inverse * unit);

    public double Distance(Point2 offset) => (_stretch * offset).Length;

    public SurfaceMetric Capped(double most) => new(_stretch, double.MinNative(size, most));
}

/// <summary>The sizes on one chart: those asked for, held down by curvature and by size sources in space.</summary>
internal sealed class ChartField : IMetricField<SurfaceMetric>
{
    /// <summary>Curvature alone takes the size down to this share, which bounds the refinement at the tip of a cone.</summary>
    private const double LeastShare = 1.0 / 16;

    private readonly Chart _chart;
    private readonly SizeField _sizes;
    private readonly double _turn, _deviation;
    private readonly bool _isCurved;

    public ChartField(Chart chart, SizeField sizes, MeshOptions options)
    {
        (_chart, _sizes, _turn, _deviation) = (chart, sizes, options.TurnRadians, options.Deviation ?? double.PositiveInfinity);
        int hint = 0;
        _isCurved = chart.Geometry.Samples.Where((_, i) => i % 5 == 0)
            .Any(uv => sizes.Checked(chart.Geometry.At(uv), 3, ref hint) is var size && ByCurvature(chart.Geometry.Curvature(uv), 1.5 * size) < 1.5 * size);
    }

    public bool IsGraded => _sizes.IsGraded && !_isCurved;

    public List<SizeSources> Limits { get; } = [];

    public SurfaceMetric At(Point2 point, ref int hint)
    {
        var (at, form) = _chart.Measure(point);
        double size = _sizes.Checked(at, 3, ref hint);
        if (_isCurved) size = ByCurvature(_chart.Geometry.Curvature(_chart.ToParameters(point)), size);
        foreach (var limit in Limits) size = limit.Limit(at, size);
        return new(form.Root, size);
    }

    /// <summary>A triangle of side h strays h^2 k / 6 from a sphere; the factor below leaves room for sides 40% too long.</summary>
    public double ByCurvature(double curvature, double size) => !(curvature > 0) ? size
        : Math.Min(Math.Clamp(_turn / curvature, LeastShare * size, size), Math.Max(_deviation, Math.Sqrt(3 * _deviation / curvature)));
}
