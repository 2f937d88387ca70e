using System.CommandLine;
using AdaptiveFem.Cli.Running;
using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Formats.Writers;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Cli.Commands;

/// <summary>The base of every command that meshes or solves, with the options that they share.</summary>
internal abstract class ComputingCommand : Command
{
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for results [default: results/NAME].",
        HelpName = "DIR",
    };

    private readonly Option<string[]> _set = new("--set")
    {
        Description = "Changes any key of the case, as in adapt.tolerance=0.005. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    private readonly Option<string> _format = new("--format")
    {
        Description = $"Further files to write, separated by commas: {string.Join(", ", ResultFolder.KnownFormats)}.",
        HelpName = "LIST",
    };

    private readonly Option<bool> _noPlots = new("--no-plots")
    {
        Description = "Draws no pictures, and writes no report.html.",
    };

    private readonly Option<int?> _threads = new("--threads")
    {
        Description = "The most threads to use; results do not depend on it [default: all cores].",
        HelpName = "N",
    };

    private readonly Option<bool> _json = new("--json") { Description = "Prints JSON in place of the closing table." };

    private readonly Option<bool> _quiet = new("--quiet")
    {
        Description = "Shows no progress. Notes, warnings and errors still appear.",
    };

    protected ComputingCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        SetAction(parsed =>
        {
            LimitThreads(parsed.GetValue(_threads));
            terminal.IsQuiet = parsed.GetValue(_quiet);
            return (int)Execute(parsed);
        });
    }

    protected Terminal Terminal { get; }

    protected abstract Verdict Execute(ParseResult parsed);

    /// <summary>Adds the command's own options and then the shared ones, which is their order in the help.</summary>
    protected void AddOptions(params Option[] own)
    {
        Option[] all = [.. own, _out, _set, _format, _noPlots, _threads, _json, _quiet];
        foreach (var option in all)
            Options.Add(option);
    }

    protected bool WantsJson(ParseResult parsed) => parsed.GetValue(_json);

    /// <summary>The case with each --set applied.</summary>
    protected CaseSource WithSettings(CaseSource source, ParseResult parsed)
    {
        foreach (string setting in parsed.GetValue(_set) ?? [])
            source = source.With(setting);
        return source;
    }

    /// <summary>The folder that --out names, or else results/NAME.</summary>
    protected ResultFolder FolderFor(string name, ParseResult parsed)
    {
        string list = (parsed.GetValue(_format) ?? "").ToLowerInvariant();
        string[] formats = list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (string format in formats)
            Names.Require(format, ResultFolder.KnownFormats, "format");

        string path = parsed.GetValue(_out) ?? Path.Combine("results", name);
        var folder = new ResultFolder(path, formats, Plots: !parsed.GetValue(_noPlots));
        Terminal.Backstop?.SummaryPath = folder.SummaryPath;
        return folder;
    }

    /// <summary>Makes the first mesh of a case with the settings applied, and prints its figures.</summary>
    protected Verdict MeshCase(CaseSource source, ParseResult parsed)
    {
        var folder = FolderFor(source.Name, parsed);
        var job = Read(WithSettings(source, parsed), folder);
        return Print(new CaseRun(job, folder, Terminal).Mesh(), folder, parsed);
    }

    /// <summary>Solves a case or a polar with the settings applied, and prints how it ended.</summary>
    protected Verdict SolveCase(CaseSource source, ParseResult parsed)
    {
        var folder = FolderFor(source.Name, parsed);
        var job = Read(WithSettings(source, parsed), folder);
        if (job.IsPolar)
            return Print(new PolarRun(job, folder, Terminal).Solve(), folder, parsed);
        return Print(new CaseRun(job, folder, Terminal).Solve(), folder, parsed);
    }

    private static void LimitThreads(int? threads)
    {
        if (threads < 1)
            throw new InvalidInputException("--threads must be at least 1.");
        if (threads is not null)
            Workers.Count = threads.Value;
    }

    private Verdict Print(Outcome outcome, ResultFolder folder, ParseResult parsed)
    {
        if (WantsJson(parsed))
            Terminal.Output.Write(outcome.Summary.ToJson());
        else
            ClosingTable.Print(outcome, folder.Path, Terminal);
        return outcome.Summary.Status.Verdict();
    }

    private Verdict Print(PolarSummary polar, ResultFolder folder, ParseResult parsed)
    {
        if (WantsJson(parsed))
            Terminal.Output.Write(polar.ToJson());
        else
            ClosingTable.Print(
                $"{polar.Title}, {polar.References}",
                polar.Columns(),
                folder.Path,
                Terminal,
                polar.Facts
            );
        return polar.Status.Verdict();
    }

    /// <summary>Reads a case, and leaves the triangles that spoil a solid where they can be looked at.</summary>
    private CaseFile Read(CaseSource source, ResultFolder folder)
    {
        try
        {
            return new CaseFile(source, Terminal.Cancellation);
        }
        catch (DefectiveSurfaceException defect)
        {
            string path = folder.File("defects.stl");
            folder.Prepare();
            MeshFile.Write(path, defect.Triangles);
            throw new InvalidInputException($"{source.Name}: {defect.Message} The triangles at fault are in {path}.");
        }
    }
}
