namespace AdaptiveFem.Cli.Tests;

public class FlapCommandTests : CommandTest
{
    private const string Quick = "airfoil naca2412 --tolerance 0.01 --no-plots";

    /// <summary>Inviscid XFOIL's figures. The hinge moment is the sum of its pressures over the flap's skin.</summary>
    [Fact]
    public void AFlapAgreesWithAPanelMethod()
    {
        string output = Run(0, $"{Quick} --alpha 2 --flap 0.75:10").Output;

        var flow = Summary["flow"]!;
        Assert.Equal(1.236, (double)flow["cl"]!, 0.005);
        Assert.Equal(-0.183, (double)flow["cm"]!, 0.005);
        Assert.Equal(0.01344, (double)flow["hinge"]!, 2e-4);
        Assert.Matches(@"Hinge moment +0\.01", output);
    }

    [Fact]
    public void AGivenLiftKeepsTheFlapAndTheShockModel()
    {
        Run(0, $"{Quick} --cl 1.236 --flap 0.75:10 --shocks entropy");

        Assert.Equal(2, (double)Summary["flow"]!["alpha"]!, 0.05);
        Assert.Equal("entropy", (string?)Summary["shocks"]);
    }

    [Fact]
    public void ASettingReachesEitherPartOfTheShortForm()
    {
        Run(0, $"{Quick} --alpha 2 --flap 0.75:10 --set flow.flap.hinge=0.8");
        Assert.Equal([0.8, 10], FlapOfSummary());

        Run(0, $"{Quick} --alpha 2 --flap 0.75:10 --set flow.flap.angle=-5");
        Assert.Equal([0.75, -5], FlapOfSummary());
    }

    [Fact]
    public void APolarRunsOverTheDeflection()
    {
        Run(0, "airfoil naca0012 --tolerance 0.01 --alpha 0 --mach 0.2 --flap 0.75:-10:10:10 --shocks entropy");

        var rows = Summary["polar"]!.AsArray();
        Assert.Equal([-10, 0, 10], rows.Select(row => (double)row!["flap_angle"]!));
        Assert.Equal(-(double)rows[0]!["cl"]!, (double)rows[2]!["cl"]!, 1e-3);
        Assert.Equal(-(double)rows[0]!["hinge"]!, (double)rows[2]!["hinge"]!, 1e-4);
        Assert.Equal("entropy", (string?)Summary["shocks"]);
        Assert.EndsWith("cd_error,flap_angle,hinge", File.ReadLines(Result("polar.csv")).First());
    }

    [Theory]
    [InlineData("--flap 0.75:0,10 --shocks entropy")]
    [InlineData("--vary flow.flap=0.75:0,0.75:10")]
    [InlineData("--set flow.flap=0.75:5 --vary flow.flap.angle=0:10:10")]
    [InlineData("--flap 0.5:10 --vary flow.flap.hinge=0.9,0.75")]
    public void ASweepVariesAFlapAndEndsItsRowsWithTheHingeMoment(string options)
    {
        Run(0, $"sweep naca2412 --alpha 2 --set adapt.tolerance=0.01 {options}");

        string[] lines = File.ReadAllLines(Result("sweep.csv"));
        Assert.Equal(3, lines.Length);
        Assert.EndsWith("maximum,hinge", lines[0]);
        Assert.Matches(@",0\.013\d+$", lines[2]);
    }

    [Fact]
    public void WithoutAFlapThereIsNoHingeMoment()
    {
        Run(0, "sweep naca2412 --set adapt.tolerance=0.01");
        Assert.EndsWith("maximum", File.ReadLines(Result("sweep.csv")).First());

        Run(0, $"{Quick} --alpha 2");
        Assert.Null(Summary["flow"]!["hinge"]);
        Assert.Equal("isentropic", (string?)Summary["shocks"]);
    }

    [Theory]
    [InlineData("--alpha 0 --flap 0.75", "X:DEGREES")]
    [InlineData("--alpha 0 --flap 0.75:0:10", "X:FROM:TO:STEP")]
    [InlineData("--alpha 0 --flap 75:10", "--flap 75:10: flow.flap: The flap's hinge")]
    [InlineData("--alpha 0 --flap 0.005:10", "too near the nose")]
    [InlineData("--alpha 0 --set flow.flap.angle=10", "'hinge' is missing")]
    [InlineData("--alpha 0 --shocks entropie", "the choices are isentropic, entropy")]
    public void BadInputIsRefusedWithItsCause(string options, string cause) =>
        Assert.Contains(cause, Run(2, $"{Quick} {options}").Errors);

    private double[] FlapOfSummary() =>
        [(double)Summary["flow"]!["flap_hinge"]!, (double)Summary["flow"]!["flap_angle"]!];
}
