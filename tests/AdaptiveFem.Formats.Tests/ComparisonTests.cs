using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Formats.Tests;

public class ComparisonTests : Scratch
{
    /// <summary>Ends at 1600 nodes, with an error of 0.025.</summary>
    private static readonly Summary s_baseline = Run(100, Optimal);

    [Fact]
    public void OtherMeshesOnTheSameCurveAreNoWorse()
    {
        var differences = Comparison.Between(s_baseline, Run(137, Optimal), new StatedFindings()).ToList();
        Assert.DoesNotContain(differences, figure => figure.Worse);
        Assert.All(differences.Take(2), figure => Assert.Equal(0, figure.Change!.Value, 1e-12));
    }

    [Fact]
    public void ALargerErrorIsWorse() =>
        Assert.Equal(["error at 1600 nodes"], Worse(Run(137, nodes => 1.2 * Optimal(nodes))));

    [Fact]
    public void ASlowerRateIsWorse() => Assert.Equal(["rate"], Worse(Run(100, nodes => 0.1 * Math.Pow(nodes, -0.33))));

    [Theory]
    [InlineData(0.64, false)]
    [InlineData(0.66, true)]
    [InlineData(0.54, true)]
    [InlineData(double.NaN, true)]
    public void AnAnswerMayDriftByItsAllowanceOnly(double answer, bool worse) =>
        Assert.Equal(worse ? ["answer"] : [], Worse(s_baseline, new StatedFindings(answer)));

    [Fact]
    public void AWorseStatusIsWorseAndABetterOneIsNot()
    {
        var stoppedShort = s_baseline with { Status = RunStatus.MaxNodes };
        Assert.Equal(["status"], Worse(stoppedShort));
        Assert.Empty(Worse(s_baseline, baseline: stoppedShort));
    }

    [Fact]
    public void ACaseThatIsNowOnlyMeshedIsWorse()
    {
        var meshed = s_baseline with { Status = RunStatus.Meshed, Steps = [] };
        Assert.Contains(Comparison.Between(s_baseline, meshed, null), figure => figure.Worse);
    }

    [Fact]
    public void ARunThatEndsEarlyOnTheSameCurveIsWorseWhateverItsStatus() =>
        Assert.Equal(["final estimate"], Worse(s_baseline with { Steps = [.. s_baseline.Steps.Take(3)] }));

    [Theory]
    [InlineData(true, 0.95, false)]
    [InlineData(true, 0.8, true)]
    [InlineData(true, 1.25, true)]
    [InlineData(false, 0.8, true)]
    [InlineData(false, 5, false)]
    public void AnEstimateMustStayNearTheErrorOfANormAndAboveThatOfANumber(bool isNorm, double ratio, bool worse)
    {
        var now = s_baseline with
        {
            Steps = [.. s_baseline.Steps.Select(step => step with { Estimate = ratio * step.Estimate })],
        };
        Assert.Equal(worse, Worse(now, new StatedFindings(isNorm: isNorm)).Contains("estimate / true error"));
    }

    [Fact]
    public void ALastMeshThatWasTrimmedIsTheOneJudged()
    {
        static Summary EndingAt(double error) =>
            s_baseline with
            {
                Steps = [new(500, 1000, 1, 0), new(5000, 10000, 0.1, 0), new(3000, 6000, error, 0)],
            };

        Assert.Contains("error at 3000 nodes", Worse(EndingAt(0.2), baseline: EndingAt(0.1)));
    }

    [Fact]
    public void ASummaryReadsBack()
    {
        s_baseline.Write(PathOf("summary.json"));
        var read = Summary.Read(PathOf("summary.json"));
        Assert.Equal(s_baseline.Steps, read.Steps);
        Assert.Equal(RunStatus.Converged, read.Status);
        Assert.Equal(0.6, read.Find("stated.answer"));
    }

    [Fact]
    public void ABrokenSummaryIsRefused()
    {
        string sound = s_baseline.ToJson();
        string[] broken =
        [
            "",
            "null",
            "{}",
            sound[..200],
            (s_baseline with { Format = 99 }).ToJson(),
            sound.Replace("converged", "finished", StringComparison.Ordinal),
            sound.Replace("\"answer\": 0.6", "\"answer\": \"high\"", StringComparison.Ordinal),
        ];
        foreach (string text in broken)
        {
            var refusal = Assert.Throws<InvalidInputException>(() => Summary.Read(Write("broken.json", text)));
            Assert.Contains("broken.json", refusal.Message);
        }
    }

    private static double Optimal(int nodes) => Math.Pow(nodes, -0.5);

    private static string[] Worse(Summary now, StatedFindings? findings = null, Summary? baseline = null)
    {
        var differences = Comparison.Between(baseline ?? s_baseline, now, findings ?? new StatedFindings());
        return [.. differences.Where(figure => figure.Worse).Select(figure => figure.Figure)];
    }

    /// <summary>Five steps that double the nodes, with an estimate that is the true error.</summary>
    private static Summary Run(int firstNodes, Func<int, double> error)
    {
        var counts = Enumerable.Range(0, 5).Select(step => firstNodes << step);
        StepSummary[] steps =
        [
            .. counts.Select(nodes => new StepSummary(nodes, 2 * nodes, error(nodes), 0, error(nodes))),
        ];
        var mesh = new MeshSummary(MeshKind.Plane, 3, 1, new(1, 1, 1, 1, []), [], []);
        return new(Summary.CurrentFormat, "case", "title", RunStatus.Converged, "", mesh, steps, Tolerance: 0.03)
        {
            Named = StoredQuantities.Store(new StatedFindings()),
        };
    }
}
