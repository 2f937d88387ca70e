namespace AdaptiveFem.Meshing.Plane;

/// <summary>The zones on the two sides of a network's edge; null on a side that lies outside the domain.</summary>
internal readonly record struct EdgeZones(Zone? Left, Zone? Right)
{
    /// <summary>Whether the domain lies on at least one side.</summary>
    public bool IsInDomain => Left is not null || Right is not null;

    /// <summary>Whether the domain lies on both sides.</summary>
    public bool IsInner => Left is not null && Right is not null;

    /// <summary>The zones at each edge of a graph's network, as its triangulation shows them.</summary>
    public static EdgeZones[] Of(SegmentGraph graph, Triangulation mesh, Zone[] zones)
    {
        var ofEdge = new EdgeZones[graph.Network.Edges.Count];
        for (int halfEdge = 0; halfEdge < mesh.EdgeCount; halfEdge++)
        {
            if (!mesh.IsOnSegment(halfEdge))
                continue;

            var side = mesh.SideOf(halfEdge);
            var zone = zones[mesh.Region[Triangulation.TriangleOf(halfEdge)]];
            ref var beside = ref ofEdge[graph.Segments[side.Segment].Edge];
            beside = side.IsLeft ? beside with { Left = zone } : beside with { Right = zone };
        }

        return ofEdge;
    }
}
