using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Closes the gaps of a drawing. An end that meets no other is moved, within a tolerance, to another loose end, or else
/// to any end, or else onto a curve. Ends that meet already stay, so no tolerance changes a tidy drawing.
/// </summary>
internal sealed class LooseEnds
{
    /// <summary>Ends within this share of the tolerance meet already, and differ by rounding.</summary>
    private const double MeetingShare = 1e-3;

    /// <summary>Curves with the same ends are compared at these parameters.</summary>
    private static readonly double[] s_comparedParameters = [0.25, 0.5, 0.75];

    private readonly double _tolerance;
    private readonly Point3[] _joints;

    /// <summary>Where each joint is moved to.</summary>
    private readonly Point2[] _targets;
    private readonly List<JoinedCurve> _curves;
    private readonly bool[] _isLoose;
    private readonly BoxTree _jointTree;

    /// <param name="curves">Of curves that run the same course, the first is kept.</param>
    /// <param name="tolerance">The widest gap to close.</param>
    /// <exception cref="InvalidInputException">The ends of an outline pass each other by more than that.</exception>
    public LooseEnds(IReadOnlyList<Curve> curves, double tolerance)
    {
        _tolerance = tolerance;
        Point3[] ends = [.. curves.SelectMany(curve => new Point3[] { curve.Start, curve.End })];
        (_joints, int[] jointOfEnd) = Welding.Weld(ends, MeetingShare * tolerance);
        _targets = Array.ConvertAll(_joints, joint => joint.XY);
        _jointTree = new BoxTree(_joints.Length, joint => Box.OfPoint(_joints[joint]));

        _curves = [.. curves.Select((curve, i) => new JoinedCurve(curve, jointOfEnd[2 * i], jointOfEnd[2 * i + 1]))];
        DropSpecksAndDoubles();

        _isLoose = new bool[_joints.Length];
        foreach (var (joint, count) in _curves.SelectMany(curve => curve.Joints).CountBy(joint => joint))
            _isLoose[joint] = count == 1;

        JoinToEnds(onlyLooseOnes: true);
        JoinToEnds(onlyLooseOnes: false);
        JoinToCurves();
        DropSpecksAndDoubles();
        Curves = _curves.ConvertAll(BentToTargets);
    }

    /// <summary>The curves that are left, in their order.</summary>
    public List<Curve> Curves { get; }

    /// <summary>The gaps that were closed.</summary>
    public List<NearMiss> Gaps { get; } = [];

    /// <summary>A point on each curve that was dropped as the double of another.</summary>
    public List<Point2> Doubles { get; } = [];

    private void DropSpecksAndDoubles()
    {
        var byEnds = new Dictionary<(Point2, Point2), List<Curve>>();
        bool IsSpeckOrDouble(JoinedCurve joined)
        {
            var start = _targets[joined.Start];
            var end = _targets[joined.End];
            if (start == end && joined.Curve.TracedLength() <= 2 * _tolerance)
                return true;

            var ends = (start.X, start.Y).CompareTo((end.X, end.Y)) < 0 ? (start, end) : (end, start);
            byEnds.TryAdd(ends, []);
            bool isDouble = byEnds[ends].Exists(other => RunsAlong(joined.Curve, other));
            if (isDouble)
                Doubles.Add(joined.Curve.At(0.5));
            else
                byEnds[ends].Add(joined.Curve);
            return isDouble;
        }

        _curves.RemoveAll(IsSpeckOrDouble);
    }

    private bool RunsAlong(Curve curve, Curve other) =>
        s_comparedParameters.Select(curve.At).All(point => (NearestOn(other, point) - point).Length <= _tolerance);

    private static Point2 NearestOn(Curve curve, Point2 point) => curve.At(curve.NearestParameter(point));

    /// <summary>The narrowest gaps go first, and last those that a short line itself spans.</summary>
    private void JoinToEnds(bool onlyLooseOnes)
    {
        var endsOfLines = _curves
            .Where(joined => _isLoose[joined.Start] && joined.Curve is Line)
            .Select(joined => (Math.Min(joined.Start, joined.End), Math.Max(joined.Start, joined.End)))
            .ToHashSet();

        var gaps = new List<(bool IsAlongLine, double Width, int From, int To)>();
        var near = new List<int>();
        foreach (int from in LooseJoints())
        {
            foreach (int to in _jointTree.Overlapping(Box.OfPoint(_joints[from]).Grown(_tolerance), near))
            {
                double width = (_joints[to] - _joints[from]).Length;
                if (to != from && width <= _tolerance)
                    gaps.Add((endsOfLines.Contains((Math.Min(from, to), Math.Max(from, to))), width, from, to));
            }
        }

        gaps.Sort();
        foreach (var (_, _, from, to) in gaps)
        {
            if (!_isLoose[from] || (onlyLooseOnes && !_isLoose[to]))
                continue;
            Move(from, _targets[to]);
            _isLoose[to] = false;
        }
    }

    private void JoinToCurves()
    {
        int[] loose = [.. LooseJoints()];
        if (loose.Length == 0)
            return;

        var search = new PointsNearCurves(Array.ConvertAll(loose, joint => _targets[joint]), watch: default);
        var feet = new List<Foot>();
        foreach (var joined in _curves)
        {
            var curve = BentToTargets(joined);
            foreach (var (index, t, width) in search.Within(_tolerance, curve))
            {
                if (!joined.Joints.Contains(loose[index]))
                    feet.Add(new Foot(loose[index], joined, curve.At(t), width));
            }
        }

        RequireNoOvershoot(feet);
        foreach (var foot in feet.OrderBy(foot => foot.Width))
        {
            if (_isLoose[foot.Joint])
                Move(foot.Joint, foot.At);
        }
    }

    /// <summary>
    /// Two curves of a layer that each end on the other have missed their joint, by a slip of the hand.
    /// </summary>
    private void RequireNoOvershoot(List<Foot> feet)
    {
        var feetOfJoint = feet.ToLookup(foot => foot.Joint);
        foreach (var foot in feet)
        {
            foreach (var answer in foot.On.Joints.SelectMany(joint => feetOfJoint[joint]))
            {
                if (!answer.On.Joints.Contains(foot.Joint) || answer.On.Curve.Name != foot.On.Curve.Name)
                    continue;

                var between = NearestOn(foot.On.Curve, (foot.At + answer.At) / 2);
                if ((NearestOn(answer.On.Curve, between) - between).Length > _tolerance)
                    continue;

                throw new InvalidInputException(
                    $"The outline does not close: its ends at {foot.At} and {answer.At} pass each other "
                        + Invariant($"by {(foot.At - answer.At).Length:G3}. Trim one, or raise drawing.tolerance.")
                );
            }
        }
    }

    private IEnumerable<int> LooseJoints() => Enumerable.Range(0, _joints.Length).Where(joint => _isLoose[joint]);

    private void Move(int joint, Point2 target)
    {
        double width = (target - _targets[joint]).Length;
        if (width > MeetingShare * _tolerance)
            Gaps.Add(new NearMiss(target, width));
        _targets[joint] = target;
        _isLoose[joint] = false;
    }

    private Curve BentToTargets(JoinedCurve joined)
    {
        var curve = joined.Curve;
        var start = _targets[joined.Start];
        var end = _targets[joined.End];
        if (start == curve.Start && end == curve.End)
            return curve;
        if (curve is Line)
            return new Line(start, end) { Name = curve.Name };

        return new TrimmedCurve(curve, from: 0, to: 1, start, end)
        {
            Name = curve.Name,
            StartShift = start - curve.Start,
            EndShift = end - curve.End,
        };
    }

    /// <summary>The point of a curve that a loose joint lies beside, and how far from it.</summary>
    private readonly record struct Foot(int Joint, JoinedCurve On, Point2 At, double Width);

    /// <summary>A curve, with the joints at its ends.</summary>
    private readonly record struct JoinedCurve(Curve Curve, int Start, int End)
    {
        public int[] Joints => [Start, End];
    }
}
