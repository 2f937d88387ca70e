using System.CommandLine;
using AdaptiveFem.Cli.Running;
using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Cli.Commands;

/// <summary>run: solves one case, which may be a polar.</summary>
internal sealed class RunCommand : ComputingCommand
{
    private readonly Argument<string> _case = new("CASE") { Description = "A name from 'afem list', or a .toml file." };

    public RunCommand(Terminal terminal)
        : base("run", "Solves a case, remeshing until its tolerance is met.", terminal)
    {
        Arguments.Add(_case);
        AddOptions();
    }

    protected override Verdict Execute(ParseResult parsed)
    {
        var source = NamedCases.Find(parsed.GetRequiredValue(_case));
        return SolveCase(source, parsed);
    }
}
