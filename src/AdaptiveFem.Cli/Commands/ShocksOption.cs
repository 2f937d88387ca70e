using System.CommandLine;
using AdaptiveFem.Formats.Cases;

namespace AdaptiveFem.Cli.Commands;

/// <summary>--shocks, which sets flow.shocks for both airfoil and sweep.</summary>
internal sealed class ShocksOption : Option<string>
{
    public ShocksOption()
        : base("--shocks")
    {
        Description = "What shocks do to the air: isentropic or entropy [default: isentropic].";
        HelpName = "MODEL";
    }

    /// <summary>The case with the model, if the option is given. The case's reader checks the word.</summary>
    public CaseSource AppliedTo(CaseSource source, ParseResult parsed) =>
        parsed.GetValue(this) is { } word ? source.WithSetting("flow.shocks", word, Name) : source;
}
