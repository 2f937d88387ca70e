using AdaptiveFem.Formats.Results;
using AdaptiveFem.Formats.Writers;
using AdaptiveFem.Reports;
using AdaptiveFem.Reports.Pictures;

namespace AdaptiveFem.Cli.Running;

/// <summary>The folder that a run writes to, and what goes into it.</summary>
internal sealed record ResultFolder(string Path, IReadOnlyList<string> Formats, bool Plots)
{
    public string File(string name) => System.IO.Path.Combine(Path, name);

    public ResultFolder Inside(string name) => this with { Path = File(name) };

    public ResultFolder Prepared()
    {
        AtomicFile.PrepareFolder(Path);
        return this;
    }

    /// <summary>Keeps a finished step, so that a run that is killed later still has it. The summary goes last.</summary>
    public void Keep(Outcome outcome)
    {
        MeshFile.Write(File("mesh.vtu"), outcome.Mesh, outcome.Fields);
        outcome.WriteTables(Path);
        outcome.Summary.Write(File("summary.json"));
    }

    /// <summary>Adds what only the final step needs.</summary>
    public void Finish(Outcome outcome, Terminal terminal)
    {
        outcome.Summary.Write(File("summary.json"));
        foreach (string format in Formats.Where(format => format != "vtu")) MeshFile.Write(File("mesh" + MeshFile.Extensions[format]), outcome.Mesh);
        if (Plots) Draw(Gallery.Of(outcome), terminal);
    }

    public void Draw(IEnumerable<Figure> figures, Terminal terminal)
    {
        if (!Figure.HasFonts) terminal.Errors.WriteLine("warning: No font is installed, so the pictures have no lettering. Install one, such as DejaVu Sans.");
        foreach (var figure in figures) figure.Save(Path);
    }
}
