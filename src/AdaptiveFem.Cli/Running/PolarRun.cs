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
        if (folder.Formats.Except([ResultFolder.VectorFormat, ResultFolder.PolarFormat]).Any())
            throw new InvalidInputException("A polar writes no meshes, so --format takes only svg and xfoil.");
        folder.Prepare();
        terminal.Backstop?.SummaryPath = folder.SummaryPath;
        terminal.Note(job.Notes);
        terminal.Warn(job.Warnings);

        SolveAll();

        var worstStatus = _ended.Values.Select(point => point.Row.Status).MaxBy(status => status.Verdict());
        var summary = Summarise(worstStatus);
        Write(summary);
        terminal.Warn(summary.Warnings.Except(job.Warnings));
        if (folder.Plots)
            WriteReport(summary);
        return summary;
    }

    public void Report(PolarPoint point)
    {
        var row = point.Result is { } result
            ? RowOf((FlowSolution)result.Solution, result.Status())
            : FailedRow(_flows[point.Index]);
        row = row with { TargetCl = _flows[point.Index].PolarLift };
        var solution = point.Result?.Solution;
        var warnings = solution?.Warnings ?? [point.Failure!];
        _ended[point.Index] = (row, [.. warnings.Select(warning => $"{row.Place}: {warning}")]);

        var loads = solution?.Findings.StepQuantities.Select(load => $"{load.Label} {load.Rounded}");
        string answer = string.Join(", ", loads ?? ["failed"]);
        terminal.ShowProgress(Invariant($"{_ended.Count} of {_flows.Count}: {row.Place}: {answer}"));
        Write(Summarise(RunStatus.Running));
    }

    /// <summary>Refuses --format xfoil for a case that is no flow.</summary>
    public static void RequireFlowForFormat(CaseFile job, ResultFolder folder, bool solves)
    {
        if (folder.Formats.Contains(ResultFolder.PolarFormat) && !(solves && job.Mesher is WingSection))
            throw new InvalidInputException(
                "--format xfoil writes a polar, so it needs an airfoil's flow to be solved."
            );
    }

    /// <summary>Writes a single flow as a polar of one point, if that format is asked for.</summary>
    public static void WriteAsPolar(Outcome outcome, CaseFile job, ResultFolder folder)
    {
        if (!folder.Formats.Contains(ResultFolder.PolarFormat) || outcome.Last is not FlowSolution solution)
            return;
        var status = outcome.Summary.Status;
        XfoilPolar.Write(
            SummaryOf(job, solution.Problem, status, [RowOf(solution, status)], warnings: []),
            folder.Path
        );
    }

    private static PolarSummary SummaryOf(
        CaseFile job,
        FlowProblem flow,
        RunStatus status,
        PolarRow[] rows,
        string[] warnings
    ) =>
        new(Summary.CurrentFormat, job.Source.Name, job.Title, status, flow.Section.Chord, rows, warnings, job.Notes)
        {
            Shocks = FlowFindings.WordFor(flow.Shocks),
            FlapHinge = flow.Section.Flap?.Hinge,
            Ncrit = flow.Viscous?.Ncrit,
            TripUpper = flow.Viscous?.UpperTrip,
            TripLower = flow.Viscous?.LowerTrip,
        };

    private static PolarRow FailedRow(FlowProblem flow) =>
        new(flow.Alpha, flow.Mach, RunStatus.Failed)
        {
            FlapAngle = flow.Section.Flap?.Degrees,
            Reynolds = flow.Viscous?.Reynolds,
        };

    private static PolarRow RowOf(FlowSolution solution, RunStatus status)
    {
        var row = FailedRow(solution.Problem) with
        {
            Status = status,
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
        if (solution.MainElement.Layer is not { } layer)
            return row;
        return row with
        {
            CdFriction = solution.CdFriction,
            CdPressure = solution.CdPressure,
            CdWave = solution.CdWave,
            TransitionUpper = layer.Upper.Transition,
            TransitionLower = layer.Lower.Transition,
            SeparationUpper = layer.Upper.Separation,
            SeparationLower = layer.Lower.Separation,
            Stalled = solution.IsStalled,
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
            Write(Summarise(failure.Status()));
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
        return SummaryOf(job, _flows[0], status, rows, warnings);
    }

    private void Write(PolarSummary summary)
    {
        if (folder.Formats.Contains(ResultFolder.PolarFormat) && summary.Status != RunStatus.Running)
            XfoilPolar.Write(summary, folder.Path);
        summary.Write(folder.Path);
    }
}
