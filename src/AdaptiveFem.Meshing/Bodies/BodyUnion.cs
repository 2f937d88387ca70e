using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>
/// Makes one solid of several bodies. Their surfaces are divided into faces wherever they meet. On each side of a face
/// the latest body there wins, and the face is kept if that gives its two sides different regions.
/// </summary>
internal sealed class BodyUnion
{
    private const int NoBody = -1;

    private readonly IReadOnlyList<Body> _bodies;
    private readonly Sheets _sheets;
    private readonly List<SheetFace> _faces;
    private readonly Box[] _bounds;
    private readonly RayCaster?[] _rays;
    private readonly OrderedDictionary<string, int> _regions = [];
    private readonly bool[] _hasEffect;

    private BodyUnion(IReadOnlyList<Body> bodies, double tolerance, CancellationToken cancellation)
    {
        _bodies = bodies;
        _sheets = new Sheets(ShapesOf(bodies), tolerance, cancellation);
        _bounds = [.. bodies.Select(body => Box.Around(body.Shape.Points))];
        _rays = new RayCaster?[bodies.Count];
        _hasEffect = new bool[bodies.Count];

        var divided = new SheetTriangulation(_sheets, BodyContacts.Of(_sheets, cancellation), cancellation);
        _faces = divided.Faces;
        var faces = KeptFaces(cancellation);
        if (faces.Count == 0)
            throw new InvalidInputException("Nothing is left of the bodies. A cut takes away from those before it.");

        foreach (var body in bodies.Where((body, index) => _hasEffect[index] && !body.Cuts))
            _regions.TryAdd(body.Region, _regions.Count);

        var surface = new PatchedSurface(divided.Points);
        foreach (var face in faces)
        {
            var patch = PatchOf(face);
            foreach (int[] triangle in face.Face.Triangles)
                surface.Add(triangle, patch);
        }

        Solid = CheckedJoin.Of(surface, [.. _regions.Keys], tolerance, cancellation);
    }

    public Polyhedron Solid { get; }

    /// <summary>Whether any two bodies share some volume.</summary>
    public bool HasOverlap => _faces.Exists(face => HasOverlapBeside(face, _sheets.Covering(face.Sheet, face.Sample)));

    /// <exception cref="InvalidInputException">
    /// There are no bodies, nothing is left, or they cannot be joined.
    /// </exception>
    public static BodyUnion Of(IReadOnlyList<Body> bodies, CancellationToken cancellation)
    {
        if (bodies.Count == 0)
            throw new InvalidInputException("A solid needs at least one body.");
        return CheckedJoin.AtSomeTolerance(ShapesOf(bodies), tolerance => new BodyUnion(
            bodies,
            tolerance,
            cancellation
        ));
    }

    /// <summary>Whether the surfaces of any two bodies meet.</summary>
    public static bool AnyTouch(IReadOnlyList<Body> bodies, CancellationToken cancellation)
    {
        var shapes = ShapesOf(bodies);
        var sheets = new Sheets(shapes, CheckedJoin.ToleranceFor(shapes), cancellation);
        return BodyContacts.Of(sheets, cancellation).Count > 0;
    }

    /// <summary>What is doubtful about the solid.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (var (index, body) in _bodies.Index().Where(body => !_hasEffect[body.Index]))
        {
            string cause = body.Cuts ? "it cuts nothing away" : $"it adds nothing to the region '{body.Region}'";
            yield return Invariant($"Body {index + 1}, around {_bounds[index].Centre}, has no effect: {cause}. ")
                + "Where bodies overlap, the later one wins.";
        }

        if (SurfaceDefects.FindPinch(Solid.Outline) is { } place)
        {
            yield return $"Parts of the solid touch only in a line or a point, as at {place}. They share nodes there, "
                + "so what passes between them depends on the mesh. Let them overlap, or move them apart.";
        }
    }

    private static Polyhedron[] ShapesOf(IReadOnlyList<Body> bodies) => [.. bodies.Select(body => body.Shape)];

    private List<KeptFace> KeptFaces(CancellationToken cancellation)
    {
        var kept = new List<KeptFace>();
        foreach (var face in _faces)
        {
            cancellation.ThrowIfCancellationRequested();
            var covering = _sheets.Covering(face.Sheet, face.Sample);
            if (covering.Count == 0)
                continue;

            int behind = BodiesBeside(face, covering, isBehind: true).FirstOrDefault(NoBody);
            int inFront = BodiesBeside(face, covering, isBehind: false).FirstOrDefault(NoBody);
            if (RegionOf(behind) == RegionOf(inFront))
                continue;

            kept.Add(new KeptFace(face, behind, inFront, covering.MaxBy(triangle => triangle.Body)));
            foreach (int winner in new[] { behind, inFront }.Where(body => body != NoBody))
                _hasEffect[winner] = true;
        }

        return kept;
    }

    private bool HasOverlapBeside(SheetFace face, List<BodyTriangle> covering)
    {
        int CountOn(bool isBehind) => BodiesBeside(face, covering, isBehind).Count();

        return covering.Count > 0 && Math.Max(CountOn(isBehind: true), CountOn(isBehind: false)) > 1;
    }

    /// <summary>
    /// The bodies on one side of a face, the latest first. One with a triangle on the face lies behind that triangle.
    /// For any other a ray tells.
    /// </summary>
    private IEnumerable<int> BodiesBeside(SheetFace face, List<BodyTriangle> covering, bool isBehind)
    {
        for (int body = _bodies.Count - 1; body >= 0; body--)
        {
            int own = covering.FindIndex(triangle => triangle.Body == body);
            bool isThere = own < 0 ? Encloses(body, face.Sample) : FacesAsSheet(covering[own]) == isBehind;
            if (isThere)
                yield return body;
        }
    }

    private bool FacesAsSheet(BodyTriangle triangle) =>
        _sheets.Planes[triangle.Piece].Normal.Dot(_sheets.Normals[_sheets.SheetOf(triangle.Piece)]) > 0;

    private bool Encloses(int body, Point3 point)
    {
        if (_bounds[body].SquaredDistanceTo(point) > 0)
            return false;

        var rays = _rays[body] ??= new RayCaster(_bodies[body].Shape.Outline);
        return rays.Encloses(_ => point) ?? throw new NearMissException(point);
    }

    /// <summary>Null outside the solid.</summary>
    private string? RegionOf(int winner) => winner == NoBody || _bodies[winner].Cuts ? null : _bodies[winner].Region;

    /// <summary>
    /// An interface is named after its two regions, and an outer face after the latest body that has it.
    /// </summary>
    private SolidPatch PatchOf(KeptFace face)
    {
        string? behind = RegionOf(face.Behind);
        string? inFront = RegionOf(face.InFront);
        int NumberOf(string? region) => region is null ? SolidPatch.Outside : _regions[region];

        var owner = _bodies[face.Latest.Body];
        string name = owner.Name ?? owner.Shape.Patches[_sheets.Planes[face.Latest.Piece].Patch].Name;
        if (behind is not null && inFront is not null)
            name = string.Join('-', new[] { behind, inFront }.Order(StringComparer.Ordinal));
        return new SolidPatch(name, NumberOf(behind), NumberOf(inFront));
    }

    /// <summary>
    /// A face, the bodies that win on its two sides, and the triangle of the latest body that it lies on.
    /// </summary>
    private sealed record KeptFace(SheetFace Face, int Behind, int InFront, BodyTriangle Latest);
}
