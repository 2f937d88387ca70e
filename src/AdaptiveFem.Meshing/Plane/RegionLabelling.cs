using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using static AdaptiveFem.Meshing.Geometry.PlaneDomain;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Decides which faces of the curves' triangulation are in the domain, and in which region. The nesting of the loops
/// decides first; without loops, every enclosed face is in. The marks of holes and regions then change the faces that
/// they lie in.
/// </summary>
internal sealed class RegionLabelling
{
    private readonly SegmentGraph _graph;
    private readonly PlaneDomain _domain;
    private readonly PlanarSubdivision _faces;

    /// <summary>The name of each face's region; null for a face outside the domain.</summary>
    private readonly string?[] _regionOfFace;

    /// <summary>The limit on the area of each face's triangles.</summary>
    private readonly double[] _mostAreaOfFace;

    private RegionLabelling(Triangulation mesh, SegmentGraph graph)
    {
        _graph = graph;
        _domain = graph.Network.Domain;
        _faces = new PlanarSubdivision(mesh, graph.Segments.Count);
        _regionOfFace = RegionsByCurves();
        _mostAreaOfFace = new double[_faces.FaceCount];
        Array.Fill(_mostAreaOfFace, double.PositiveInfinity);
    }

    /// <summary>The zones, sorted by the names of their regions.</summary>
    public Zone[] Zones { get; private set; } = [];

    /// <summary>The marks that have no effect, with their places.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>What the loops make of the faces; null where they were not asked.</summary>
    public LoopNesting? Nesting { get; private set; }

    private bool HasLoops => _domain.Loops.Count > 0 || _domain.Outlines.Count > 0;

    /// <summary>Gives each triangle the number of its zone, or removes it.</summary>
    /// <exception cref="InvalidInputException">The domain is empty, or a curve or mark lies outside it.</exception>
    public static RegionLabelling Label(Triangulation mesh, SegmentGraph graph)
    {
        var labelling = new RegionLabelling(mesh, graph);
        if (labelling.HasLoops)
            labelling.RequireInnerCurvesInside();
        labelling.ApplyMarks();

        labelling.Zones = labelling.SortedZones();
        labelling.NumberTriangles(mesh);
        return labelling;
    }

    private string?[] RegionsByCurves()
    {
        if (!HasLoops)
            return AllEnclosedFaces();
        if (_graph.Network.Edges.Exists(edge => edge.SettledRegions is not null))
            return SettledRegions();

        Nesting = new LoopNesting(_faces, _graph);
        return [.. Nesting.RegionOfFace];
    }

    private string?[] SettledRegions()
    {
        var regionOfFace = new string?[_faces.FaceCount];
        foreach (var side in _faces.Sides)
        {
            var regions = _graph.EdgeOf(side.Segment).SettledRegions;
            regionOfFace[_faces.FaceOn(side)] = side.IsLeft ? regions?.Left : regions?.Right;
        }

        return regionOfFace;
    }

    private string?[] AllEnclosedFaces()
    {
        var regionOfFace = new string?[_faces.FaceCount];
        Array.Fill(regionOfFace, Mesh.DefaultRegion);
        regionOfFace[_faces.OuterFace] = null;
        return regionOfFace;
    }

    private bool IsInDomain(int face) => _regionOfFace[face] is not null;

    private void RequireInnerCurvesInside()
    {
        for (int segment = 0; segment < _graph.Segments.Count; segment++)
        {
            var edge = _graph.EdgeOf(segment);
            bool isOnLoop = edge.Loops.Count > 0 || edge.IsOnOutline;
            int left = _faces.FaceOn(SegmentSide.LeftOf(segment));
            int right = _faces.FaceOn(SegmentSide.RightOf(segment));
            if (isOnLoop || IsInDomain(left) || IsInDomain(right))
                continue;

            var place = _graph.Segments[segment].Chord.Middle;
            throw new InvalidInputException(
                $"The curve '{edge.Name}' lies outside the domain at {place}. Move it inside, or remove it."
            );
        }
    }

    private void ApplyMarks()
    {
        foreach (var hole in _domain.Holes)
            _regionOfFace[_faces.FaceAt(hole)] = null;

        var markOfFace = new Dictionary<int, RegionMark>();
        foreach (var mark in _domain.Regions)
        {
            int face = _faces.FaceAt(mark.At);
            if (!IsInDomain(face))
            {
                ComplainOfMarkOutside(mark);
                continue;
            }

            if (markOfFace.TryGetValue(face, out var earlier) && earlier.Name != mark.Name)
                WarnOfSharedFace(earlier, mark);
            markOfFace[face] = mark;
            _regionOfFace[face] = mark.Name;
            _mostAreaOfFace[face] = mark.MostArea ?? _mostAreaOfFace[face];
        }
    }

    /// <summary>Without loops the domain comes from a .poly file, whose format allows such a mark.</summary>
    private void ComplainOfMarkOutside(RegionMark mark)
    {
        string complaint = $"The point {mark.At} that marks the region '{mark.Name}' lies outside the domain";
        if (HasLoops)
            throw new InvalidInputException($"{complaint}.");
        Warnings.Add($"{complaint}, and is not used.");
    }

    private void WarnOfSharedFace(RegionMark earlier, RegionMark later) =>
        Warnings.Add(
            $"No curve parts the mark of the region '{earlier.Name}' at {earlier.At} from that of '{later.Name}' "
                + $"at {later.At}, so both lie in '{later.Name}'. Close the curve between them, or remove one."
        );

    /// <summary>Null for a face outside the domain.</summary>
    private Zone? ZoneOf(int face) =>
        _regionOfFace[face] is { } region ? new Zone(region, _mostAreaOfFace[face]) : null;

    private Zone[] SortedZones()
    {
        var distinct = Enumerable.Range(0, _faces.FaceCount).Select(ZoneOf).OfType<Zone>().Distinct();
        Zone[] zones = [.. distinct.OrderBy(zone => zone.Region, StringComparer.Ordinal)];
        if (zones.Length == 0)
        {
            string cause = OpenEnd() is { } place ? $": one ends in the open at {place}" : "";
            throw new InvalidInputException(
                $"The curves enclose no area{cause}. "
                    + "Close the outline, and check that no hole mark lies in the domain itself."
            );
        }

        return zones;
    }

    /// <summary>A vertex at which just one curve ends, if there is any.</summary>
    private Point2? OpenEnd()
    {
        var ends = _graph.Network.Edges.SelectMany(edge => new[] { edge.A, edge.B });
        foreach (var (vertex, count) in ends.CountBy(vertex => vertex))
        {
            if (count == 1)
                return _graph.Points[vertex];
        }

        return null;
    }

    private void NumberTriangles(Triangulation mesh)
    {
        var numberOfZone = Zones.Index().ToDictionary(zone => zone.Item, zone => zone.Index);
        int NumberOf(int face) => ZoneOf(face) is { } zone ? numberOfZone[zone] : Triangulation.Removed;

        int[] numberOfFace = [.. Enumerable.Range(0, _faces.FaceCount).Select(NumberOf)];
        for (int triangle = 0; triangle < mesh.TriangleCount; triangle++)
            mesh.Region[triangle] = numberOfFace[_faces.FaceOf(triangle)];
    }
}
