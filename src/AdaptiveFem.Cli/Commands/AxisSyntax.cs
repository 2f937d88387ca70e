using AdaptiveFem.Cli.Sweeps;
using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Text;

namespace AdaptiveFem.Cli.Commands;

/// <summary>Reads the lists of values that a sweep runs through. Any item of a list may be FROM:TO:STEP.</summary>
internal static class AxisSyntax
{
    /// <summary>The axis of an option of its own, such as --mach 0,0.3:0.5:0.1.</summary>
    public static SweepAxis OfNumbers(string option, string key, string list) =>
        new(option, key, [.. list.Split(',').SelectMany(item => Expanded(item, option))]);

    /// <summary>The axis of --vary KEY=A,B,C.</summary>
    public static SweepAxis OfVary(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, string list])
            throw Malformed(text);
        var items = Items(list);
        if (items.Contains(""))
            throw Malformed(text);

        // The colon of a flap parts its hinge from its angle, and that of a trip the upper side from the lower.
        if (key is FlapKeys.Key or "flow.trip")
            return new(SweepAxis.Vary, key, [.. items]);

        var values = items.SelectMany(item => IsRange(item) ? Expanded(item, $"{SweepAxis.Vary} {key}") : [item]);
        return new(SweepAxis.Vary, key, [.. values]);
    }

    private static InvalidInputException Malformed(string text) =>
        new(
            $"{SweepAxis.Vary} {TextFile.Excerpt(text)}: expected KEY=A,B,C or KEY=FROM:TO:STEP, "
                + "such as adapt.tolerance=0.01,0.001."
        );

    /// <summary>Other text may have a colon too, as a path does, but does not start like a number.</summary>
    private static bool IsRange(string item) =>
        NumberRange.IsRange(item) && (char.IsAsciiDigit(item[0]) || item[0] is '-' or '+' or '.');

    private static IEnumerable<string> Expanded(string range, string option) =>
        NumberRange.Parse(range, option).Select(Numbers.Text);

    /// <summary>
    /// Splits at the commas that are outside brackets and quotes, so that a point or a formula is one value.
    /// </summary>
    private static List<string> Items(string list)
    {
        var items = new List<string>();
        int start = 0;
        int depth = 0;
        char? openQuote = null;
        for (int i = 0; i < list.Length; i++)
        {
            char letter = list[i];
            if (openQuote is not null)
            {
                if (letter == openQuote)
                    openQuote = null;
                continue;
            }

            switch (letter)
            {
                // After a letter, a quote is an apostrophe.
                case '"' or '\'' when i == 0 || !char.IsLetterOrDigit(list[i - 1]):
                    openQuote = letter;
                    break;
                case '(' or '[' or '{':
                    depth++;
                    break;
                case ')' or ']' or '}':
                    depth--;
                    break;
                case ',' when depth == 0:
                    items.Add(list[start..i].Trim());
                    start = i + 1;
                    break;
            }
        }

        items.Add(list[start..].Trim());
        return items;
    }
}
