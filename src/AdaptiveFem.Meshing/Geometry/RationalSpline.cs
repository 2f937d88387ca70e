namespace AdaptiveFem.Meshing.Geometry;

/// <summary>A smooth run of spans of a B-spline with weights and any knots: a NURBS curve, as CAD has it.</summary>
internal sealed class RationalSpline : Curve
{
    /// <summary>A span can bend both ways, or be half a circle, so it needs a few stations.</summary>
    private const int LeastPiecesPerSpan = 8;

    /// <summary>A spline that turns by more radians at a knot has a corner there: 0.06 degrees.</summary>
    private const double LeastCornerTurn = 1e-3;

    /// <summary>The direction at the end of a span is taken over this share of it.</summary>
    private const double DirectionStep = 1e-5;

    private readonly Definition _spline;

    /// <summary>For each span, the index of the knot at which it starts.</summary>
    private readonly int[] _spans;

    /// <summary>Each span takes an equal part of the parameter, so that uneven knots cost no accuracy.</summary>
    private RationalSpline(Definition spline, int[] spans)
    {
        _spline = spline;
        _spans = spans;
    }

    internal override double[] Stations =>
        field ??= Evenly(_spans.Length * Math.Max(LeastPiecesPerSpan, DefaultPieces / _spans.Length));

    /// <summary>The curves from each corner of a spline to the next. Straight spans become lines.</summary>
    /// <param name="degree">From 1 to <see cref="SplineBasis.MostDegree"/>.</param>
    /// <param name="knots">In rising order, and degree + 1 more than there are control points.</param>
    /// <param name="controls">The control points.</param>
    /// <param name="weights">A positive weight for each.</param>
    /// <param name="name">The name of the curves.</param>
    public static List<Curve> SmoothRuns(int degree, double[] knots, Point2[] controls, double[] weights, string name)
    {
        var spline = new Definition(new SplineBasis(degree, knots), controls, weights);
        var runs = new List<List<int>>();
        for (int span = degree; span < controls.Length; span++)
        {
            if (knots[span + 1] == knots[span] || spline.IsPoint(span))
                continue;

            if (runs is [.., var last] && spline.RunsOn(last[^1], span))
                last.Add(span);
            else
                runs.Add([span]);
        }

        return runs.ConvertAll<Curve>(run =>
            spline.IsStraight(run[0])
                ? new Line(spline.At(run[0], 0), spline.At(run[0], 1)) { Name = name }
                : new RationalSpline(spline, [.. run]) { Name = name }
        );
    }

    public override Point2 At(double t)
    {
        double position = Math.Clamp(t, 0, 1) * _spans.Length;
        int span = Math.Min((int)position, _spans.Length - 1);
        return _spline.At(_spans[span], position - span);
    }

    private sealed record Definition(SplineBasis Basis, Point2[] Controls, double[] Weights)
    {
        /// <summary>The point at a share of the way through a span.</summary>
        public Point2 At(int span, double share)
        {
            Span<double> values = stackalloc double[SplineBasis.MostDegree + 1];
            int first = Basis.EvaluateIn(span, double.Lerp(Basis.Knots[span], Basis.Knots[span + 1], share), values);

            // Offsets round less than positions far from the origin.
            Point2 offset = default;
            double totalWeight = 0;
            for (int i = 0; i <= Basis.Degree; i++)
            {
                double weight = values[i] * Weights[first + i];
                offset += weight * (Controls[first + i] - Controls[first]);
                totalWeight += weight;
            }

            return Controls[first] + offset / totalWeight;
        }

        public bool IsPoint(int span) => !ControlsOf(span).ContainsAnyExcept(Controls[span]);

        public bool IsStraight(int span)
        {
            var controls = ControlsOf(span);
            double rounding = Box.Around(controls[0], controls[^1]).Resolution;
            foreach (var control in controls)
            {
                if (control.DistanceToSegment(controls[0], controls[^1]) > rounding)
                    return false;
            }

            return true;
        }

        /// <summary>Whether a bent span follows another without a corner or a jump.</summary>
        public bool RunsOn(int before, int after)
        {
            if (IsStraight(before) || IsStraight(after) || after - before > Basis.Degree)
                return false;

            var arriving = At(before, 1) - At(before, 1 - DirectionStep);
            var leaving = At(after, DirectionStep) - At(after, 0);
            return Math.Abs(arriving.AngleTo(leaving)) < LeastCornerTurn;
        }

        private ReadOnlySpan<Point2> ControlsOf(int span) => Controls.AsSpan(span - Basis.Degree, Basis.Degree + 1);
    }
}
