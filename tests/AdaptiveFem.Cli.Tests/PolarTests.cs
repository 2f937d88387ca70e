namespace AdaptiveFem.Cli.Tests;

public class PolarTests : CommandTest
{
    private const string Quick = "airfoil naca0012 --tolerance 0.01 --no-plots";

    [Fact]
    public void LiftFollowsTheSineOfTheAngleAtAnyThreadCount()
    {
        Run(0, $"{Quick} --alpha -10:30:10 --threads 1");
        string[] serial = File.ReadAllLines(Result("polar.csv"));
        Assert.Contains("5 of 5", Run(0, $"{Quick} --alpha -10:30:10 --threads 2").Errors);
        Assert.Equal(serial, File.ReadAllLines(Result("polar.csv")));

        // A converged panel method gives 0.60301 at 5 degrees.
        var points = Summary["polar"]!.AsArray();
        Assert.Equal([-10, 0, 10, 20, 30], points.Select(point => (double)point!["alpha"]!));
        Assert.All(points, point =>
            Assert.Equal(
                0.60301 * double.SinPi((double)point!["alpha"]! / 180) / double.SinPi(5.0 / 180),
                (double)point["cl"]!,
                2e-3
            )
        );
    }

    /// <summary>At Mach 0.8 and this angle the branch of solutions folds back.</summary>
    [Fact]
    public void AFailedPointKeepsTheOthers()
    {
        Run(
            3,
            "airfoil naca4421 --no-plots --alpha 10 --shocks entropy --mach 0.8:0:0.8 --tolerance 10 "
                + "--set mesh.size=0.004+0.25*min(sqrt(x^2+y^2),sqrt((x-1)^2+y^2))"
        );
        Assert.Equal(["failed", "converged"], Summary["polar"]!.AsArray().Select(point => (string)point!["status"]!));
        Assert.Contains("Mach 0.8: The flow did not converge", (string)Summary["warnings"]![0]!);
        Assert.Equal(3, File.ReadAllLines(Result("polar.csv")).Length);
    }

    [Fact]
    public void ALiftTargetFindsItsAngle()
    {
        Run(0, $"{Quick} --cl 0.60301");
        Assert.Equal(5, (double)Summary["flow"]!["alpha"]!, 0.01);
        Assert.Contains("No angle", Run(3, $"{Quick} --cl 9").Errors);
    }

    [
        Theory,
        InlineData("--alpha 0:4:0", "step"),
        InlineData("--alpha 0:4", "FROM:TO:STEP"),
        InlineData("--alpha 2 --cl 1", "either")
    ]
    [InlineData("--cl 1 --set flow.alpha=0:2:1", "not a range"), InlineData("--alpha 0 --mach 0.5:1:0.25", "subsonic")]
    public void AnImpossibleRangeIsRefused(string options, string cause) =>
        Assert.Contains(cause, Run(2, $"{Quick} {options}").Errors);
}
