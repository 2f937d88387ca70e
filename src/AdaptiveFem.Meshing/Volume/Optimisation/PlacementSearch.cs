using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// Finds the place for a point at which the worst of its tetrahedra scores best. The worst score has kinks, so this is
/// a pattern search: it tries a step in fixed directions, and shortens it when none helps.
/// The limits on steps and rounds trade the time of a search against how near to the best place it ends.
/// </summary>
internal sealed class PlacementSearch(Tetrahedralisation mesh)
{
    /// <summary>The first step, as a share of the mean distance to the triangles.</summary>
    private const double FirstStep = 0.12;

    /// <summary>The search ends when the step is down to this share.</summary>
    private const double LeastStep = 0.006;

    /// <summary>What is left of the step after a round in which no direction helped.</summary>
    private const double StepShrink = 0.4;

    /// <summary>The search also ends after so many rounds through all directions.</summary>
    private const int MostRounds = 14;

    /// <summary>The directions that are tried within a wall.</summary>
    private const int DirectionsInPlane = 8;

    private static readonly Point3[] s_axesAndDiagonals =
    [
        new(1, 0, 0),
        new(0, 1, 0),
        new(0, 0, 1),
        new(1, 1, 1),
        new(1, 1, -1),
        new(1, -1, 1),
        new(-1, 1, 1),
    ];

    private static readonly Point3[] s_directions =
    [
        .. s_axesAndDiagonals.SelectMany(line => new[] { line.Unit, -line.Unit }),
    ];

    private static readonly Point2[] s_directionsInPlane =
    [
        .. Enumerable.Range(0, DirectionsInPlane).Select(turn => Point2.Polar(1, Math.Tau * turn / DirectionsInPlane)),
    ];

    private readonly PackedStar _star = new();
    private readonly Point3[] _slidingDirections = new Point3[DirectionsInPlane];
    private readonly List<double> _scores = [];

    /// <summary>The triangles that the point is joined to. The caller lists them before each search.</summary>
    public List<OrientedTriangle> Triangles { get; } = [];

    public Placement Run(Point3 start, MoveProjection projection)
    {
        double scoreAtStart = PackWorstFirst(start);
        double reach = MeanDistance(start);
        var directions = DirectionsFor(projection);

        var place = start;
        double score = scoreAtStart;
        double step = FirstStep * reach;
        var trend = new ScoreTrend(_star.Packs[0], place, reach);
        for (int round = 0; round < MostRounds && step > LeastStep * reach; round++)
        {
            var placeBefore = place;
            foreach (var direction in directions)
            {
                var trial = place + step * direction;
                if (!trend.MayBeat(trial, score))
                    continue;

                double trialScore = WorstScore(trial, scoreToBeat: score);
                if (trialScore > score)
                {
                    place = trial;
                    score = trialScore;
                }
            }

            if (place == placeBefore)
                step *= StepShrink;
            else
                trend = new ScoreTrend(_star.Packs[0], place, reach);
        }

        return new Placement(place, score, scoreAtStart);
    }

    private double MeanDistance(Point3 point)
    {
        double sum = 0;
        foreach (var triangle in Triangles)
            sum += (mesh.Points[triangle.A] - point).Length;
        return sum / Triangles.Count;
    }

    private ReadOnlySpan<Point3> DirectionsFor(MoveProjection projection)
    {
        if (projection == MoveProjection.Identity)
            return s_directions;

        var axis = projection.Axis;
        if (projection.IsOntoLine)
        {
            _slidingDirections[0] = axis;
            _slidingDirections[1] = -axis;
            return _slidingDirections.AsSpan(0, 2);
        }

        var first = axis.Cross(s_axesAndDiagonals[(SpacePredicates.LongestAxis(axis) + 1) % 3]).Unit;
        var second = axis.Cross(first);
        for (int i = 0; i < DirectionsInPlane; i++)
            _slidingDirections[i] = s_directionsInPlane[i].X * first + s_directionsInPlane[i].Y * second;
        return _slidingDirections;
    }

    /// <summary>Gives the worst score. With the worst triangles in it, the first pack rejects most trials.</summary>
    private double PackWorstFirst(Point3 place)
    {
        _star.Pack(mesh.Points, Triangles);
        CollectionsMarshal.SetCount(_scores, PointPack.Lanes * _star.Packs.Length);
        var scores = CollectionsMarshal.AsSpan(_scores);
        for (int i = 0; i < _star.Packs.Length; i++)
            TetShape.Scores(place, _star.Packs[i]).CopyTo(scores[(PointPack.Lanes * i)..]);

        BringWorstToFront(scores[..Triangles.Count]);
        _star.Pack(mesh.Points, Triangles);
        return scores[0];
    }

    /// <summary>The first steps of a selection sort, which fill one pack.</summary>
    private void BringWorstToFront(Span<double> scores)
    {
        for (int place = 0; place < Math.Min(PointPack.Lanes, scores.Length); place++)
        {
            int worst = place;
            for (int i = place + 1; i < scores.Length; i++)
                worst = scores[i] < scores[worst] ? i : worst;
            (scores[place], scores[worst]) = (scores[worst], scores[place]);
            (Triangles[place], Triangles[worst]) = (Triangles[worst], Triangles[place]);
        }
    }

    /// <summary>The worst score with the point at a place, or the first that does not beat a given one.</summary>
    private double WorstScore(Point3 place, double scoreToBeat)
    {
        double worst = double.MaxValue;
        foreach (ref readonly var pack in _star.Packs)
        {
            worst = double.MinNative(worst, PointPack.LeastOf(TetShape.Scores(place, pack)));
            if (worst <= scoreToBeat)
                break;
        }

        return worst;
    }

    /// <summary>The best place found, with the worst score there and at the start.</summary>
    public readonly record struct Placement(Point3 Place, double Score, double ScoreAtStart);
}
