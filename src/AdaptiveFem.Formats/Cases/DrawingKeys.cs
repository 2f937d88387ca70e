using AdaptiveFem.Formats.Drawings;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Reads the table [drawing].</summary>
internal static class DrawingKeys
{
    public static DrawingOptions Read(Entry? table)
    {
        if (table is null)
            return new DrawingOptions();

        table.AllowOnly("layers", "curves", "tolerance", "scale");
        if (table["tolerance"] is { Number: < 0 } negative)
            throw negative.Error("the tolerance cannot be negative.");

        return new DrawingOptions
        {
            Layers = NamesIn(table["layers"]),
            Curves = NamesIn(table["curves"]) ?? [],
            Tolerance = table["tolerance"]?.Number,
            Scale = table["scale"]?.PositiveNumber ?? 1,
        };
    }

    private static List<string>? NamesIn(Entry? list) => list?.OneOrMore.ConvertAll(item => item.Name);
}
