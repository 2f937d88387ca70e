using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Reports;
using AdaptiveFem.Reports.Html;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Cli.Running;

/// <summary>Runs a polar into a folder, keeping each point as it finishes.</summary>
/// <param name="job">A case that is a polar.</param>
/// <param name="folder">Where the results go.</param>
/// <param name="terminal">Where progress and the closing table go.</param>
internal sealed class PolarRun(CaseFile job, ResultFolder folder, Terminal terminal) : IProgress<PolarPoint>
{
    private readonly IReadOnlyList<FlowProblem> _flows = job.PolarFlows;

    /// <summary>The points that have ended, by their place in the polar. They end in any order.</summary>
    private readonly SortedDictionary<int, (PolarRow Row, string[] Warnings)> _ended = [];

    public PolarSummary Solve()
    {
        if (folder.Formats.Any(format => format != ResultFolder.VectorFormat))
            throw new InvalidInputException("A polar writes no meshes, so --format takes only svg.");
        folder.Prepare();
        terminal.Backstop?.SummaryPath = folder.SummaryPath;
        terminal.Note(job.Notes);
        terminal.Warn(job.Warnings);

        SolveAll();

        var worstStatus = _ended.Values.Select(point => point.Row.Status).MaxBy(status => status.Verdict());
        var summary = Summarise(worstStatus);
        summary.Write(folder.Path);
        terminal.Warn(summary.Warnings.Except(job.Warnings));
        if (folder.Plots)
            WriteReport(summary);
        return summary;
    }

    public void Report(PolarPoint point)
    {
        var row = RowOf(_flows[point.Index], point.Result);
        var solution = point.Result?.Solution;
        var warnings = solution?.Warnings ?? [point.Failure!];
        _ended[point.Index] = (row, [.. warnings.Select(warning => $"{row.Place}: {warning}")]);

        string answer = solution?.Findings.Headline is { } lift ? $"{lift.Label} {lift.Rounded}" : "failed";
        terminal.ShowProgress(Invariant($"{_ended.Count} of {_flows.Count}: {row.Place}: {answer}"));
        Summarise(RunStatus.Running).Write(folder.Path);
    }

    private static PolarRow RowOf(FlowProblem flow, AdaptiveResult? result)
    {
        var failed = new PolarRow(flow.Alpha, flow.Mach, RunStatus.Failed) { FlapAngle = flow.Section.Flap?.Degrees };
        if (result?.Solution is not FlowSolution solution)
            return failed;
        return failed with
        {
            Status = result.Status(),
            Cl = solution.Cl,
            ClError = solution.Estimate,
            Cm = solution.Cm,
            CmError = solution.CmError,
            Cd = solution.Cd,
            CdError = solution.CdError,
            MachMax = solution.MachMax,
            Nodes = solution.Mesh.NodeCount,
            Hinge = HingeMoment.Of(solution),
        };
    }

    private void SolveAll()
    {
        try
        {
            Polar.Run(_flows, job.Meshing, job.Adapting, progress: this, terminal.Cancellation);
        }
        catch (Exception failure) when (_ended.Count > 0 && failure is not IOException)
        {
            Summarise(failure.Status()).Write(folder.Path);
            terminal.Errors.WriteLine(
                Invariant($"{_ended.Count} of {_flows.Count} points finished, and are in {folder.Path}.")
            );
            throw;
        }
    }

    private void WriteReport(PolarSummary summary)
    {
        var plates = folder.Draw(Gallery.Of(summary), terminal);
        folder.WriteReport(ReportPage.Of(summary, plates, TomlWriter.Document(job.Source.Root)));
    }

    private PolarSummary Summarise(RunStatus status)
    {
        PolarRow[] rows = [.. _ended.Values.Select(point => point.Row)];
        string[] warnings = [.. job.Warnings, .. _ended.Values.SelectMany(point => point.Warnings)];
        var section = _flows[0].Section;
        return new(Summary.CurrentFormat, job.Source.Name, job.Title, status, section.Chord, rows, warnings, job.Notes)
        {
            Shocks = FlowFindings.WordFor(_flows[0].Shocks),
            FlapHinge = section.Flap?.Hinge,
        };
    }
}
