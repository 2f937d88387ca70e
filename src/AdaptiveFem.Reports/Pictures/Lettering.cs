using SkiaSharp;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>Chooses, among the machine's fonts, the one that letters all pictures.</summary>
internal static class Lettering
{
    /// <summary>A font that lacks one of these, such as a font of symbols, cannot label an axis.</summary>
    private const string NeededLetters = "Az09.-";

    private static readonly string[] s_usualSansSerifs =
    [
        "Liberation Sans",
        "Arial",
        "Helvetica",
        "DejaVu Sans",
        "Noto Sans",
        "Segoe UI",
    ];

    private static readonly Lazy<string?> s_family = new(ChooseFamily);

    /// <summary>The name of the font's family; null if no font has the letters.</summary>
    public static string? Family => s_family.Value;

    /// <summary>ScottPlot shares its fonts between plots, so only one thread at a time may make or draw one.</summary>
    public static Lock InUse { get; } = new();

    public static bool HasFont => Family is not null;

    /// <summary>On Linux, Skia looks in that one folder, and knows nothing of fontconfig.</summary>
    public static string NoFontWarning =>
        "No font was found, so the pictures have no lettering. Install one under /usr/share/fonts, "
        + "as with 'apt install fonts-liberation', or draw no pictures with --no-plots.";

    /// <summary>Has another thread load Skia and list the fonts, which takes as long as a small solve.</summary>
    public static void LoadAhead() => _ = Task.Run(() => HasFont);

    /// <summary>For lettering that is drawn without ScottPlot.</summary>
    public static SKFont NewFont(float size, SKFontStyle style) =>
        new(SKTypeface.FromFamilyName(Family, style), size) { Subpixel = true };

    /// <summary>
    /// Where there are no fonts, Skia still lists one family, which is empty. So we ask for letters, and do not count.
    /// </summary>
    private static string? ChooseFamily()
    {
        string[] installed = [.. SKFontManager.Default.FontFamilies];
        var usual = s_usualSansSerifs.Intersect(installed);
        var others = installed.Order(StringComparer.Ordinal);
        return usual.Concat(others).FirstOrDefault(HasLetters);
    }

    private static bool HasLetters(string family)
    {
        var typeface = SKFontManager.Default.MatchFamily(family);
        return typeface is not null && typeface.ContainsGlyphs(NeededLetters);
    }
}
