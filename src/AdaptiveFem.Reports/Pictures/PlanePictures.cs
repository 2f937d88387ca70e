using AdaptiveFem.Solver.Elements;
using AdaptiveFem.Solver.Quantities;
using ScottPlot;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>
/// Pictures of plane meshes and of fields on them. The cells are painted into a <see cref="Raster"/>, and the
/// boundaries and axes are drawn over it as lines.
/// </summary>
internal static class PlanePictures
{
    // The widths of lines, in pixels.
    private const double EdgeWidth = 0.9;
    private const double ThinEdgeWidth = 0.5;
    private const float BoundaryWidth = 1.3f;
    private const float WallWidth = 3.5f;
    private const float ContourWidth = 2.5f;
    private const float OutlineWidth = 1.8f;
    private const float CurrentWidth = 1.2f;

    /// <summary>A mesh of more cells gets thin edges, so that its fine parts do not fill with ink.</summary>
    private const int MostCellsWithFullEdges = 8000;

    private static readonly DrawingSize s_largestMeshSize = new(1100, 950);
    private static readonly DrawingSize s_largestFieldSize = new(1000, 900);
    private static readonly DrawingSize s_sideBySideSize = new(800, 700);

    private static readonly Color s_contourColour = Color.FromHex("#E0002A");
    private static readonly Color s_outlineColour = Color.FromHex("#FF7A00");
    private static readonly Color s_currentColour = Color.FromHex("#0A0F1A").WithOpacity(0.85);

    /// <summary>The whole mesh, to scale, and beside it a close-up if one is asked for.</summary>
    public static Figure OfMesh(CellMap map, string title, Box whole, Box? closeUp)
    {
        string counts = Invariant($"{map.Mesh.NodeCount} nodes, {map.Mesh.CellCount} triangles");
        if (closeUp is not { } detail)
        {
            var view = PlaneView.Fitting(whole, s_largestMeshSize, mayStretch: false);
            return MeshFigure(counts, view, MeshPanel(map, $"{title}: {counts}", view));
        }

        var wholeView = PlaneView.Within(whole, s_sideBySideSize);
        var detailView = PlaneView.Within(detail, s_sideBySideSize);
        return MeshFigure(counts, wholeView, MeshPanel(map, title, wholeView), MeshPanel(map, counts, detailView));
    }

    /// <summary>Filled contours of a field around a part of its mesh, under the lines of its current.</summary>
    public static Figure OfField(ShownField shown, string title, Box around)
    {
        var map = shown.Field.Space.Map;
        var view = PlaneView.Fitting(around, s_largestFieldSize, mayStretch: true);
        var bands = FieldRange.BandsIn(view, shown);

        var raster = view.NewRaster();
        var contour = new List<Point2[]>();
        Func<double, Color> colourOf = bands.ColourOf;
        new Tiling(map, raster) { Field = shown.Field }.Paint(VisibleFaces.Outer(map.Mesh), PaintTile);

        string name = shown.Current is null ? shown.Label : $"{shown.Label}, with {shown.Current.LinesName}";
        var bar = new ColourBar(bands, name);
        var plot = view.NewPlot(title, raster, bar.Width);
        if (shown.Current is { } current)
            AddCurrent(plot, map, current, view);

        AddLines(plot, FacetLines.OfAll(map, view), Colors.Black, BoundaryWidth);
        if (contour.Count > 0)
            AddLines(plot, contour, s_contourColour, ContourWidth).LegendText = shown.Contour!.Value.Name;
        foreach (var outlines in shown.Outlines.GroupBy(outline => outline.Name))
        {
            var drawn = AddLines(plot, outlines.Select(outline => outline.Points), s_outlineColour, OutlineWidth);
            drawn.LegendText = outlines.Key;
            drawn.LinePattern = outlines.First().IsDashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        }

        plot.ShowLegend(Alignment.UpperRight);

        return bar.Beside(plot, "Filled contours", PlaneView.LeftMargin + view.Size.Width, view.PictureHeight);

        void PaintTile(in VisibleFace face, in Tile tile)
        {
            raster.PaintField(tile, colourOf);
            if (shown.Contour is { } marked && ContourPiece(tile, marked.Level) is { } piece)
                contour.Add(piece);
        }
    }

    private static Figure MeshFigure(string counts, PlaneView view, params Plot[] panels)
    {
        int panelWidth = PlaneView.LeftMargin + view.Size.Width + PlaneView.RightMargin;
        return new Figure("mesh", $"The mesh: {counts}", panels.Length * panelWidth, view.PictureHeight, panels);
    }

    private static Plot MeshPanel(CellMap map, string title, PlaneView view)
    {
        var mesh = map.Mesh;
        var regionColours = NameColours.OfRegions(mesh.RegionNames.Count);
        double edgeWidth = mesh.CellCount > MostCellsWithFullEdges ? ThinEdgeWidth : EdgeWidth;

        var raster = view.NewRaster();
        new Tiling(map, raster).Paint(VisibleFaces.Outer(mesh), PaintTile);

        var plot = view.NewPlot(title, raster);
        AddLines(plot, FacetLines.OfAll(map, view), Colors.Black, BoundaryWidth);
        return plot;

        void PaintTile(in VisibleFace face, in Tile tile) =>
            raster.PaintCell(tile, regionColours[mesh.RegionOf(face.Cell)], edgeWidth);
    }

    /// <summary>Walls are drawn bold, so that they are not taken for lines of the current.</summary>
    private static void AddCurrent(Plot plot, CellMap map, ShownCurrent current, PlaneView view)
    {
        var lines = new CurrentLines(map, current, view).Trace();
        var arrows = lines.SelectMany(line => Arrowheads.Along(line, view));
        AddLines(plot, lines.Concat(arrows), s_currentColour, CurrentWidth);
        AddLines(plot, current.Walls.Select(facet => FacetLines.Of(map, facet, view)), Colors.Black, WallWidth);
    }

    private static ScottPlot.Plottables.Scatter AddLines(
        Plot plot,
        IEnumerable<Point2[]> lines,
        Color colour,
        float width
    )
    {
        // ScottPlot breaks a line at a point that is not a number.
        var gap = new Coordinates(double.NaN, double.NaN);
        var path = new List<Coordinates>();
        foreach (var line in lines)
        {
            path.AddRange(line.Select(point => new Coordinates(point.X, point.Y)));
            path.Add(gap);
        }

        var scatter = plot.Add.ScatterLine(path, colour);
        scatter.LineWidth = width;
        return scatter;
    }

    /// <summary>Where a level crosses a tile, which is at two of its sides or at none.</summary>
    private static Point2[]? ContourPiece(in Tile tile, double level)
    {
        bool isAbove = tile.A.Value > level;
        if (isAbove == tile.B.Value > level && isAbove == tile.C.Value > level)
            return null;

        Point2?[] crossings = [Crossing(tile.A, tile.B), Crossing(tile.B, tile.C), Crossing(tile.C, tile.A)];
        return [.. crossings.OfType<Point2>()];

        Point2? Crossing(TileCorner from, TileCorner to)
        {
            bool isCrossed = from.Value > level != to.Value > level;
            return isCrossed ? Point2.Lerp(from.At.XY, to.At.XY, (level - from.Value) / (to.Value - from.Value)) : null;
        }
    }
}
