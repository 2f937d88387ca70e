namespace AdaptiveFem.Cli.Tests;

public class CompareTests : CommandTest
{
    [Fact]
    public void AnotherStartPassesAndUniformRefinementFails()
    {
        Compare(0, "--update");
        Assert.Contains("No figure is worse", Compare(0, "--set mesh.size=0.19").Output);
        Assert.True(File.Exists(Result("l-shape/compare.png")));
        Assert.Contains("WORSE", Compare(1, "--no-plots --set adapt.mu=0.7 --set adapt.lambda=0.7").Output);
    }

    [Fact]
    public void AMissingBaselineIsBadInput() => Assert.Contains("--update", Compare(2, "--no-plots").Errors);

    private (string Output, string Errors) Compare(int exitCode, string options) =>
        Run(exitCode, $"compare l-shape --set adapt.tolerance=0.015 {options} --baselines", PathOf("baselines"));
}
