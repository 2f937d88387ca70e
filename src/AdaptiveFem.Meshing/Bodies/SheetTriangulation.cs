using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Plane;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>Divides sheets into faces along lines, by a constrained Delaunay triangulation of each.</summary>
internal sealed class SheetTriangulation
{
    private readonly Sheets _sheets;
    private readonly SheetGraph _graph;

    /// <param name="sheets">The sheets, whose creases are lines too.</param>
    /// <param name="lines">The further lines.</param>
    /// <param name="cancellation">Ends the work.</param>
    /// <exception cref="NearMissException">The lines of a sheet are too tangled for the tolerance.</exception>
    public SheetTriangulation(Sheets sheets, IEnumerable<SheetLine> lines, CancellationToken cancellation)
    {
        _sheets = sheets;
        _graph = new SheetGraph([.. sheets.Creases(), .. lines], sheets.Normals.Length, sheets.Tolerance, cancellation);
        for (int sheet = 0; sheet < sheets.Normals.Length; sheet++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddFacesOf(sheet);
        }
    }

    public Point3[] Points => _graph.Points;

    /// <summary>All that lines enclose, the holes of pieces too.</summary>
    public List<SheetFace> Faces { get; } = [];

    private void AddFacesOf(int sheet)
    {
        var links = _graph.LinksOfSheet[sheet];
        int[] points = [.. links.SelectMany(link => new[] { link.Low, link.High }).Distinct().Order()];
        if (points.Length < 3)
            return;

        var view = new SheetView(_sheets.Normals[sheet]);
        var seen = Array.ConvertAll(points, point => view.Project(Points[point]));
        (int, int)[] segments =
        [
            .. links
                .Where(link => link.Low != link.High)
                .Select(link => (Array.BinarySearch(points, link.Low), Array.BinarySearch(points, link.High))),
        ];

        // On a curved body nearly every sheet is one triangle.
        if (points.Length == 3 && segments.Length == 3)
        {
            bool turnsLeft = Predicates.Orient(seen[0], seen[1], seen[2]) > 0;
            AddFace(sheet, [turnsLeft ? points : [points[0], points[2], points[1]]]);
            return;
        }

        var mesh = Triangulate(seen, segments, Points[points[0]]);
        var faces = new PlanarSubdivision(mesh, segments.Length);
        int[] CornersOf(int triangle) =>
            [.. Enumerable.Range(0, 3).Select(corner => points[mesh.PointOf(triangle, corner)])];

        foreach (var face in Enumerable.Range(0, mesh.TriangleCount).GroupBy(faces.FaceOf))
        {
            if (face.Key != faces.OuterFace)
                AddFace(sheet, [.. face.Select(CornersOf)]);
        }
    }

    private static Triangulation Triangulate(Point2[] points, (int, int)[] segments, Point3 place)
    {
        try
        {
            return ConstrainedDelaunay.Build(points, segments);
        }
        catch (InvalidInputException)
        {
            // That message names a place in the view, which means nothing in space.
            throw new NearMissException(place);
        }
    }

    private void AddFace(int sheet, int[][] triangles)
    {
        int[] widest = triangles.MaxBy(WidthOf)!;
        var centre = (Points[widest[0]] + Points[widest[1]] + Points[widest[2]]) / 3;
        Faces.Add(new SheetFace(sheet, triangles, centre));
    }

    private double WidthOf(int[] triangle)
    {
        var u = Points[triangle[1]] - Points[triangle[0]];
        var v = Points[triangle[2]] - Points[triangle[0]];
        return u.Cross(v).Length / (u.Length + v.Length + (v - u).Length);
    }
}
