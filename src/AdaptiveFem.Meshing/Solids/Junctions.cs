using AdaptiveFem.Meshing.Plane;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// The edges of a <see cref="BoundarySurface"/> that have no single twin: where three or more sheets meet, or an inner
/// one ends. The surface is cut open there. Each half-edge along a junction holds the number of a side in place of a
/// twin, and the sides of one junction form a ring.
/// </summary>
internal sealed class Junctions(Triangulation edges)
{
    private readonly List<int> _edgeOfSide = [];
    private readonly List<int> _nextSide = [];
    private readonly Dictionary<int, List<int>> _sidesFromPoint = [];

    /// <summary>Cuts the surface open along a half-edge, which must then be given to <see cref="Join"/>.</summary>
    public void Cut(int edge)
    {
        int side = _edgeOfSide.Count;
        _edgeOfSide.Add(edge);
        _nextSide.Add(side);
        edges.Twin[edge] = new SegmentSide(side).AsTwin;

        _sidesFromPoint.TryAdd(edges.Origin[edge], []);
        _sidesFromPoint[edges.Origin[edge]].Add(side);
    }

    /// <summary>Makes one junction of cut half-edges that have the same two ends.</summary>
    public void Join(List<int> halfEdges)
    {
        for (int i = 0; i < halfEdges.Count; i++)
            _nextSide[SideOf(halfEdges[i])] = SideOf(halfEdges[(i + 1) % halfEdges.Count]);
    }

    /// <summary>Follows the sides of a triangle whose half-edges a flip or a split has renumbered.</summary>
    public void Track(int triangle)
    {
        for (int corner = 0; corner < 3; corner++)
        {
            int edge = Triangulation.EdgeOf(triangle, corner);
            if (edges.IsOnSegment(edge))
                _edgeOfSide[SideOf(edge)] = edge;
        }
    }

    /// <summary>All half-edges of a junction, from the given one.</summary>
    public List<int> Along(int edge)
    {
        List<int> halfEdges = [edge];
        for (int side = _nextSide[SideOf(edge)]; side != SideOf(edge); side = _nextSide[side])
            halfEdges.Add(_edgeOfSide[side]);
        return halfEdges;
    }

    /// <summary>The first half-edge of each fan of triangles at a point; null if no junction ends there.</summary>
    public IEnumerable<int>? FansAt(int point) =>
        _sidesFromPoint.GetValueOrDefault(point)?.Select(side => _edgeOfSide[side]);

    private int SideOf(int edge) => edges.SideOf(edge).Index;
}
