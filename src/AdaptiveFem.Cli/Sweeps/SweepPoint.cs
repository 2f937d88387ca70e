using System.Diagnostics;
using AdaptiveFem.Cli.Running;
using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Cli.Sweeps;

/// <summary>
/// One case of a sweep. It starts from nothing, so its result does not depend on order, shards or threads.
/// </summary>
/// <param name="Input">The file or name that the user gave.</param>
/// <param name="Source">The case, with this point's values in it.</param>
internal sealed record SweepPoint(string Input, CaseSource Source)
{
    /// <summary>The name of the point's file.</summary>
    public string Key { get; private init; } = "";

    /// <summary>The value of each axis, as a number or as text.</summary>
    public object[] Values { get; private init; } = [];

    /// <summary>The input and the values, as progress names the point.</summary>
    public string Label { get; private init; } = Input;

    /// <summary>Whether some value is an inline table, and so brings keys of its own.</summary>
    public bool VariesATable => Values.OfType<string>().Any(text => text.Contains('{', StringComparison.Ordinal));

    /// <summary>Why a value found no place in the case.</summary>
    private InvalidInputException? Refusal { get; init; }

    /// <summary>The point that is one value further along a new axis.</summary>
    public SweepPoint With(SweepAxis axis, string value)
    {
        object parsed = TomlReader.Value(value, axis.Key, axis.Option).Value;
        object shown = parsed is double or string ? parsed : value;
        var point = this with { Values = [.. Values, shown], Label = Invariant($"{Label}, {axis.Key} {shown}") };
        try
        {
            return point with { Source = Source.WithSetting(axis.Key, value, axis.OriginOf(value)) };
        }
        catch (InvalidInputException refusal)
        {
            return point with { Refusal = Refusal ?? refusal };
        }
    }

    /// <summary>The point with its <see cref="Key"/>, once it has all its values.</summary>
    public SweepPoint WithKey(SweepKeys digests)
    {
        string key = Refusal is null ? digests.Of(Source) : SweepKeys.Of(Refusal.Message);
        return this with { Key = key };
    }

    /// <summary>Why the case cannot be read; null if it can.</summary>
    public InvalidInputException? FindRefusal()
    {
        try
        {
            Read();
            return null;
        }
        catch (InvalidInputException refusal)
        {
            return refusal;
        }
    }

    /// <summary>Gives the result to keep, and the answer in a few words. A failure is a result too.</summary>
    public (SweepResult Result, string? Answer) Solve(CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (result, answer) = SolveOrFail(cancellation);
        double seconds = StepSummary.Rounded(clock.Elapsed.TotalSeconds);
        return (result with { Seconds = seconds, Build = SweepKeys.ThisBuild }, answer);
    }

    private static string AnswerOf(Solution solution, StepSummary step)
    {
        if (step.Outputs is { } outputs)
            return Wording.OutputsInBrief(outputs);
        if (solution.Findings.Headline is { } headline)
            return $"{headline.Label} {headline.RoundedWithError}";
        return Invariant($"energy {step.Find("energy"):G8}, estimated error {step.Estimate:0.00e0}");
    }

    private CaseFile Read()
    {
        var job = Refusal is null ? new CaseFile(Source) : throw Refusal;
        if (job.IsPolar)
        {
            throw new InvalidInputException(
                $"The case '{Source.Name}' is a polar, but a point of a sweep is one flow. "
                    + "Give its ranges with --alpha, --mach, --re or --flap instead, or use 'afem run'."
            );
        }

        return job;
    }

    private (SweepResult, string?) SolveOrFail(CancellationToken cancellation)
    {
        try
        {
            var job = Read();
            if (new SweepKeys().Of(Source) != Key)
            {
                throw new InvalidInputException(
                    "A file of this point changed while the sweep ran. Run the sweep again."
                );
            }

            return job.Problem is null ? MeshOnly(job, cancellation) : Adapt(job, job.Problem, cancellation);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Memory may suffice next time, and a refusal names lines and paths that are no part of the key.
            bool wouldFailAgain = failure is ComputationException;
            var status = failure is InvalidInputException ? RunStatus.Refused : RunStatus.Failed;
            return (new SweepResult(Key, status, Settled: wouldFailAgain, [Failures.Describe(failure)]), null);
        }
    }

    private (SweepResult, string) MeshOnly(CaseFile job, CancellationToken cancellation)
    {
        var mesh = job.Mesher.Generate(job.Meshing, cancellation);
        string[] remarks = [.. job.Warnings.Union(mesh.Warnings)];
        var result = new SweepResult(Key, RunStatus.Meshed, Settled: true, remarks, Mesh: MeshSummary.Of(mesh));
        return (result, Invariant($"{mesh.NodeCount} nodes"));
    }

    private (SweepResult, string) Adapt(CaseFile job, Problem problem, CancellationToken cancellation)
    {
        var end = new AdaptiveLoop(job.Mesher, problem, job.Adapting).Run(job.Meshing, cancellation: cancellation);
        var solution = end.Solution;

        string[] limit = end.Reason == StopReason.Tolerance ? [] : [StopMessage.Of(end, job.Adapting)];
        string[] remarks = [.. limit, .. job.Warnings.Union(solution.Mesh.Warnings).Union(solution.Warnings)];
        var result = new SweepResult(Key, end.Status(), Settled: true, remarks)
        {
            Mesh = MeshSummary.Of(solution.Mesh),
            Last = StepSummary.Of(solution, seconds: 0),
            Minimum = solution.Findings.Extremes?.Least,
            Maximum = solution.Findings.Extremes?.Greatest,
            Named = StoredQuantities.Store(solution.Findings),
        };
        return (result, AnswerOf(solution, result.Last));
    }
}
