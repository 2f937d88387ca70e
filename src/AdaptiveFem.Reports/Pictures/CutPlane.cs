namespace AdaptiveFem.Reports.Pictures;

/// <summary>The plane at which a volume is cut open, which takes away its front, its top or its right side.</summary>
internal readonly record struct CutPlane(Point3 Origin, Point3 TowardRemoved)
{
    /// <summary>A solid whose depth in y is less than this share of its height loses its top, not its front.</summary>
    private const double SlenderDepth = 0.3;

    /// <summary>A cut should leave at least this share of the volume, or the picture shows a stump.</summary>
    private const double LeastKeptShare = 0.15;

    private static readonly Point3 s_front = new(0, -1, 0);
    private static readonly Point3 s_top = new(0, 0, 1);
    private static readonly Point3 s_right = new(1, 0, 0);

    /// <summary>Through the middle, or through the smallest region if that shows more regions.</summary>
    public static CutPlane For(Mesh mesh)
    {
        var bounds = mesh.Bounds;
        bool isSlender = bounds.Extent.Y < SlenderDepth * bounds.Extent.Z;
        Point3[] directions = isSlender ? [s_top, s_right, s_front] : [s_front, s_top, s_right];

        double[] volumes = Workers.Map(mesh.CellCount, mesh.Measure);
        Point3[] origins = [bounds.Centre, InSmallestRegion(mesh, volumes)];
        var candidates = from origin in origins from direction in directions select new CutPlane(origin, direction);

        // Of planes that show as many regions, the first is taken.
        var best = candidates.First();
        int mostRegions = 0;
        foreach (var plane in candidates.TakeWhile(_ => mostRegions < mesh.RegionNames.Count))
        {
            int regions = plane.RegionsShown(mesh, volumes);
            if (regions > mostRegions)
            {
                best = plane;
                mostRegions = regions;
            }
        }

        return best;
    }

    /// <summary>How far a point is in front of the plane.</summary>
    public double HeightOf(Point3 point) => (point - Origin).Dot(TowardRemoved);

    public bool Keeps(Point3 point) => HeightOf(point) < 0;

    public bool Crosses(Mesh mesh, int cell)
    {
        var nodes = mesh.Cell(cell);
        foreach (int node in nodes[1..])
        {
            if (Keeps(mesh.Points[node]) != Keeps(mesh.Points[nodes[0]]))
                return true;
        }

        return false;
    }

    /// <summary>The centre of that region's largest cell.</summary>
    private static Point3 InSmallestRegion(Mesh mesh, double[] volumes)
    {
        if (mesh.RegionNames.Count == 1)
            return mesh.Bounds.Centre;

        var regions = Enumerable.Range(0, mesh.CellCount).GroupBy(mesh.RegionOf);
        var smallest = regions.MinBy(cells => cells.Sum(cell => volumes[cell]))!;
        return mesh.Centre(mesh.Cell(smallest.MaxBy(cell => volumes[cell])));
    }

    /// <summary>None if the cut leaves too little.</summary>
    private int RegionsShown(Mesh mesh, double[] volumes)
    {
        var crossed = new HashSet<int>();
        double kept = 0;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            if (Crosses(mesh, cell))
                crossed.Add(mesh.RegionOf(cell));
            if (Keeps(mesh.Centre(mesh.Cell(cell))))
                kept += volumes[cell];
        }

        return kept < LeastKeptShare * volumes.Sum() ? 0 : crossed.Count;
    }
}
