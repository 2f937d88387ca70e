using AdaptiveFem.Solver.Elements;
using AdaptiveFem.Solver.Quantities;
using ScottPlot;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>
/// Shaded views of surface and volume meshes. <see cref="VisibleFaces"/> picks the triangles, a <see cref="Camera"/>
/// projects and lights them, and a <see cref="SpaceView"/> paints the nearest.
/// </summary>
internal static class SpacePictures
{
    // The widths of drawings, in pixels.
    private const int SoleWidth = 1000;
    private const int SideBySideWidth = 860;

    // Edges are this many pixels wide. They thin and then vanish as faces grow many, or they would hide the shading.
    private const double EdgeWidth = 0.8;
    private const double ThinEdgeWidth = 0.4;
    private const int MostFacesWithFullEdges = 15_000;
    private const int MostFacesWithEdges = 150_000;

    /// <summary>The brightness of a face of a mesh that gets no direct light.</summary>
    private const double AmbientLight = 0.45;

    /// <summary>How far a face's colour is mixed with white, so that the edges stand out against it.</summary>
    private const double FacePaleness = 0.62;

    /// <summary>Which of <see cref="Figure.Colours"/> the boundaries or regions take in turn.</summary>
    private static readonly int[] s_colourOrder = [0, 2, 4, 1, 3, 5];

    private static readonly Color s_cutColour = Color.FromHex("#F6C87A");

    /// <summary>The outer faces of a mesh. A volume is drawn a second time beside them, cut open.</summary>
    public static Figure OfMesh(CellMap map, string title)
    {
        var mesh = map.Mesh;
        bool isVolume = mesh.Kind == MeshKind.Volume;
        string cells = isVolume ? "tetrahedra" : "triangles";
        string counts = Invariant($"{mesh.NodeCount} nodes, {mesh.CellCount} {cells}");
        var camera = new Camera(map);

        if (!isVolume)
        {
            var surface = MeshView(map, VisibleFaces.Outer(mesh), camera, SoleWidth);
            return MeshFigure(counts, surface, surface.NewPlot($"{title}: {counts}"));
        }

        var whole = MeshView(map, VisibleFaces.Outer(mesh), camera, SideBySideWidth);
        var cutAway = MeshView(map, VisibleFaces.CutAway(mesh), camera, SideBySideWidth);
        return MeshFigure(counts, whole, whole.NewPlot(title), cutAway.NewPlot($"Cut away: {counts}"));
    }

    /// <summary>Filled contours of a field, on the faces of a volume that is cut open.</summary>
    public static Figure OfField(ShownField shown, string title)
    {
        var map = shown.Field.Space.Map;
        var bands = FieldRange.BandsOf(shown);
        var view = new SpaceView(map, new Camera(map), SoleWidth);
        view.PaintField(new FlatCut(map.Mesh).Faces(), shown.Field, bands);

        var bar = new ColourBar(bands, shown.Label);
        var plot = view.NewPlot(title, bar.Width);
        return bar.Beside(plot, "Filled contours on a cut", SpaceView.Margin + SoleWidth, view.PictureHeight);
    }

    private static Figure MeshFigure(string counts, SpaceView view, params Plot[] panels)
    {
        int panelWidth = SpaceView.Margin + view.Size.Width + SpaceView.Margin;
        return new Figure("mesh", $"The mesh: {counts}", panels.Length * panelWidth, view.PictureHeight, panels);
    }

    private static SpaceView MeshView(CellMap map, VisibleFace[] faces, Camera camera, int width)
    {
        double edgeWidth = faces.Length switch
        {
            <= MostFacesWithFullEdges => EdgeWidth,
            <= MostFacesWithEdges => ThinEdgeWidth,
            _ => 0,
        };

        var view = new SpaceView(map, camera, width);
        var regionColours = NameColours.OfRegions(map.Mesh.RegionNames.Count);
        view.PaintFaces(faces, face => ColourOf(face, map.Mesh, regionColours), edgeWidth, AmbientLight);
        return view;
    }

    /// <summary>
    /// A surface is coloured by its regions, and so is the cut through a volume. Its outside shows boundaries.
    /// </summary>
    private static Color ColourOf(VisibleFace face, Mesh mesh, Color[] regionColours)
    {
        bool isVolume = mesh.Kind == MeshKind.Volume;
        if (isVolume && face.Facet == VisibleFace.NoFacet)
            return mesh.RegionNames.Count > 1 ? regionColours[mesh.RegionOf(face.Cell)] : s_cutColour;

        int group = isVolume ? mesh.BoundaryOf(face.Facet) : mesh.RegionOf(face.Cell);
        int colour = s_colourOrder[group % s_colourOrder.Length];
        return Figure.Colours[colour].Lighten(FacePaleness);
    }
}
