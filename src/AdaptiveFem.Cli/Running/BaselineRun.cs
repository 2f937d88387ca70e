using System.Text.Json.Nodes;
using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Reports.Pictures;

namespace AdaptiveFem.Cli.Running;

/// <summary>
/// Reruns cases, each into a folder of its name, to compare them with their baselines or to replace those.
/// </summary>
internal sealed class BaselineRun(CaseFile[] jobs, Baselines baselines, ResultFolder folder, Terminal terminal)
{
    public Verdict Update()
    {
        baselines.Prepare();
        foreach (var job in jobs)
        {
            string json = job.IsPolar ? RerunPolar(job).ToJson() : Rerun(job).Summary.ToJson();
            baselines.Write(job.Source.Name, json);
            terminal.Errors.WriteLine($"Wrote {baselines.PathOf(job.Source.Name)}");
        }

        return Verdict.Done;
    }

    public Verdict Compare(bool json)
    {
        // A missing baseline is refused before any time is spent on a run.
        var comparisons = Array.ConvertAll(jobs, PrepareComparison);

        var rows = new List<ComparedFigure>();
        foreach (var (job, compare) in jobs.Zip(comparisons))
            rows.AddRange(compare().Select(difference => new ComparedFigure(job.Source.Name, difference)));

        if (json)
            terminal.Output.WriteLine(new JsonArray([.. rows.Select(JsonOf)]));
        else
            Print(rows);
        return rows.Exists(row => row.Difference.Worse) ? Verdict.Short : Verdict.Done;
    }

    private static JsonObject JsonOf(ComparedFigure row) =>
        new()
        {
            ["case"] = row.Case,
            ["figure"] = row.Difference.Figure,
            ["baseline"] = row.Difference.Baseline,
            ["now"] = row.Difference.Now,
            ["worse"] = row.Difference.Worse,
        };

    /// <summary>Reads a case's baseline now, and gives the work that reruns the case and compares the two.</summary>
    private Func<IEnumerable<Difference>> PrepareComparison(CaseFile job)
    {
        if (job.IsPolar)
        {
            var polar = baselines.ReadPolar(job.Source.Name);
            return () => ComparePolar(job, polar);
        }

        var summary = baselines.Read(job.Source.Name);
        return () => CompareRun(job, summary);
    }

    private IEnumerable<Difference> CompareRun(CaseFile job, Summary baseline)
    {
        var now = Rerun(job);
        if (folder.Plots)
            DrawBothCurves(baseline, now);
        return Comparison.Between(baseline, now.Summary, now.Findings);
    }

    private IEnumerable<Difference> ComparePolar(CaseFile job, PolarSummary baseline)
    {
        var now = RerunPolar(job);
        if (folder.Plots && PolarChart.OfBoth(now, baseline) is { } chart)
            folder.Inside(now.Case).Draw([() => chart], terminal);
        return PolarComparison.Between(baseline, now);
    }

    /// <summary>The mesh formats that were asked for are for the other cases: a polar writes no meshes.</summary>
    private PolarSummary RerunPolar(CaseFile job)
    {
        terminal.Errors.WriteLine(job.Source.Name);
        var ownFolder = folder.Inside(job.Source.Name) with { Plots = false, Formats = [] };
        return new PolarRun(job, ownFolder, terminal).Solve();
    }

    private Outcome Rerun(CaseFile job)
    {
        terminal.Errors.WriteLine(job.Source.Name);
        return new CaseRun(job, folder.Inside(job.Source.Name) with { Plots = false }, terminal).Solve();
    }

    private void DrawBothCurves(Summary baseline, Outcome now)
    {
        if (now.Findings?.ErrorMeasure is not { } measure || baseline.Steps.Count == 0)
            return;

        bool outputsDecide = baseline.OutputsDecide && now.Summary.OutputsDecide;
        ErrorCurve[] curves = outputsDecide
            ? [ErrorCurve.OfOutputs("now", now.Summary), ErrorCurve.OfOutputs("baseline", baseline)]
            : [ErrorCurve.Of("now", now.Summary, measure), ErrorCurve.Of("baseline", baseline, measure)];
        var shown = outputsDecide ? ErrorCurve.MeasureOfOutputs(measure) : measure;
        var chart = ConvergenceChart.Of("compare", now.Summary, shown, curves);
        folder.Inside(now.Summary.Case).Draw([() => chart], terminal);
    }

    private void Print(List<ComparedFigure> rows)
    {
        var table = new TextTable<ComparedFigure>(rows);
        table.Add("case", row => $"{row.Case}");
        table.Add("figure", row => $"{row.Difference.Figure}");
        table.Add("baseline", row => $"{row.Difference.BaselineText}");
        table.Add("now", row => $"{row.Difference.NowText}");
        table.Add("change", row => $"{row.Difference.Change:G2}");
        table.Add("allowed", row => $"{row.Difference.Allowed}");
        table.Add("", row => $"{(row.Difference.Worse ? "WORSE" : "ok")}");
        terminal.PrintTable(table.Columns, textColumns: 2);

        int worse = rows.Count(row => row.Difference.Worse);
        if (worse == 0)
            terminal.Output.WriteLine("No figure is worse than its baseline.");
        else
            terminal.Output.WriteLine(Invariant($"Worse than the baseline: {worse} of {rows.Count} figures."));
    }

    private sealed record ComparedFigure(string Case, Difference Difference);
}
