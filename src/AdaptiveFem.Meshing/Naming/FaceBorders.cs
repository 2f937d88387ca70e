using AdaptiveFem.Meshing.Bodies;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Naming;

/// <summary>
/// Gives a solid creases along the straight borders of rules, so that every mesh of it has the same named areas.
/// </summary>
internal sealed class FaceBorders
{
    private readonly Polyhedron _solid;
    private readonly RuleOrder _order;
    private readonly List<PiecePlane> _planes;
    private readonly double _snapDistance;
    private readonly Sheets _sheets;

    private FaceBorders(Sheets sheets, IReadOnlyList<BoundaryRule> rules)
    {
        _sheets = sheets;
        _solid = sheets.Bodies[0];

        var bounds = Box.Around(_solid.Points);
        _order = new RuleOrder(rules, bounds);
        _snapDistance = CurveBorders.SnapShare * bounds.Diagonal;
        _planes = BorderPlanes.Of(rules, _solid.Points, _snapDistance);
    }

    /// <summary>The solid with those creases. It stays as it is if it needs none, or if they cannot be made.</summary>
    public static Polyhedron Imprint(
        Polyhedron solid,
        IReadOnlyList<BoundaryRule> rules,
        CancellationToken cancellation
    )
    {
        try
        {
            return CheckedJoin.AtSomeTolerance([solid], tolerance =>
                new FaceBorders(new Sheets([solid], tolerance, cancellation), rules).Imprinted(cancellation)
            );
        }
        catch (NearMissException)
        {
            // The rules still name each mesh, and warn of the ragged border.
            return solid;
        }
    }

    private Polyhedron Imprinted(CancellationToken cancellation)
    {
        var lines = BorderLines(cancellation);
        if (lines.Count == 0)
            return _solid;

        var divided = new SheetTriangulation(_sheets, lines, cancellation);
        var surface = new PatchedSurface(divided.Points);
        foreach (var face in divided.Faces)
        {
            if (_sheets.Covering(face.Sheet, face.Sample) is not [var covering, ..])
                continue;

            var patch = PatchOf(covering);
            if (!patch.IsInner)
                patch = patch with { Selection = _order.At(face.Sample) };
            foreach (int[] triangle in face.Triangles)
                surface.Add(triangle, patch);
        }

        return CheckedJoin.Of(surface, _solid.RegionNames, _sheets.Tolerance, cancellation);
    }

    private SolidPatch PatchOf(BodyTriangle triangle) => _solid.Patches[_sheets.Planes[triangle.Piece].Patch];

    private List<SheetLine> BorderLines(CancellationToken cancellation)
    {
        var lines = new List<SheetLine>();
        var outerTriangles = _sheets.Triangles.Where(triangle => !PatchOf(triangle).IsInner);
        foreach (var piece in outerTriangles.GroupBy(triangle => triangle.Piece))
        {
            cancellation.ThrowIfCancellationRequested();
            int sheet = _sheets.SheetOf(piece.Key);
            foreach (var plane in _planes)
            {
                var along = _sheets.Normals[sheet].Cross(plane.Normal).Unit;
                if (!double.IsFinite(along.SquaredLength))
                    continue;

                var cuts = piece
                    .Select(triangle => Stretch.Across(triangle.Shape, plane, along, _sheets.Tolerance))
                    .OfType<Stretch>();
                var parts = Stretch.Merged(cuts, _sheets.Tolerance).SelectMany(BetweenPlanes);
                var borders = Stretch.Merged(parts.Where(part => IsBorder(part, sheet)), _sheets.Tolerance);
                lines.AddRange(borders.Select(border => new SheetLine(border.Start, border.End, sheet)));
            }
        }

        return lines;
    }

    /// <summary>
    /// The parts of a stretch from one crossing with a plane to the next. No rule changes within one.
    /// </summary>
    private IEnumerable<Stretch> BetweenPlanes(Stretch stretch)
    {
        var shares = new SortedSet<double> { 0, 1 };
        foreach (var plane in _planes)
        {
            double atStart = plane.HeightOf(stretch.Start);
            double atEnd = plane.HeightOf(stretch.End);
            if (atStart * atEnd < 0 && Math.Min(Math.Abs(atStart), Math.Abs(atEnd)) > _sheets.Tolerance)
                shares.Add(atStart / (atStart - atEnd));
        }

        return shares.Zip(shares.Skip(1), stretch.Part);
    }

    /// <summary>Whether a stretch runs inside its piece, with different rules on its two sides.</summary>
    private bool IsBorder(Stretch stretch, int sheet)
    {
        if (stretch.To - stretch.From <= _sheets.Tolerance)
            return false;

        var middle = (stretch.Start + stretch.End) / 2;
        var across = _sheets.Normals[sheet].Cross(stretch.End - stretch.Start).Unit;
        bool IsOnPiece(int side) => _sheets.Covering(sheet, middle + 2 * side * _sheets.Tolerance * across).Count > 0;

        // The true border may be as far away as its plane was moved.
        int RuleOn(int side) => _order.At(middle + 2 * side * _snapDistance * across);

        return RuleOn(1) != RuleOn(-1) && IsOnPiece(1) && IsOnPiece(-1);
    }
}
