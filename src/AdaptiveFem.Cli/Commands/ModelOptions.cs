using System.CommandLine;
using AdaptiveFem.Formats.Cases;

namespace AdaptiveFem.Cli.Commands;

/// <summary>The options by which both airfoil and sweep choose a flow's models. Each sets a key of [flow].</summary>
internal sealed class ModelOptions
{
    private readonly (Option<string> Option, string Key)[] _options =
    [
        (Named("--trip", "X", "With --re: transition no later than x/c = X, or UPPER:LOWER."), "flow.trip"),
        (Named("--ncrit", "N", "With --re: transition where waves have grown by e^N [default: 9]."), "flow.ncrit"),
        (
            Named(
                "--shocks",
                "MODEL",
                "What shocks do: isentropic or entropy [default: entropy with --re, else isentropic]."
            ),
            "flow.shocks"
        ),
    ];

    public IEnumerable<Option> All => _options.Select(pair => pair.Option);

    /// <summary>The case with the options that are given. The case's reader checks their values.</summary>
    public CaseSource AppliedTo(CaseSource source, ParseResult parsed)
    {
        foreach (var (option, key) in _options)
        {
            if (parsed.GetValue(option) is { } text)
                source = source.WithSetting(key, text, option.Name);
        }

        return source;
    }

    private static Option<string> Named(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };
}
