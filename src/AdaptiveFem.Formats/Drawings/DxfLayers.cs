using System.Globalization;
using System.Text.RegularExpressions;
using AdaptiveFem.Formats.Readers;

namespace AdaptiveFem.Formats.Drawings;

/// <summary>Names the layer of an entity, and tells whether what is drawn there belongs to the part.</summary>
internal sealed partial class DxfLayers(DxfDocument document, DrawingOptions options)
{
    /// <summary>Within a block, entities on this layer take that of the block's reference.</summary>
    public const string BaseLayer = "0";

    private const int FrozenFlag = 1;
    private const int DashCountCode = 73;

    private readonly HashSet<string> _chosen = new(
        [.. options.Layers ?? [], .. options.Curves],
        StringComparer.OrdinalIgnoreCase
    );
    private readonly Dictionary<string, string> _nameOfLayer = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The name of a layer as the table of layers spells it, with its escaped letters decoded.</summary>
    public string NameOf(string layer)
    {
        if (!_nameOfLayer.TryGetValue(layer, out string? name))
        {
            string spelling = document.Layers.GetValueOrDefault(layer)?.Name ?? layer;
            name = ImportedName.From(EscapedLetter().Replace(spelling, Decode));
            _nameOfLayer[layer] = name;
        }

        return name;
    }

    /// <summary>Why curves are left out, as a note words it; null for those that are read.</summary>
    /// <param name="layer">Their layer.</param>
    /// <param name="lineType">Their own line type, or null for that of the layer.</param>
    public string? ReasonToOmit(string layer, string? lineType)
    {
        var entry = document.Layers.GetValueOrDefault(layer);
        bool isChosen = _chosen.Contains(NameOf(layer));
        if (!isChosen && options.Layers is not null)
            return "on layers that are not chosen";
        if (!isChosen && IsHidden(layer))
            return "on hidden layers";

        // Whoever chooses a layer of dashed lines wants them.
        string? layerLineType = entry?.Text(DxfCodes.LineType);
        if (isChosen && IsDashed(layerLineType))
            return null;
        return IsDashed(lineType ?? layerLineType) ? "in dashed lines" : null;
    }

    /// <summary>A frozen layer also hides the blocks that are placed on it, unless it is chosen.</summary>
    public bool HidesBlocks(string layer) =>
        !_chosen.Contains(NameOf(layer)) && document.Layers.GetValueOrDefault(layer)?.HasFlag(FrozenFlag) == true;

    private static string Decode(Match escape) =>
        ((char)int.Parse(escape.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString();

    [GeneratedRegex(@"\\U\+([0-9A-Fa-f]{4})")]
    private static partial Regex EscapedLetter();

    /// <summary>A layer is switched off by a negative colour. Defpoints holds what is never printed.</summary>
    private bool IsHidden(string layer)
    {
        if (layer.Equals("Defpoints", StringComparison.OrdinalIgnoreCase))
            return true;
        return document.Layers.TryGetValue(layer, out var entry)
            && (entry.HasFlag(FrozenFlag) || entry.Integer(DxfCodes.Colour) < 0);
    }

    private bool IsDashed(string? lineType) =>
        lineType is not null && document.LineTypes.GetValueOrDefault(lineType)?.Integer(DashCountCode) > 1;
}
