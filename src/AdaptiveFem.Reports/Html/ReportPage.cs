using AdaptiveFem.Formats.Results;
using AdaptiveFem.Reports.Sketches;

namespace AdaptiveFem.Reports.Html;

/// <summary>What report.html says, and in which order: the answer first, and the case last.</summary>
internal static class ReportPage
{
    public static string Of(
        Outcome outcome,
        IReadOnlyList<Plate> plates,
        IReadOnlyList<ViewerFrame> frames,
        string caseText
    )
    {
        var summary = outcome.Summary;
        var page = new Page(summary.Title, summary.Message, isGood: summary.Status.Verdict() == Verdict.Done);
        AddAnswer(page, outcome);
        var byBeingProblem = plates.ToLookup(plate => plate.Name == SketchPage.FigureName);
        foreach (var problem in byBeingProblem[true])
        {
            page.AddHeading("The problem");
            page.AddWidePlate(problem);
        }

        if (summary.Outputs is { } outputs)
        {
            // The facts begin with the outputs, which the page has given already.
            page.AddHeading("The solution");
            page.AddFacts(Wording.Facts(outcome).SkipWhile(fact => outputs.ContainsKey(fact.Label)));
        }

        page.AddHeading("Plots");
        page.AddPlates(byBeingProblem[false]);
        page.AddHeading("Mesh");
        Viewer.AddTo(page, outcome, frames);
        if (Wording.StepColumns(outcome) is { } steps)
        {
            page.AddHeading("Steps");
            page.AddTable(steps);
        }

        AddQuality(page, summary.Mesh.Quality.Histogram);
        return Finish(page, summary.Warnings ?? [], summary.Notes ?? [], caseText);
    }

    public static string Of(PolarSummary polar, IReadOnlyList<Plate> plates, string caseText)
    {
        int converged = polar.Polar.Count(row => row.Status == RunStatus.Converged);
        string verdict = Invariant($"{converged} of {polar.Polar.Count} points meet the tolerance.");
        var page = new Page(polar.Title, verdict, isGood: converged == polar.Polar.Count);
        if (polar.Facts is { Length: > 0 } facts)
            page.AddFacts(facts);
        page.AddTable(polar.Columns());
        page.AddHeading("Plots");
        page.AddPlates(plates);
        return Finish(page, polar.Warnings, polar.Notes, caseText);
    }

    /// <summary>The outputs that the case asked for or, without any, all facts of the run.</summary>
    private static void AddAnswer(Page page, Outcome outcome)
    {
        if (outcome.Summary.Outputs is { } outputs)
            page.AddTable(OutputColumns(outputs), style: "outputs");
        else
            page.AddFacts(Wording.Facts(outcome), style: "answer");

        AddLinkToWarnings(page, outcome.Summary.Warnings?.Count ?? 0);
        if (Wording.ElementColumns(outcome) is { } elements)
            page.AddTable(elements);
    }

    private static Column[] OutputColumns(IReadOnlyDictionary<string, OutputSummary> outputs)
    {
        var table = new TextTable<string>([.. outputs.Keys]);
        table.Add("output", name => $"{name}");
        table.Add("value", name => $"{outputs[name].Rounded}");
        table.Add("error bar", name => $"± {outputs[name].Error:0.0e0}");
        table.Add("tolerance", name => $"{outputs[name].Tolerance:0.0#e0}");
        table.Add("", name => $"{VerdictOn(outputs[name])}");
        return table.Columns;
    }

    private static string VerdictOn(OutputSummary output) =>
        output switch
        {
            { Tolerance: null } => "",
            { MissesTolerance: true } => "NOT MET",
            _ => "met",
        };

    private static void AddLinkToWarnings(Page page, int count)
    {
        if (count == 0)
            return;
        string text = count == 1 ? "There is a warning." : Invariant($"There are {count} warnings.");
        page.AddMarkup($"""<p class="verdict short"><a href="#warnings">{text}</a></p>""");
    }

    /// <summary>A bar for each bin of alpha, from the best down to the worst that has any cell.</summary>
    private static void AddQuality(Page page, IReadOnlyList<int> histogram)
    {
        page.AddHeading("Mesh quality");
        page.AddParagraph("Cells by alpha, which is 1 for a regular cell and 0 for a flat one.");
        page.AddMarkup("""<table class="histogram">""");

        int worstBin = histogram.TakeWhile(count => count == 0).Count();
        for (int bin = histogram.Count - 1; bin >= worstBin; bin--)
        {
            double from = (double)bin / histogram.Count;
            double to = (bin + 1.0) / histogram.Count;
            double percent = 100.0 * histogram[bin] / histogram.Max();
            string bar = Invariant($"""<div style="width:{percent:F1}%"></div>""");
            page.AddMarkup(Invariant($"<tr><td>{from:F2} to {to:F2}</td><td>{histogram[bin]}</td><td>{bar}</td></tr>"));
        }

        page.AddMarkup("</table>");
    }

    private static string Finish(
        Page page,
        IReadOnlyList<string> warnings,
        IReadOnlyList<string> notes,
        string caseText
    )
    {
        page.AddList("Warnings", warnings);
        page.AddList("Notes", notes);

        string version = typeof(ReportPage).Assembly.GetName().Version!.ToString(fieldCount: 3);
        page.AddHeading("The case");
        page.AddParagraph(
            $"Saved as a .toml file beside any files that it names, this repeats the run with AdaptiveFem {version}."
        );
        page.AddCode(caseText);
        return page.Finish();
    }
}
