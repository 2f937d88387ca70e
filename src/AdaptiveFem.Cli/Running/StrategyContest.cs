using System.Text.Json.Nodes;
using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Formats.Writers;
using AdaptiveFem.Reports.Pictures;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Cli.Running;

/// <summary>Runs one case under every strategy and indicator, and lays the results side by side.</summary>
internal sealed class StrategyContest(CaseSource source, ResultFolder folder, Terminal terminal)
{
    private const string MuLambdaSetting = "adapt.strategy=mu-lambda";

    public Verdict Run(bool json)
    {
        var job = new CaseFile(source);
        if (job.IsPolar)
        {
            throw new InvalidInputException(
                $"The case '{source.Name}' is a polar, and strategies are compared on one flow. "
                    + "Pick a point with --set, as in --set flow.mach=0.8."
            );
        }

        if (job.Problem is null)
        {
            throw new InvalidInputException(
                $"The case '{source.Name}' is only meshed, so it has no strategies to compare."
            );
        }

        var runs = RunAll();
        var first = runs[0];
        var columns = ColumnsOf(runs);
        var rows = Enumerable.Range(0, runs.Count).Select(row => columns.Select(column => column.Cells[row]));
        CsvFile.Write(folder.File("strategies.csv"), columns.Select(column => column.Name), rows);
        if (folder.Plots)
        {
            ErrorCurve[] curves = [.. runs.Select(run => run.Curve)];
            folder.Draw([() => ConvergenceChart.Of("strategies", first.Summary, first.Measure, curves)], terminal);
        }

        if (json)
            terminal.Output.WriteLine(JsonOf(runs));
        else
            ClosingTable.Print(first.Summary.Title, columns, folder.Path, terminal);
        return Verdict.Done;
    }

    private static Column[] ColumnsOf(List<StrategyRun> runs)
    {
        var table = new TextTable<StrategyRun>(runs);
        table.Add("strategy", run => $"{run.Name}");
        table.Add("meshes", run => $"{run.Summary.Steps.Count}");
        table.Add("nodes", run => $"{run.Summary.Mesh.Nodes}");
        table.Add(runs[0].Summary.OutputsDecide ? "bar/tolerance" : "error", run => $"{run.Curve.Last.Error:0.00e0}");
        table.Add("rate", run => $"{run.Rate:F2}");
        table.Add("constant", run => $"{run.ErrorConstant:G3}");
        table.Add("seconds", run => $"{run.Summary.Steps.Sum(step => step.Seconds):F2}");
        table.Add("status", run => $"{run.Summary.Status.Word()}");
        table.Add("unknowns", run => $"{run.Curve.Last.Unknowns}");
        return table.Columns;
    }

    private static JsonObject JsonOf(List<StrategyRun> runs)
    {
        var json = new JsonObject();
        foreach (var run in runs)
            json[run.Name] = JsonNode.Parse(run.Summary.ToJson());
        return json;
    }

    private List<StrategyRun> RunAll()
    {
        // With mu equal to lambda all sizes shrink alike, and 0.7 doubles the nodes in the plane.
        List<StrategyRun> runs = [RunOne("uniform", MuLambdaSetting, "adapt.mu=0.7", "adapt.lambda=0.7")];
        foreach (string indicator in Entry.Words<Indicator>())
            runs.Add(RunOne($"mu-lambda-{indicator}", MuLambdaSetting, $"adapt.indicator={indicator}"));
        runs.Add(RunOne("equidistribute", "adapt.strategy=equidistribute"));
        if (runs[0].Summary.Mesh.Kind == MeshKind.Plane)
            runs.Add(RunOne("anisotropic", "adapt.strategy=anisotropic"));
        return runs;
    }

    private StrategyRun RunOne(string name, params string[] settings)
    {
        terminal.Errors.WriteLine(name);
        var changed = source;
        foreach (string setting in settings)
            changed = changed.With(setting);

        var outcome = new CaseRun(new CaseFile(changed), folder.Inside(name) with { Plots = false }, terminal).Solve();
        var summary = outcome.Summary;
        var measure = outcome.Findings!.ErrorMeasure;
        return summary.OutputsDecide
            ? new StrategyRun(name, summary, ErrorCurve.MeasureOfOutputs(measure), ErrorCurve.OfOutputs(name, summary))
            : new StrategyRun(name, summary, measure, ErrorCurve.Of(name, summary, measure));
    }

    private sealed record StrategyRun(string Name, Summary Summary, ErrorMeasure Measure, ErrorCurve Curve)
    {
        /// <summary>A run for outputs may lower its bars while it sheds unknowns, which tells of no rate.</summary>
        public double? Rate => Summary.OutputsDecide && HasShrunk ? null : Curve.Rate();

        /// <summary>The C of error = C unknowns^-r at the optimal rate. A smaller one is a better mesh.</summary>
        public double ErrorConstant => Curve.Last.Error * Math.Pow(Curve.Last.Unknowns, Measure.OptimalRate);

        private bool HasShrunk => Curve.Points.Any(point => point.Unknowns > Curve.Last.Unknowns);
    }
}
