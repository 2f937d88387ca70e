using System.Globalization;

namespace AdaptiveFem.Formats.Text;

/// <summary>Reads a value that is a number, or FROM:TO:STEP.</summary>
internal static class NumberRange
{
    /// <summary>More values than this come from a mistyped step.</summary>
    public const int MostValues = 10_000;

    /// <summary>Keeps the arithmetic of a range far from the overflow of a decimal.</summary>
    private const decimal LargestNumber = 1e12m;

    public static bool IsRange(string? text) => text is not null && text.Contains(':', StringComparison.Ordinal);

    /// <summary>
    /// Counts in decimals, so that 0:1:0.1 has 0.3 in it and ends on 1. The step's sign does not matter.
    /// </summary>
    public static double[] Parse(string text, string option)
    {
        string place = $"{option} {TextFile.Excerpt(text)}";
        if (text.Split(':') is not [var fromText, var toText, var stepText])
            return [(double)Number(text, place) + 0.0];

        decimal from = Number(fromText, place);
        decimal to = Number(toText, place);
        decimal step = Math.Abs(Number(stepText, place));
        decimal span = Math.Abs(to - from);
        if (step == 0 || span >= step * MostValues)
        {
            throw new InvalidInputException(
                Invariant(
                    $"{place}: the step must not be zero, or so small that there are more than {MostValues} values."
                )
            );
        }

        int direction = Math.Sign(to - from);
        var values = new double[(int)(span / step) + 1];

        // A range that counts up from a negative number passes through -0, and adding 0 takes that sign away.
        for (int i = 0; i < values.Length; i++)
            values[i] = (double)(from + i * step * direction) + 0.0;
        return values;
    }

    private static decimal Number(string word, string place)
    {
        bool isNumber = decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value);
        if (isNumber && Math.Abs(value) < LargestNumber)
            return value;
        throw new InvalidInputException(
            $"{place}: expected a number or FROM:TO:STEP, with a point as the decimal mark."
        );
    }
}
