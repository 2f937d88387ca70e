using System.CommandLine;
using AdaptiveFem.Cli.Running;
using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Cli.Commands;

/// <summary>list: the cases that are built in.</summary>
internal sealed class ListCommand : Command
{
    public ListCommand(Terminal terminal)
        : base("list", "Lists the named cases.")
    {
        SetAction(_ => Print(terminal));
    }

    private static void Print(Terminal terminal)
    {
        var table = new TextTable<CaseSource>([.. NamedCases.All.Select(NamedCases.Find)]);
        table.Add("case", source => $"{source.Name}");
        table.Add("solves", source => $"{ProblemOf(source)}");
        table.Add("title", source => $"{source.Root["title"]?.Text}");
        terminal.PrintTable(table.Columns, textColumns: table.Columns.Length);
    }

    private static string ProblemOf(CaseSource source)
    {
        if (source.Root["flow"] is { } flow)
            return FlowKeys.IsPolar(flow) ? "polar" : "flow";
        return source.Root["poisson"] is not null ? "Poisson" : "mesh only";
    }
}
