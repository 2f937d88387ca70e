using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace AdaptiveFem.Cli.Tests;

public class PolarCaseTests : CommandTest
{
    private const string Polar = """
        [flow]
        airfoil = "naca0012"
        alpha = "0:4:4"

        [adapt]
        tolerance = 0.01
        """;

    private string Job => Write("job.toml", Polar);

    private string BaselinePath => PathOf("baselines/job.json");

    [Fact]
    public void TheCaseInAReportRepeatsItsPolar()
    {
        Run(0, "airfoil naca2412 --alpha -2:0:2 --mach 0:0.3:0.3 --flap 0.8:5 --tolerance 1%");
        string[] table = File.ReadAllLines(Result("polar.csv"));
        string report = File.ReadAllText(Result("report.html"));
        string echoed = Regex.Match(report, "<pre>(.*)</pre>", RegexOptions.Singleline).Groups[1].Value;
        File.Delete(Result("polar.csv"));

        Run(0, "run --no-plots", Write("echoed.toml", WebUtility.HtmlDecode(echoed)));

        Assert.Equal(5, table.Length);
        Assert.Equal(table, File.ReadAllLines(Result("polar.csv")));
    }

    [Fact]
    public void ANamedPolarIsListedAsOne() => Assert.Matches("naca0012-drag-rise +polar", Run(0, "list").Output);

    [Fact]
    public void OtherMeshesPassTheComparison()
    {
        Compare(0, "--update");

        Assert.Contains("alpha 4, Mach 0: Cl", Compare(0, "--set mesh.max_turn=6"));
        Assert.True(File.Exists(Result("job/compare.png")));
    }

    [Theory, InlineData("cl", 0.02, "Cl"), InlineData("cm", 0.02, "Cm"), InlineData("cd", 0.002, "Cd")]
    public void ALoadThatHasMovedAtOnePointFails(string key, double shift, string figure)
    {
        Compare(0, "--update");
        EditSecondPoint(point => point[key] = (double)point[key]! + shift);

        Assert.Equal([$"alpha 4, Mach 0: {figure}"], WorseFigures("--no-plots"));
    }

    [Fact]
    public void ALostPointFailsAndANewOnePasses()
    {
        Compare(0, "--update");

        Assert.Equal(["alpha 4, Mach 0: status"], WorseFigures("--no-plots --set flow.alpha=0:2:2"));
        Compare(0, "--no-plots --set flow.alpha=0:4:2");
    }

    [Fact]
    public void ABaselineOfAnotherKindOrADamagedOneIsRefused()
    {
        Compare(0, "--update --set flow.alpha=4");
        Assert.Contains("not the summary of a polar", Compare(2, "--no-plots"));

        Compare(0, "--update");
        Assert.Contains("not a summary", Compare(2, "--set flow.alpha=4"));

        EditSecondPoint(point => point["cl"] = null);
        Assert.Contains("lacks its loads", Compare(2, "--no-plots"));
    }

    [Theory]
    [InlineData("sweep", "is a polar")]
    [InlineData("compare --strategies", "is a polar")]
    [InlineData("run --format msh", "writes no meshes")]
    [InlineData("run --set flow.cl=1", "not a range")]
    [InlineData("run --set flow.mach=0:0.5", "flow.mach: the range 0:0.5: expected")]
    [InlineData("run --set flow.mach=0:0.9:0.0001", "more than 10000 points")]
    public void WhatCannotTakeAPolarSaysSo(string command, string cause) =>
        Assert.Contains(cause, Run(2, command, Job).Errors);

    [Fact]
    public void ASweepMayReplaceTheRange() => Assert.Contains("2 converged", Run(0, "sweep --alpha 1,2", Job).Output);

    private void EditSecondPoint(Action<JsonNode> edit)
    {
        var baseline = JsonNode.Parse(File.ReadAllText(BaselinePath))!;
        edit(baseline["polar"]![1]!);
        File.WriteAllText(BaselinePath, baseline.ToJsonString());
    }

    private string[] WorseFigures(string options)
    {
        string output = Run(1, $"compare {options} --json --baselines", PathOf("baselines"), Job).Output;
        var worse = JsonNode.Parse(output)!.AsArray().Where(row => (bool)row!["worse"]!);
        return [.. worse.Select(row => (string)row!["figure"]!)];
    }

    private string Compare(int exitCode, string options)
    {
        var (output, errors) = Run(exitCode, $"compare {options} --baselines", PathOf("baselines"), Job);
        return output + errors;
    }
}
