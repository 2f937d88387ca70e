using AdaptiveFem.Formats.Results;
using AdaptiveFem.Formats.Writers;
using AdaptiveFem.Reports.Html;
using AdaptiveFem.Reports.Pictures;

namespace AdaptiveFem.Cli.Running;

/// <summary>The folder that a run writes to, and what goes into it.</summary>
/// <param name="Path">The folder.</param>
/// <param name="Formats">The further formats that were asked for.</param>
/// <param name="Plots">Whether pictures and the report are wanted.</param>
internal sealed record ResultFolder(string Path, IReadOnlyList<string> Formats, bool Plots)
{
    /// <summary>The format that keeps every step, for ParaView.</summary>
    public const string SeriesFormat = "pvd";

    /// <summary>The format that writes each picture a second time, as vectors.</summary>
    public const string VectorFormat = "svg";

    /// <summary>The format that writes a flow's loads as XFOIL writes a polar.</summary>
    public const string PolarFormat = "xfoil";

    public static string[] KnownFormats => [.. MeshFile.Extensions.Keys, SeriesFormat, VectorFormat, PolarFormat];

    public string SummaryPath => File("summary.json");

    public string File(string name) => System.IO.Path.Combine(Path, name);

    public ResultFolder Inside(string name) => this with { Path = File(name) };

    /// <summary>Makes the folder, and refuses one that cannot be written to.</summary>
    public void Prepare()
    {
        AtomicFile.PrepareFolder(Path);
        if (Plots && Workers.Count > 1)
            Lettering.LoadAhead();
    }

    /// <summary>
    /// Keeps a finished step, so that a run that is killed later still has it. The summary goes last.
    /// </summary>
    public void Keep(Outcome outcome) =>
        AtomicFile.Together(() =>
        {
            MeshFile.Write(File("mesh.vtu"), outcome.Cells, outcome.Fields);
            if (Formats.Contains(SeriesFormat))
                StepSeries.Add(Path, outcome);
            outcome.WriteTables(Path);
            outcome.Summary.Write(SummaryPath);
        });

    /// <summary>Adds what only the final step needs: its status, and its mesh in the further formats.</summary>
    public void Finish(Outcome outcome)
    {
        outcome.Summary.Write(SummaryPath);
        foreach (string format in Formats.Except(["vtu", SeriesFormat, VectorFormat, PolarFormat]))
            MeshFile.Write(File("mesh" + MeshFile.Extensions[format]), outcome.Cells);
    }

    /// <summary>Writes each figure to its file, and gives them for the report.</summary>
    public Plate[] Draw(IEnumerable<Func<Figure>> figures, Terminal terminal)
    {
        if (!Lettering.HasFont)
            terminal.Warn([Lettering.NoFontWarning]);

        Func<Figure>[] makers = [.. figures];
        var plates = new Plate[makers.Length];
        Workers.Each(plates.Length, index =>
        {
            var figure = makers[index]();
            plates[index] = new Plate(figure.Name, figure.Caption, figure.SavePng(File(figure.Name + ".png")));
            if (Formats.Contains(VectorFormat))
                figure.SaveSvg(File(figure.Name + ".svg"));
        });
        return plates;
    }

    public void WriteReport(string html) => AtomicFile.WriteText(File("report.html"), html);
}
