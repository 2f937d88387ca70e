using Spectre.Console;

namespace AdaptiveFem.Cli.Running;

/// <summary>Where results and progress go, and how the user stops a run.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Errors, CancellationToken Cancellation = default)
{
    /// <summary>Prints a table. The columns from <paramref name="firstNumeric"/> on are set flush right.</summary>
    public void Table(string[] header, IEnumerable<IEnumerable<string>> rows, int firstNumeric = 0)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (column, name) in header.Index()) table.AddColumn(new TableColumn(new Text(name)) { Alignment = column >= firstNumeric ? Justify.Right : Justify.Left });
        foreach (var row in rows) table.AddRow(row.Select(cell => new Text(cell)));
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Output), Ansi = AnsiSupport.No, Interactive = InteractionSupport.No });
        if (Console.IsOutputRedirected || console.Profile.Width < 40) console.Profile.Width = 200;
        console.Write(table);
    }
}
