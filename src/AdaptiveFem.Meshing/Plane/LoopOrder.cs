using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// The order in which the loops around a face act on it, so that the last one wins. A loop acts after one that lies
/// all around it. Of two that overlap in part, the one given later acts later. A cut also undoes the loops within it
/// that were given before it.
/// </summary>
internal sealed class LoopOrder
{
    private const int NoLoop = -1;

    private readonly List<PlaneDomain.Loop> _loops;
    private readonly HashSet<int>[] _facesOfLoop;
    private readonly Dictionary<(int Outer, int Inner), bool> _encloses = [];

    /// <param name="loops">The domain's loops.</param>
    /// <param name="loopsAroundFace">For each face, the numbers of the loops that it lies in, rising.</param>
    public LoopOrder(List<PlaneDomain.Loop> loops, IReadOnlyList<IEnumerable<int>> loopsAroundFace)
    {
        _loops = loops;
        _facesOfLoop = [.. loops.Select(_ => new HashSet<int>())];
        foreach (var (face, around) in loopsAroundFace.Index())
        {
            foreach (int loop in around)
                _facesOfLoop[loop].Add(face);
        }

        int[][] orders = [.. loopsAroundFace.Select(LargestFirst)];
        if (!AreAllNested(orders))
            orders = [.. loopsAroundFace.Select(InOrderOfOverlap)];
        AtFace = Array.ConvertAll(orders, WithoutUndone);
    }

    /// <summary>For each face, the loops that act on it, in their order.</summary>
    public int[][] AtFace { get; }

    /// <summary>Whether all of one loop lies within another, or both are the same.</summary>
    public bool Encloses(int outer, int inner)
    {
        if (!_encloses.TryGetValue((outer, inner), out bool encloses))
        {
            encloses = _facesOfLoop[inner].IsSubsetOf(_facesOfLoop[outer]);
            _encloses[(outer, inner)] = encloses;
        }

        return encloses;
    }

    /// <summary>Whether two loops share some area, and each has more besides.</summary>
    public bool OverlapInPart(int first, int second) =>
        _facesOfLoop[first].Overlaps(_facesOfLoop[second]) && !Encloses(first, second) && !Encloses(second, first);

    /// <summary>Where loops are only nested, each follows the same loop on all its faces.</summary>
    private static bool AreAllNested(int[][] orders)
    {
        var loopBefore = new Dictionary<int, int>();
        foreach (int[] order in orders)
        {
            int before = NoLoop;
            foreach (int loop in order)
            {
                loopBefore.TryAdd(loop, before);
                if (loopBefore[loop] != before)
                    return false;
                before = loop;
            }
        }

        return true;
    }

    private int[] LargestFirst(IEnumerable<int> loops) =>
        [.. loops.OrderByDescending(loop => _facesOfLoop[loop].Count)];

    /// <summary>From the winner backward: each time the latest of the loops that lie around no other.</summary>
    private int[] InOrderOfOverlap(IEnumerable<int> loops)
    {
        List<int> left = [.. loops];
        var order = new int[left.Count];
        for (int place = order.Length - 1; place >= 0; place--)
        {
            order[place] = left.FindLast(loop => !left.Exists(other => LiesAround(loop, other)));
            left.Remove(order[place]);
        }

        return order;
    }

    private bool LiesAround(int outer, int inner) => Encloses(outer, inner) && !Encloses(inner, outer);

    private int[] WithoutUndone(int[] order)
    {
        var kept = new List<int>();
        int latestCut = NoLoop;
        foreach (int loop in order)
        {
            if (loop < latestCut)
                continue;

            kept.Add(loop);
            if (_loops[loop].Cuts)
                latestCut = loop;
        }

        return [.. kept];
    }
}
