using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>Moves the points of a surface on the given one: freely, or along the line that runs through them.</summary>
internal sealed class PointMoves(
    EditableSurface surface,
    ReferenceSurface given,
    FeatureLines lines,
    LocalScales scales,
    ShapeGuard guard
)
{
    /// <summary>A point whose triangles all have angles above this sine, 40 degrees, is left alone.</summary>
    private const double GoodSine = 0.64;

    /// <summary>A move must raise the smallest sine by this much, since it makes work for the next sweep.</summary>
    private const double LeastGain = 0.01;

    /// <summary>
    /// A place to move to lies near the edited surface, and so within this many tolerances of the given one.
    /// </summary>
    private const double FootReach = 3;

    /// <summary>The shares of the way to the middle of its neighbours at which a point is tried.</summary>
    private static readonly double[] s_steps = [1, 0.4];

    private readonly SurfaceEdit _edit = new(surface);

    /// <summary>
    /// Moves a point toward the middle of its neighbours, if that raises the smallest angle around it.
    /// </summary>
    public bool TryRelax(int point)
    {
        if (!TryPlan(point) || _edit.OldLeastSine > GoodSine)
            return false;

        var shift = MiddleAround(point) - surface.Points[point];
        double sineToBeat = _edit.OldLeastSine + LeastGain;
        return Array.Exists(s_steps, step => TryMove(point, surface.Points[point] + step * shift, sineToBeat));
    }

    /// <summary>Moves a point by a vector, if that raises the smallest angle around it.</summary>
    public bool TryShift(int point, Point3 shift) =>
        TryPlan(point) && TryMove(point, surface.Points[point] + shift, _edit.OldLeastSine + LeastGain);

    /// <summary>Puts the middle of a split edge on the given surface, if the shape allows it.</summary>
    public void Project(int point)
    {
        if (TryPlan(point))
            TryMove(point, surface.Points[point], sineToBeat: _edit.OldLeastSine / 2);
    }

    private bool IsOnLine(int point) => lines.NeighboursOf(point).Count > 0;

    private bool TryPlan(int point)
    {
        if (IsOnLine(point) && !lines.RunsThrough(point))
            return false;

        _edit.Replace(surface.TrianglesAt(point));
        foreach (int old in _edit.Old)
            _edit.New.Add(surface[old].From(point));
        return true;
    }

    private Point3 MiddleAround(int point)
    {
        if (lines.NeighboursOf(point) is [int behind, int ahead])
            return (surface.Points[behind] + surface.Points[ahead]) / 2;

        Point3 sum = default;
        foreach (var triangle in _edit.New)
            sum += surface.Points[triangle.B] - surface.Points[point];

        // Only the part along the surface counts, or a curved one would shrink out of reach.
        var normal = NormalOfPlan();
        var shift = sum / _edit.New.Count;
        return surface.Points[point] + shift - shift.Dot(normal) * normal;
    }

    private Point3 NormalOfPlan()
    {
        Point3 sum = default;
        foreach (var triangle in _edit.New)
            sum += surface.ShapeOf(triangle).Normal;
        return sum.Unit;
    }

    private bool TryMove(int point, Point3 target, double sineToBeat)
    {
        // The search for the foot is costly, and changes the angles little.
        var origin = surface.Points[point];
        if (!(With(point, target, () => _edit.NewLeastSine) > sineToBeat))
            return false;

        double reach = FootReach * scales.ToleranceAt(point);
        var foot = IsOnLine(point)
            ? lines.FootOf(target, reach)
            : given.FootOf(target, reach, _edit.New[0].Patch, NormalOfPlan());
        if (foot is not { } place || place == origin)
            return false;

        surface.Points[point] = place;
        double BendBefore() => With(point, origin, () => guard.SharpestBendBefore(_edit));

        bool moved = _edit.NewLeastSine > sineToBeat && guard.TryApply(_edit, BendBefore);
        if (!moved)
            surface.Points[point] = origin;
        return moved;
    }

    /// <summary>What a measure gives while a point is at another place.</summary>
    private double With(int point, Point3 place, Func<double> measure)
    {
        var present = surface.Points[point];
        surface.Points[point] = place;
        double value = measure();
        surface.Points[point] = present;
        return value;
    }
}
