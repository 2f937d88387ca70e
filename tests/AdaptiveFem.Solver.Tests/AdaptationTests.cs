using static AdaptiveFem.Solver.Tests.Plates;

namespace AdaptiveFem.Solver.Tests;

public class AdaptationTests
{
    private static readonly PoissonProblem s_corner = new() { Source = 1, ExactEnergy = 0.2140758027, Boundaries = { [Curve.DefaultName] = BoundaryCondition.Value(0) } };

    public static TheoryData<Indicator> AllIndicators => [.. Enum.GetValues<Indicator>()];

    [Theory, MemberData(nameof(AllIndicators))]
    public void AnIndicatorVanishesOnALinearSolutionAndPeaksAtAReentrantCorner(Indicator indicator)
    {
        var mesh = LShape().Generate(Sized(0.05));
        var linear = new PoissonProblem { Boundaries = { [Curve.DefaultName] = BoundaryCondition.Value(Coefficient.From(p => p.X + 2 * p.Y)) } };
        Assert.InRange(Indicators.AtNodes(indicator, linear.Solve(mesh)).Max(), 0, 1e-9);
        Assert.InRange(mesh.Points.Zip(Indicators.AtNodes(indicator, s_corner.Solve(mesh))).MaxBy(node => node.Second).First.Length, 0, 0.1);
    }

    [Fact]
    public void TheFactorOnSizesRunsLinearlyFromLambdaToMu()
    {
        var options = new AdaptOptions { Mu = 0.25, Lambda = 1.25 };
        Assert.Equal([2.5, 4, 2], Resizing.MuLambda([2, 4, 8], [1, 2, 5], options));
        Assert.Equal([0.5, 1], Resizing.MuLambda([2, 4], [3, 3], options));
    }

    [Theory, InlineData(Strategy.MuLambda), InlineData(Strategy.Equidistribute)]
    public void AdaptingMeetsTheToleranceFasterThanUniformRefinement(Strategy strategy)
    {
        var (result, steps) = Run(new() { Strategy = strategy, Tolerance = 0.012 });
        Assert.Equal(StopReason.Tolerance, result.Reason);
        Assert.All(steps[..^1], step => Assert.True(step.Estimate > 0.012));
        Assert.InRange(result.Solution.Error!.Value, 0.006, 0.0132);
        Assert.InRange(Slope(steps[0], steps[^1], step => step.Error), 0.9, 1.4);
    }

    [Theory, InlineData(0), InlineData(2)]
    public void TheLoopStopsAfterItsSteps(int remeshings)
    {
        var (result, steps) = Run(new() { Tolerance = 1e-6, MaxSteps = remeshings });
        Assert.Equal((StopReason.MaxSteps, remeshings + 1), (result.Reason, steps.Count));
    }

    [Theory, InlineData(Strategy.MuLambda), InlineData(Strategy.Equidistribute)]
    public void TheLastMeshIsFittedToTheNodeLimit(Strategy strategy)
    {
        var (result, steps) = Run(new() { Strategy = strategy, Tolerance = 1e-6, MaxNodes = 3000 });
        Assert.Equal(StopReason.MaxNodes, result.Reason);
        Assert.InRange(steps.Max(step => step.Mesh.NodeCount), 2400, 3000);
    }

    [Theory, InlineData(Strategy.MuLambda), InlineData(Strategy.Equidistribute)]
    public void AFirstMeshWithoutInnerNodesIsNotTakenForExact(Strategy strategy) =>
        Assert.InRange(new AdaptiveLoop(LShape(), s_corner, new() { Strategy = strategy, Tolerance = 0.03 }).Run(Sized(2)).Solution.Error!.Value, 0, 0.033);

    private static (AdaptiveResult Result, Steps Steps) Run(AdaptOptions options)
    {
        var steps = new Steps();
        return (new AdaptiveLoop(LShape(), s_corner, options).Run(Sized(0.2), steps), steps);
    }

    private sealed class Steps : List<Solution>, IProgress<AdaptiveStep>
    {
        public void Report(AdaptiveStep value) => Add(value.Solution);
    }
}
