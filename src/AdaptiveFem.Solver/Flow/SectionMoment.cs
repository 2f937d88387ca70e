namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// A second value of the moment coefficient, which measures the error of that from the pressure on the skin. It comes
/// from the <see cref="MomentumBalance"/>, tested with a turn of the section that fades out across a ring of air.
/// </summary>
internal sealed class SectionMoment
{
    /// <summary>
    /// The ring's outer radius over its inner, which just holds the section. The value is a choice: a narrow ring spans
    /// too few cells, and a wide one gives the errors of coarse cells a long arm.
    /// </summary>
    private const double RingRatio = 4;

    private readonly Point3[] _points;
    private readonly Point2 _pivot;
    private readonly Point2 _ringCentre;
    private readonly double _innerRadius;

    /// <summary>The turn that gives a moment as a coefficient. It is negative, since nose up is clockwise.</summary>
    private readonly double _angle;

    private readonly Point2[] _motionAtNodes;

    private SectionMoment(Mesh mesh, WingSection section)
    {
        _points = mesh.Points;
        _pivot = section.MomentCentre;
        _ringCentre = section.BoundsWithTails.Centre.XY;
        _innerRadius = section.BoundsWithTails.Diagonal / 2;
        _angle = -2 / (section.Chord * section.Chord);
        _motionAtNodes = Array.ConvertAll(_points, point => MotionAt(point.XY));
    }

    /// <summary>Cm from the balance of momentum, corrected by its adjoint.</summary>
    /// <param name="flow">The flow.</param>
    /// <param name="shocks">The window on its shocks; null if it has none.</param>
    /// <param name="section">Gives the reference chord and the moment's centre.</param>
    public static CorrectedLoad Of(DiscreteFlow flow, ShockWindow? shocks, WingSection section)
    {
        var turn = new SectionMoment(flow.Grid.Mesh, section);
        var balance = new MomentumBalance(flow, turn.MeanMotion);
        double fromShocks = shocks?.WithLayers().Balance(turn.MeanMotion).Source ?? 0;
        return new WeightedResiduals(flow, balance.InflowByUnknowns).Correct(balance.Inflow + fromShocks);
    }

    /// <summary>Rises from 0 to 1 with no slope or curvature at its ends, which keeps the adjoint smooth.</summary>
    private static double SmootherStep(double t) => t * t * t * (10 - 15 * t + 6 * t * t);

    /// <summary>The test field: the whole turn inside the ring, and none outside it.</summary>
    private Point2 MotionAt(Point2 point)
    {
        double radius = (point - _ringCentre).Length / _innerRadius;
        double shareOfRingBeyond = Math.Clamp((RingRatio - radius) / (RingRatio - 1), 0, 1);
        return _angle * SmootherStep(shareOfRingBeyond) * (point - _pivot).Left;
    }

    /// <summary>Along the edge between two nodes, by Simpson's rule.</summary>
    private Point2 MeanMotion(int from, int to)
    {
        var middle = 0.5 * (_points[from] + _points[to]).XY;
        return (_motionAtNodes[from] + _motionAtNodes[to] + 4 * MotionAt(middle)) / 6;
    }
}
