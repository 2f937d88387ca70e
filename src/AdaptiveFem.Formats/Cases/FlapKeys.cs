using System.Globalization;
using AdaptiveFem.Formats.Text;
using AdaptiveFem.Meshing.Airfoils;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Reads flow.flap, which is { hinge = X, angle = DEGREES } or, for short, "X:DEGREES".</summary>
internal static class FlapKeys
{
    public const string Key = "flow.flap";

    public const string HingeKey = Key + ".hinge";

    public const string AngleKey = Key + ".angle";

    /// <summary>One flap, or one for each angle of a range.</summary>
    public static PlainFlap[] Read(Entry entry)
    {
        var table = AsTable(entry);
        table.AllowOnly("hinge", "angle");
        double hinge = table.Required("hinge").Number;
        double[] angles = table.Required("angle").NumberOrRange;
        return entry.WithPlaceInErrors(() => Array.ConvertAll(angles, angle => new PlainFlap(hinge, angle)));
    }

    /// <summary>The long form of either.</summary>
    public static Entry AsTable(Entry entry)
    {
        if (entry.IsTable)
            return entry;

        // A setting that is no TOML carries advice on how to make it so, which the short form does not need.
        entry = entry with { Advice = null };
        if (entry.Value is not string text || text.Split(':') is not { Length: 2 or 4 })
        {
            string found = TextFile.Excerpt(TomlWriter.Inline(entry));
            throw entry.Error(
                $"expected a flap as \"X:DEGREES\", such as \"0.75:10\", or as \"X:FROM:TO:STEP\", but found {found}."
            );
        }

        string[] parts = text.Split(':', 2);
        var members = new OrderedDictionary<string, Entry>
        {
            ["hinge"] = entry with { Key = HingeKey, Value = NumberOrText(parts[0]) },
            ["angle"] = entry with { Key = AngleKey, Value = NumberOrText(parts[1]) },
        };
        return entry with { Value = members };
    }

    private static object NumberOrText(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : text;
}
