using System.Collections.Immutable;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Tells the domain from its holes by the loops that each face lies in. These act on it in their
/// <see cref="LoopOrder"/>. A loop with a name starts that region, and a cut a hole. Any other starts the domain if it
/// lies outside it, and a hole if it lies in it. Beneath all loops lies the material of a drawing, if there is one.
/// </summary>
internal sealed class LoopNesting
{
    private readonly PlanarSubdivision _faces;
    private readonly SegmentGraph _graph;
    private readonly PlaneDomain _domain;
    private readonly bool[] _isDrawnMaterial;
    private readonly LoopOrder _order;

    /// <summary>The loops with a region that lie around all of a drawing, which is then nested in them.</summary>
    private readonly HashSet<int> _regionsAroundDrawing;

    /// <exception cref="InvalidInputException">A loop is a hole in one place, and an outline in another.</exception>
    public LoopNesting(PlanarSubdivision faces, SegmentGraph graph)
    {
        _faces = faces;
        _graph = graph;
        _domain = graph.Network.Domain;

        var loopsAround = LoopsAroundEachFace();
        _isDrawnMaterial = DrawnMaterial(loopsAround);
        _order = new LoopOrder(_domain.Loops, loopsAround);
        _regionsAroundDrawing = [.. Enumerable.Range(0, _domain.Loops.Count).Where(IsRegionAroundDrawing)];
        RequireHolesOrOutlines();

        RegionOfFace = [.. _order.AtFace.Select((loops, face) => RegionUnder(loops, face))];
        Covered = new CoveredLoops(faces, graph, _order, RegionOfFace);
    }

    /// <summary>The region of each face; null for one outside the domain.</summary>
    public string?[] RegionOfFace { get; }

    public CoveredLoops Covered { get; }

    /// <summary>A drawing cannot tell a hole from another material, so the mark of a region fills a hole.</summary>
    private bool[] DrawnMaterial(ImmutableSortedSet<int>[] loopsAround)
    {
        if (_domain.Outlines.Count == 0)
            return new bool[_faces.FaceCount];

        bool[] isMaterial = OutlineDepths.MaterialFaces(_faces, _graph);
        var markedFaces = _domain.Regions.Select(mark => _faces.FaceAt(mark.At));
        foreach (int face in markedFaces.Where(face => face != _faces.OuterFace && loopsAround[face].IsEmpty))
            isMaterial[face] = true;
        return isMaterial;
    }

    private bool IsRegionAroundDrawing(int loop)
    {
        if (_domain.Outlines.Count == 0 || _domain.Loops[loop].Region is null)
            return false;
        return _order.AtFace.Where((_, face) => _isDrawnMaterial[face]).All(loops => loops.Contains(loop));
    }

    /// <summary>Spreads from the outer face, which lies in no loop, across one segment after another.</summary>
    private ImmutableSortedSet<int>[] LoopsAroundEachFace()
    {
        var sidesOfFace = _faces.Sides.ToLookup(_faces.FaceOn);
        var loopsAround = new ImmutableSortedSet<int>[_faces.FaceCount];
        loopsAround[_faces.OuterFace] = [];

        var pending = new Queue<int>([_faces.OuterFace]);
        while (pending.TryDequeue(out int face))
        {
            foreach (var side in sidesOfFace[face])
            {
                int beyond = _faces.FaceOn(side.Opposite);
                bool wasReached = loopsAround[beyond] is not null;
                if (wasReached)
                    continue;

                loopsAround[beyond] = LoopsAfterCrossing(side.Segment, loopsAround[face]);
                pending.Enqueue(beyond);
            }
        }

        return loopsAround;
    }

    /// <summary>A step over a segment enters or leaves each loop that runs along it.</summary>
    private ImmutableSortedSet<int> LoopsAfterCrossing(int segment, ImmutableSortedSet<int> loops)
    {
        foreach (int loop in _graph.EdgeOf(segment).Loops)
            loops = loops.SymmetricExcept([loop]);
        return loops;
    }

    /// <summary>The region that these loops make of a face; null outside the domain.</summary>
    private string? RegionUnder(IEnumerable<int> loops, int face)
    {
        string? region = _isDrawnMaterial[face] ? Mesh.DefaultRegion : null;
        foreach (int number in loops)
        {
            var loop = _domain.Loops[number];
            if (loop.IsPlain)
                region = region is null ? Mesh.DefaultRegion : null;
            else if (!_isDrawnMaterial[face] || !_regionsAroundDrawing.Contains(number))
                region = loop.Region;
        }

        return region;
    }

    /// <summary>
    /// A plain loop that passes out of the domain at a vertex would be a hole on one side of the vertex, and would
    /// enclose domain on the other.
    /// </summary>
    private void RequireHolesOrOutlines()
    {
        var foundInDomain = new Dictionary<(int Loop, int Vertex), bool>();
        foreach (var (side, vertex) in SidesAtVertices())
        {
            int face = _faces.FaceOn(side);
            int[] loops = _order.AtFace[face];
            foreach (int loop in _graph.EdgeOf(side.Segment).Loops)
            {
                // A loop is judged from its inner side, by the loops that act before it there.
                if (!_domain.Loops[loop].IsPlain || !loops.Contains(loop))
                    continue;

                bool liesInDomain = RegionUnder(loops.TakeWhile(earlier => earlier != loop), face) is not null;
                foundInDomain.TryAdd((loop, vertex), liesInDomain);
                if (foundInDomain[(loop, vertex)] != liesInDomain)
                    throw new InvalidInputException(
                        $"Two loops cross at {_graph.Points[vertex]}. {_domain.AdviceOnCrossing}"
                    );
            }
        }
    }

    /// <summary>The sides of the segments that end at a vertex of the network, each with that vertex.</summary>
    private IEnumerable<(SegmentSide Side, int Vertex)> SidesAtVertices()
    {
        foreach (var side in _faces.Sides)
        {
            var segment = _graph.Segments[side.Segment];
            if (_graph.IsVertex(segment.A))
                yield return (side, segment.A);
            if (_graph.IsVertex(segment.B))
                yield return (side, segment.B);
        }
    }
}
