using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>Finds what overlapping loops hide of each other: edges that bound nothing, and whole loops.</summary>
/// <param name="faces">The faces between the curves.</param>
/// <param name="graph">The curves.</param>
/// <param name="order">The loops that act on each face.</param>
/// <param name="regionOfFace">What those make of each face; null outside the domain.</param>
internal sealed class CoveredLoops(PlanarSubdivision faces, SegmentGraph graph, LoopOrder order, string?[] regionOfFace)
{
    private readonly List<PlaneDomain.Loop> _loops = graph.Network.Domain.Loops;

    /// <summary>Takes the hidden edges out of the network. Tells whether there were any.</summary>
    /// <param name="warnings">Receives the loops of which nothing is left.</param>
    public bool RemoveHiddenEdges(List<string> warnings)
    {
        var hidden = HiddenEdges();
        if (hidden.Count == 0)
            return false;

        warnings.AddRange(WarningsOfLostLoops(hidden));
        for (int segment = 0; segment < graph.Segments.Count; segment++)
        {
            var (left, right) = FacesBeside(segment);
            graph.EdgeOf(segment).SettledRegions = (regionOfFace[left], regionOfFace[right]);
        }

        graph.Network.Remove(hidden);
        return true;
    }

    private (int Left, int Right) FacesBeside(int segment) =>
        (faces.FaceOn(SegmentSide.LeftOf(segment)), faces.FaceOn(SegmentSide.RightOf(segment)));

    private HashSet<NetworkEdge> HiddenEdges()
    {
        var hidden = new HashSet<NetworkEdge>();
        for (int segment = 0; segment < graph.Segments.Count; segment++)
        {
            var (left, right) = FacesBeside(segment);
            if (IsHidden(graph.EdgeOf(segment), left, right))
                hidden.Add(graph.EdgeOf(segment));
        }

        return hidden;
    }

    private IEnumerable<string> WarningsOfLostLoops(HashSet<NetworkEdge> hiddenEdges)
    {
        var seen = graph.Network.Edges.Except(hiddenEdges).SelectMany(edge => edge.Loops).ToHashSet();
        var unseen = hiddenEdges.SelectMany(edge => edge.Loops).Distinct().Where(loop => !seen.Contains(loop));
        foreach (var loop in unseen.Order().Select(number => _loops[number]))
        {
            string cause = loop.Cuts ? "it cuts nothing away" : "later loops cover it";
            yield return $"The loop through {loop.Curves[0].Start} has no effect, since {cause}.";
        }
    }

    private bool IsHidden(NetworkEdge edge, int left, int right)
    {
        if (edge.IsInnerCurve || edge.IsSlit || regionOfFace[left] != regionOfFace[right])
            return false;

        int? leftWinner = WinnerAt(left);
        int? rightWinner = WinnerAt(right);
        if (leftWinner is { } winner && winner == rightWinner)
            return !edge.IsOnOutline || _loops[winner].Region == regionOfFace[left];
        if (regionOfFace[left] is null)
            return edge.Loops.Exists(loop => _loops[loop].Cuts);

        // Two loops of one region that overlap are meant as their union.
        return !edge.IsNamed
            && leftWinner is { } first
            && rightWinner is { } second
            && order.OverlapInPart(first, second);
    }

    private int? WinnerAt(int face) => order.AtFace[face] is [.., int last] ? last : null;
}
