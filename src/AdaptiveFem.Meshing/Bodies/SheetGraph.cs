using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>
/// The lines of all sheets as one graph in space. Ends that coincide are welded, a crossing becomes a point, and each
/// line is split at all the points on it. The sheets that share a line thus divide it alike.
/// </summary>
internal sealed class SheetGraph
{
    private readonly double _tolerance;
    private readonly CancellationToken _cancellation;

    /// <param name="lines">Of ends that coincide, the first stays where it is.</param>
    /// <param name="sheetCount">The number of sheets.</param>
    /// <param name="tolerance">The distance within which things coincide.</param>
    /// <param name="cancellation">Ends the work.</param>
    public SheetGraph(List<SheetLine> lines, int sheetCount, double tolerance, CancellationToken cancellation)
    {
        _tolerance = tolerance;
        _cancellation = cancellation;

        Point3[] ends = [.. lines.SelectMany(line => new[] { line.Start, line.End })];
        (Points, int[] pointOfEnd) = Welding.Weld(ends, tolerance);
        var linksOfLines = lines.Select((_, i) => Link.Between(pointOfEnd[2 * i], pointOfEnd[2 * i + 1]));
        var sheetsOfLink = linksOfLines.Zip(lines).ToLookup(line => line.First, line => line.Second.Sheet);

        // Welding keeps the order of the points, so those that are there already keep their numbers.
        Link[] links = [.. sheetsOfLink.Select(sheets => sheets.Key)];
        Points = Welding.Weld([.. Points, .. Crossings(links)], tolerance).Distinct;

        LinksOfSheet = [.. Enumerable.Range(0, sheetCount).Select(_ => new HashSet<Link>())];
        var pointTree = new BoxTree(Points.Length, point => Box.OfPoint(Points[point]));
        foreach (var link in links)
        {
            var parts = Split(link, pointTree);
            foreach (int sheet in sheetsOfLink[link])
                LinksOfSheet[sheet].UnionWith(parts);
        }
    }

    public Point3[] Points { get; }

    /// <summary>They meet only at their ends. One from a point to itself stands for that point.</summary>
    public HashSet<Link>[] LinksOfSheet { get; }

    private Box BoundsOf(Link link) => Box.Around(Points[link.Low], Points[link.High]).Grown(_tolerance);

    private bool IsOn(Link link, int point) =>
        (Points[point].NearestOnSegment(Points[link.Low], Points[link.High]) - Points[point]).Length <= _tolerance;

    private List<Point3> Crossings(Link[] links)
    {
        var tree = new BoxTree(links.Length, link => BoundsOf(links[link]));
        var crossings = new List<Point3>();
        var near = new List<int>();
        foreach (var (first, link) in links.Index())
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (int second in tree.Overlapping(BoundsOf(link), near))
            {
                if (second > first && Crossing(link, links[second]) is { } place)
                    crossings.Add(place);
            }
        }

        return crossings;
    }

    /// <summary>The place where two links pass each other, unless an end of one lies on the other.</summary>
    private Point3? Crossing(Link first, Link second)
    {
        var u = Points[first.High] - Points[first.Low];
        var v = Points[second.High] - Points[second.Low];
        var between = Points[second.Low] - Points[first.Low];
        var normal = u.Cross(v);
        if (Math.Abs(between.Dot(normal)) > _tolerance * normal.Length)
            return null;

        double firstShare = between.Cross(v).Dot(normal) / normal.SquaredLength;
        double secondShare = between.Cross(u).Dot(normal) / normal.SquaredLength;
        if (firstShare is not (> 0 and < 1) || secondShare is not (> 0 and < 1))
            return null;

        bool meetAtEnd =
            IsOn(first, second.Low) || IsOn(first, second.High) || IsOn(second, first.Low) || IsOn(second, first.High);
        return meetAtEnd ? null : Points[first.Low] + firstShare * u;
    }

    private Link[] Split(Link link, BoxTree pointTree)
    {
        _cancellation.ThrowIfCancellationRequested();
        var start = Points[link.Low];
        var along = Points[link.High] - start;
        double ShareOf(int point) => (Points[point] - start).Dot(along) / along.SquaredLength;

        var near = pointTree.Overlapping(BoundsOf(link), []);
        near.RemoveAll(point => link.Has(point) || ShareOf(point) is not (> 0 and < 1) || !IsOn(link, point));
        int[] chain = [link.Low, .. near.OrderBy(ShareOf), link.High];
        return [.. chain.Zip(chain[1..], Link.Between)];
    }
}
