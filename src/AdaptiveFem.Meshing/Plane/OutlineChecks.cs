using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>What is checked and noted of a drawing's outlines, once they are a network.</summary>
internal static class OutlineChecks
{
    /// <exception cref="InvalidInputException">An outline ends in the open.</exception>
    public static void RequireClosed(CurveNetwork network)
    {
        var ends = network.Edges.Where(edge => edge.IsOnOutline).SelectMany(edge => edge.Ends);
        int[] openEnds = [.. ends.CountBy(vertex => vertex).Where(end => end.Value == 1).Select(end => end.Key)];
        if (openEnds.Length == 0)
            return;

        var (first, second) = NearestPair(Array.ConvertAll(openEnds, vertex => network.Vertices[vertex]));
        int vertex = openEnds[first];
        string layer = network.Edges.First(edge => edge.IsOnOutline && edge.Ends.Contains(vertex)).Name;
        string message = $"The outline is open: a curve of the layer '{layer}' ends at {network.Vertices[vertex]}";
        if (second != BoxTree.NoItem)
        {
            var other = network.Vertices[openEnds[second]];
            double gap = (other - network.Vertices[vertex]).Length;
            message += Invariant($", {gap:G3} from the next open end at {other}");
        }

        if (openEnds.Length > 2)
            message += Invariant($", and {openEnds.Length} ends are open in all");
        throw new InvalidInputException(
            $"{message}. Close the gap, raise drawing.tolerance, choose drawing.layers, "
                + "or list a layer of inner lines in drawing.curves."
        );
    }

    /// <summary>
    /// Takes the name from the outlines that have the domain on both sides, if their layer also bounds the domain. A
    /// condition on the layer must not reach them. Gives a note if there are any.
    /// </summary>
    public static string? UnnameDividers(CurveNetwork network, EdgeZones[] zones)
    {
        var outlines = network.Edges.Zip(zones).Where(edge => edge.First.IsOnOutline && edge.Second.IsInDomain);
        var byIsInner = outlines.ToLookup(edge => edge.Second.IsInner, edge => edge.First);
        var outerLayers = byIsInner[false].Select(edge => edge.Name).ToHashSet();
        var dividers = byIsInner[true].Where(edge => outerLayers.Contains(edge.Name)).ToList();
        if (dividers.Count == 0)
            return null;

        foreach (var divider in dividers)
            divider.IsNamed = false;
        return $"Curves of the drawing with material on both sides, as at {dividers[0].Curve.At(0.5)}, "
            + $"are called '{Curve.InterfaceName}'.";
    }

    private static (int First, int Second) NearestPair(Point2[] points)
    {
        var tree = new BoxTree(points.Length, i => Box.OfPoint(points[i]));
        (int Item, double Cost) NearestTo(int point) =>
            tree.Nearest(points[point], other =>
                other == point ? double.PositiveInfinity : (points[other] - points[point]).Length
            );

        int first = Enumerable.Range(0, points.Length).MinBy(point => NearestTo(point).Cost);
        return (first, NearestTo(first).Item);
    }
}
