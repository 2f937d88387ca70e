using System.Runtime.InteropServices;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// Treats poor tetrahedra from a queue, the worst <see cref="TetShape">score</see> first: by flips and, where those
/// fail, by moving, removing or adding a point. What a remedy leaves below the goal goes back into the queue.
/// </summary>
internal sealed class SliverRepair
{
    /// <summary>Below this score a tetrahedron is as good as without volume.</summary>
    public const double FlatScore = 1e-4;

    /// <summary>Bounds a pass: so many turns for each tetrahedron that is poor at its start.</summary>
    private const long TurnsPerPoorTet = 4;

    /// <summary>And so many besides, since a few poor tetrahedra can take many turns.</summary>
    private const long ExtraTurns = 2000;

    /// <summary>
    /// Where the solid's shape forces poor tetrahedra, the costly remedies fail one after another. After so many
    /// failures they are kept for flat tetrahedra.
    /// </summary>
    private const int AllowedFailures = 3000;

    /// <summary>One more failure is allowed for each so many tetrahedra of the mesh.</summary>
    private const int TetsPerAllowedFailure = 50;

    /// <summary>
    /// For tetrahedra that are good enough, points are removed or added only until so many have resisted.
    /// </summary>
    private const int AllowedOptionalFailures = 10;

    /// <summary>The surroundings of so many tetrahedra fit into a cache of 1 MB.</summary>
    private const int PoorTetsPerRun = 256;

    private readonly Tetrahedralisation _mesh;
    private readonly TetFlips _flips;
    private readonly Setbacks _setbacks;
    private readonly PointRemedies _pointRemedies;
    private readonly StageTracker _tracker;

    public SliverRepair(Tetrahedralisation mesh, SlidingConstraints constraints, int maxNodes, StageTracker tracker)
    {
        _mesh = mesh;
        _tracker = tracker;
        _flips = new TetFlips(mesh);
        _setbacks = new Setbacks(mesh);
        _pointRemedies = new PointRemedies(mesh, constraints, _flips, _setbacks, maxNodes);
    }

    /// <summary>How far to go for one tetrahedron. Each level includes those before it.</summary>
    private enum RepairEffort
    {
        Flip,
        MovePoints,
        RemoveOrAddPoints,
    }

    /// <summary>Tries flips on every tetrahedron below a score. No point changes.</summary>
    public void Flip(double goal) =>
        Treat(QueueBelow(goal), required: goal, goal, optionalTurns: 0, pointsMayChange: false);

    /// <summary>The same, but the worst goes first only within a run of neighbours, which stay in the cache.</summary>
    public void FlipInRuns(double goal)
    {
        foreach (var run in _mesh.TetsBelow(goal, _tracker).Chunk(PoorTetsPerRun))
            Treat(QueueOf(run), required: goal, goal, optionalTurns: 0, pointsMayChange: false);
    }

    /// <summary>Tries every remedy on every tetrahedron below a score.</summary>
    public void Mend(double required) =>
        Treat(QueueBelow(required), required, goal: required, optionalTurns: 0, pointsMayChange: true);

    /// <summary>The same, but not on mere needles, which a narrow facet of the surface mostly forces.</summary>
    public void MendSlivers(double required)
    {
        var slivers = _mesh
            .TetsBelow(required, _tracker)
            .Where(poor => poor.Score < FlatScore || _mesh.AngleScore(poor.Tet) < required);
        Treat(QueueOf(slivers), required, goal: required, optionalTurns: 0, pointsMayChange: true);
    }

    /// <summary>
    /// Tries every remedy on every tetrahedron below <paramref name="required"/>. Up to
    /// <paramref name="optionalTurns"/> more that are below <paramref name="goal"/> get mostly flips and moves.
    /// </summary>
    public void Mend(double required, double goal, int optionalTurns) =>
        Treat(QueueBelow(goal), required, goal, optionalTurns, pointsMayChange: true);

    /// <summary>Tries every remedy on the tetrahedra below a score that have a corner from this point on.</summary>
    public void MendAtNewPoints(double required, int firstNewPoint)
    {
        var queue = new PriorityQueue<int, float>();
        var faces = new List<HalfFace>();
        var tets = new HashSet<int>();
        for (int point = firstNewPoint; point < _mesh.PointCount; point++)
        {
            _tracker.Step();
            tets.UnionWith(_mesh.FacesOpposite(point, faces).Select(face => face.Tet));
        }

        Requeue([.. tets], required, queue);
        Treat(queue, required, goal: required, optionalTurns: 0, pointsMayChange: true);
    }

    private void Treat(
        PriorityQueue<int, float> queue,
        double required,
        double goal,
        int optionalTurns,
        bool pointsMayChange
    )
    {
        long turnsLeft = TurnsPerPoorTet * queue.Count + ExtraTurns;
        int optionalTurnsLeft = optionalTurns;
        int optionalFailuresLeft = AllowedOptionalFailures;
        int failuresLeft = AllowedFailures + _mesh.TetCount / TetsPerAllowedFailure;
        while (turnsLeft > 0 && TryDequeueCurrent(queue, out int tet, out double score))
        {
            _tracker.Step(_mesh.PointCount);
            turnsLeft--;

            bool isOptional = (float)score >= required;
            if (isOptional)
            {
                if (optionalTurnsLeft == 0)
                    return;
                optionalTurnsLeft--;
            }

            var effort = RepairEffort.Flip;
            if (pointsMayChange && (failuresLeft > 0 || score < FlatScore))
                effort =
                    isOptional && optionalFailuresLeft <= 0 ? RepairEffort.MovePoints : RepairEffort.RemoveOrAddPoints;

            var changedTets = Remedy(tet, score, effort);
            if (changedTets.IsEmpty)
            {
                failuresLeft--;
                optionalFailuresLeft -= isOptional ? 1 : 0;
            }

            Requeue(changedTets, goal, queue);
        }
    }

    /// <summary>Tries the remedies from the cheapest up, and gives the tetrahedra that changed.</summary>
    private ReadOnlySpan<int> Remedy(int tet, double score, RepairEffort effort)
    {
        if (_flips.TryFlip(tet, score))
            return Noted(_flips.NewTets);
        if (effort == RepairEffort.Flip)
            return [];

        if (_pointRemedies.TryMoveCorners(tet, score))
            return CollectionsMarshal.AsSpan(_pointRemedies.ChangedTets);
        if (effort == RepairEffort.MovePoints)
            return [];

        bool changed = _pointRemedies.TryRemoveCorner(tet) || _pointRemedies.TryAddPoint(tet);
        return changed ? Noted(_pointRemedies.ChangedTets) : [];
    }

    private ReadOnlySpan<int> Noted(List<int> changedTets)
    {
        var tets = CollectionsMarshal.AsSpan(changedTets);
        _setbacks.NoteChanges(tets);
        return tets;
    }

    private static PriorityQueue<int, float> QueueOf(IEnumerable<ScoredTet> tets) =>
        new(tets.Select(poor => (poor.Tet, poor.Score)));

    private PriorityQueue<int, float> QueueBelow(double goal) => QueueOf(_mesh.TetsBelow(goal, _tracker));

    /// <summary>Takes the worst tetrahedron, passing over those that have changed since they were queued.</summary>
    private bool TryDequeueCurrent(PriorityQueue<int, float> queue, out int tet, out double score)
    {
        while (queue.TryDequeue(out tet, out float queuedScore))
        {
            _tracker.Cancellation.ThrowIfCancellationRequested();
            if (_mesh.IsRemoved(tet))
                continue;
            score = _mesh.Score(tet);
            if ((float)score == queuedScore)
                return true;
        }

        score = 0;
        return false;
    }

    private void Requeue(ReadOnlySpan<int> tets, double goal, PriorityQueue<int, float> queue)
    {
        foreach (int tet in tets)
        {
            double score = _mesh.Score(tet);
            if (score < goal)
                queue.Enqueue(tet, (float)score);
        }
    }
}
