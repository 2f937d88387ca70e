using AdaptiveFem.Formats.Text;
using AdaptiveFem.Formats.Writers;
using ScottPlot;
using SkiaSharp;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>A picture of one or more plots side by side, in the style that all pictures share.</summary>
/// <param name="Name">The name of its file, without the extension.</param>
/// <param name="Caption">What the report writes below it.</param>
/// <param name="Width">In pixels; the panels share it equally.</param>
/// <param name="Height">In pixels.</param>
/// <param name="Panels">The plots, from left to right.</param>
internal sealed record Figure(string Name, string Caption, int Width, int Height, params Plot[] Panels)
{
    /// <summary>The size of the lettering that names an axis.</summary>
    public const int LabelFontSize = 21;

    /// <summary>The size of the lettering at ticks and in legends.</summary>
    public const int SmallFontSize = 18;

    private const int TitleFontSize = 22;

    /// <summary>A longer title is cut short, since it has only one line.</summary>
    private const int LongestTitle = 90;

    /// <summary>Pixels right of a plot, which the label of the last tick reaches into.</summary>
    private const int LeastRightMargin = 28;

    /// <summary>Okabe and Ito's colours, which stay apart for colour-blind readers and in grey.</summary>
    public static readonly Color[] Colours =
    [
        Color.FromHex("#0072B2"), // blue
        Color.FromHex("#D55E00"), // vermilion
        Color.FromHex("#009E73"), // green
        Color.FromHex("#CC79A7"), // purple
        Color.FromHex("#E69F00"), // orange
        Color.FromHex("#56B4E9"), // sky blue
        Color.FromHex("#000000"), // black
    ];

    /// <summary>For lines that guide the eye and are not data.</summary>
    public static readonly Color Grey = Color.FromHex("#707070");

    private static readonly Color s_gridColour = Color.FromHex("#E8E8E8");
    private static readonly Color s_legendOutlineColour = Color.FromHex("#B0B0B0");

    /// <summary>The pixels that the panels take from the top. What is left below is the overlay's.</summary>
    public int PanelHeight { get; init; } = Height;

    /// <summary>Draws over the panels, in pixels from the picture's upper left corner.</summary>
    public Action<SKCanvas>? Overlay { get; init; }

    /// <summary>An empty plot in the shared style.</summary>
    public static Plot NewPlot(string title, string xLabel, string yLabel)
    {
        using var turn = Lettering.InUse.EnterScope();
        if (Lettering.Family is { } family)
            Fonts.Default = family;
        var plot = new Plot();

        // ScottPlot gives a blank title no room, so an unseen one keeps panels side by side in line.
        string shownTitle = TextFile.Excerpt(title, LongestTitle);
        plot.Title(shownTitle.Length > 0 ? shownTitle : "-", TitleFontSize);
        if (shownTitle.Length == 0)
            plot.Axes.Title.Label.ForeColor = Colors.Transparent;
        plot.XLabel(xLabel, LabelFontSize);
        plot.YLabel(yLabel, LabelFontSize);
        plot.Axes.Title.Label.Bold = false;
        foreach (var axis in plot.Axes.GetAxes())
        {
            axis.Label.Bold = false;
            axis.TickLabelStyle.FontSize = SmallFontSize;
        }

        plot.Axes.Right.MinimumSize = LeastRightMargin;
        plot.Grid.MajorLineColor = s_gridColour;
        plot.Legend.FontSize = SmallFontSize;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.Legend.OutlineColor = s_legendOutlineColour;
        return plot;
    }

    /// <summary>Draws the pixels.</summary>
    public SKSurface Render()
    {
        var surface = SKSurface.Create(new SKImageInfo(Width, Height, SKColorType.Rgba8888));
        Draw(surface.Canvas);
        return surface;
    }

    /// <returns>The bytes of the file.</returns>
    public byte[] SavePng(string path)
    {
        using var surface = Render();
        using var pixels = surface.PeekPixels();
        byte[] png = PngEncoder.Encode(pixels);
        AtomicFile.Write(path, stream => stream.Write(png));
        return png;
    }

    /// <summary>Axes, lines and lettering are vectors; meshes and filled contours stay images within it.</summary>
    public void SaveSvg(string path)
    {
        using var svg = new MemoryStream();

        // The canvas writes the end of the document when it is disposed.
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, Height), svg))
            Draw(canvas);
        AtomicFile.Write(path, svg.WriteTo);
    }

    private void Draw(SKCanvas canvas)
    {
        using var turn = Lettering.InUse.EnterScope();
        using (var paper = new SKPaint { Color = SKColors.White })
            canvas.DrawRect(0, 0, Width, Height, paper);

        float panelWidth = (float)Width / Panels.Length;
        foreach (var (index, panel) in Panels.Index())
        {
            // Clearing would wipe the panels that are drawn already.
            panel.RenderManager.ClearCanvasBeforeEachRender = false;
            canvas.Save();
            canvas.Translate(index * panelWidth, 0);
            panel.Render(canvas, new PixelRect(left: 0, right: panelWidth, bottom: PanelHeight, top: 0));
            canvas.Restore();
        }

        Overlay?.Invoke(canvas);
    }
}
