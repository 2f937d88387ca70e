using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Reports;
using AdaptiveFem.Reports.Html;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Cli.Running;

/// <summary>Runs one case into a folder, keeping each step as it finishes.</summary>
internal sealed class CaseRun(CaseFile job, ResultFolder folder, Terminal terminal) : IProgress<AdaptiveStep>
{
    private readonly WatchedMesher _mesher = new(job.Mesher, terminal, TimeProvider.System);
    private readonly List<StepSummary> _steps = [];
    private readonly List<ViewerFrame> _frames = [];

    /// <summary>What the folder holds so far.</summary>
    private Outcome? _kept;

    /// <summary>Makes the first mesh, and solves nothing.</summary>
    public Outcome Mesh()
    {
        PolarRun.RequireFlowForFormat(job, folder, solves: false);
        Begin();
        var mesh = _mesher.Generate(job.Meshing, terminal.Cancellation);
        Keep(new Outcome(RunningSummary(mesh), mesh));
        return End(RunStatus.Meshed, Invariant($"Meshed with {mesh.NodeCount} nodes and {mesh.CellCount} elements."));
    }

    /// <summary>Solves the case, or meshes it if it has nothing to solve.</summary>
    public Outcome Solve()
    {
        if (job.Problem is null)
            return Mesh();

        PolarRun.RequireFlowForFormat(job, folder, solves: true);
        Begin();
        try
        {
            var loop = new AdaptiveLoop(_mesher, job.Problem, job.Adapting);
            var result = loop.Run(job.Meshing, progress: this, cancellation: terminal.Cancellation);
            return End(result.Status(), StopMessage.Of(result, job.Adapting));
        }
        catch (Exception failure) when (_kept is not null)
        {
            int lastStep = _kept.Summary.Steps.Count - 1;
            terminal.Errors.WriteLine(Invariant($"Step {lastStep}, the last that finished, is in {folder.Path}."));

            // After a failed write, another would only fail too.
            if (failure is not IOException)
                End(failure.Status(), Failures.Describe(failure));
            throw;
        }
    }

    public void Report(AdaptiveStep step)
    {
        var solution = step.Solution;
        _steps.Add(StepSummary.Of(solution, step.Seconds));
        terminal.ShowProgress(ProgressLine(step, _steps[^1]));

        var summary = RunningSummary(solution.Mesh).WithAnswerOf(solution) with
        {
            // Where the outputs' tolerances end the run, none applies to the estimate.
            Tolerance = solution.OutputError is null ? job.Adapting.ToleranceFor(solution) : null,
            Warnings = [.. job.Warnings.Union(solution.Mesh.Warnings).Union(solution.Warnings)],
        };
        Keep(new Outcome(summary, solution.Mesh, First: _kept?.First ?? solution, Last: solution));
    }

    private static string ProgressLine(AdaptiveStep step, StepSummary figures)
    {
        var solution = step.Solution;
        string mesh = Invariant($"step {step.Number, 2}: {figures.Nodes, 8} nodes");
        string unknowns = solution.Order > 1 ? Invariant($", {figures.Unknowns, 8} unknowns") : "";
        string outputs = figures.Outputs is null ? "" : $", {Wording.OutputsInBrief(figures.Outputs)}";

        // Beside bars that end the run, the estimate would be taken for one of them.
        string estimate = solution.OutputError is null ? $", {EstimateInBrief(solution)}" : "";
        return Invariant($"{mesh}{unknowns}{outputs}{estimate}, {step.Seconds:F2} s");
    }

    private static string EstimateInBrief(Solution solution)
    {
        string answer = solution.Findings.Headline is not null
            ? string.Concat(solution.Findings.StepQuantities.Select(load => $", {load.Label} {load.Rounded}"))
            : $" ({Rounding.Percent(solution.RelativeEstimate)})";
        return Invariant($"estimated error {solution.Estimate:0.00e0}{answer}");
    }

    private void Begin()
    {
        folder.Prepare();
        terminal.Backstop?.SummaryPath = folder.SummaryPath;
        terminal.Note(job.Notes);
        terminal.Warn(job.Warnings);
    }

    private void Keep(Outcome outcome)
    {
        folder.Keep(outcome);
        _kept = outcome;
        if (folder.Plots && ViewerFrame.Of(outcome) is { } frame)
            _frames.Add(frame);
    }

    private Outcome End(RunStatus status, string message)
    {
        var summary = _kept!.Summary with { Status = status, Message = message };
        var outcome = _kept with { Summary = summary };

        // The case's own notes and warnings were given at the start.
        terminal.Note(summary.Notes!.Except(job.Notes));
        terminal.Warn(summary.Warnings!.Except(job.Warnings));
        folder.Finish(outcome);
        PolarRun.WriteAsPolar(outcome, job, folder);
        if (folder.Plots && status != RunStatus.Interrupted)
        {
            var plates = folder.Draw(Gallery.Of(outcome), terminal);
            folder.WriteReport(ReportPage.Of(outcome, plates, _frames, TomlWriter.Document(job.Source.Root)));
        }

        return outcome;
    }

    private Summary RunningSummary(Mesh mesh) =>
        new(
            Summary.CurrentFormat,
            job.Source.Name,
            job.Title,
            RunStatus.Running,
            "The run had not ended when this was written.",
            MeshSummary.Of(mesh),
            [.. _steps],
            Warnings: [.. job.Warnings.Union(mesh.Warnings)],
            Notes: [.. job.Notes.Union(mesh.Notes)]
        );
}
