using System.Globalization;

namespace AdaptiveFem.Cli.Tests;

public class ViscousCommandTests : CommandTest
{
    private const string Quick = "airfoil naca2412 --tolerance 0.02";

    [Fact]
    public void OnePointTellsItsDragAndItsLayer()
    {
        string output = Run(0, $"{Quick} --alpha 4 --re 2e5 --trip 1:0.3 --ncrit 7 --format xfoil").Output;

        var flow = Summary["flow"]!;
        double Field(string name) => (double)flow[name]!;
        Assert.Equal(Field("cd"), Field("cd_friction") + Field("cd_pressure") + Field("cd_wave"), 1e-12);
        Assert.Equal(
            [2e5, 7, 1, 0.3, 0],
            [Field("reynolds"), Field("ncrit"), Field("trip_upper"), Field("trip_lower"), Field("stalled")]
        );
        Assert.Equal(0.3, Field("transition_lower"), 1e-3);
        Assert.Equal("entropy", (string?)Summary["shocks"]);
        Assert.Matches(@"Cd, its parts +0\.00\d+ friction, 0\.00\d+ pressure", output);

        var skin = Table("skin.csv");
        Assert.Equal(
            ["element", "x", "y", "cp", "mach", "cf", "delta_star", "theta", "shape_factor", "turbulent"],
            skin[0]
        );
        var lastLaminar = skin.Skip(1).Last(row => row[^1] == "0");
        Assert.InRange(Number(lastLaminar[1]), 0.27, 0.3);
        Assert.Equal(Field("cd") / 2, Number(Table("wake.csv")[^1][4]), 0.03 * Field("cd"));
        Assert.Equal(13, File.ReadAllLines(Result("polar.txt")).Length);
        Assert.True(new FileInfo(Result("layer.png")).Length > 10_000);
    }

    [Fact]
    public void APolarFindsItsPeaksAndIsWrittenForOtherPrograms()
    {
        var (output, errors) = Run(0, $"{Quick} --alpha 0:20:4 --re 1e6 --format xfoil");

        var rows = Summary["polar"]!.AsArray();
        var peaks = Summary["peaks"]![0]!;
        Assert.Equal([4, 16], [(double)peaks["lift_over_drag"]!["alpha"]!, (double)peaks["lift"]!["alpha"]!]);
        Assert.Equal([false, true], [(bool)rows[3]!["stalled"]!, (bool)rows[5]!["stalled"]!]);
        Assert.Matches(@"Greatest lift +1\.\d+ at 16°", output);
        Assert.Contains("alpha 20, Mach 0, Re 1e6: The section is past stall", errors);

        // Importers cut these out by their columns.
        string[] lines = File.ReadAllLines(Result("polar.txt"));
        Assert.Equal(" Mach =   0.000     Re =     1.000 e 6     Ncrit =   9.000  9.000", lines[8]);
        Assert.Equal(" xtrf =   1.000 (top)        1.000 (bottom)  ", lines[7]);
        foreach (var (row, line) in rows.Zip(lines[12..]))
        {
            Assert.Equal((double)row!["cl"]!, Number(line[8..17]), 5e-5);
            Assert.Equal((double)row["cd"]!, Number(line[17..27]), 5e-6);
            Assert.Equal((double)row["transition_upper"]!, Number(line[46..55]), 5e-5);
        }
    }

    [Fact]
    public void ARangeOfReynoldsNumbersGoesWithAFlap()
    {
        Run(0, $"{Quick} --alpha 1 --re 1e6:5e6:4e6 --flap 0.75:5 --trip 0.05 --format xfoil");

        var rows = Summary["polar"]!.AsArray();
        Assert.Equal([1e6, 5e6], rows.Select(row => (double)row!["reynolds"]!));

        // Turbulent friction falls about as the fifth root of the Reynolds number.
        Assert.Equal(Math.Pow(5, -0.18), (double)rows[1]!["cd_friction"]! / (double)rows[0]!["cd_friction"]!, 0.03);
        Assert.Contains("5.000 e 6", File.ReadAllText(Result("polar-2.txt")));
    }

    [Fact]
    public void AGivenLiftIsHeldOverARange()
    {
        Run(0, $"{Quick} --cl 0.6 --re 3e6 --mach 0:0.5:0.5 --trip 0.05");

        var rows = Summary["polar"]!.AsArray();
        Assert.All(rows, row => Assert.Equal(0.6, (double)row!["cl"]!, 1e-3));

        // The section has no lift at -2.1°, and from there Prandtl and Glauert give the angle.
        Assert.Equal(Math.Sqrt(0.75), ((double)rows[1]!["alpha"]! + 2.1) / ((double)rows[0]!["alpha"]! + 2.1), 0.03);
    }

    [Fact]
    public void AFailedPointHasNoFiguresInAnyFile()
    {
        Run(3, $"{Quick} --alpha 2:60:58 --re 1e6 --format xfoil");

        Assert.Equal(["60", "", "", ""], Table("polar.csv")[2][..4]);
        Assert.Equal(13, File.ReadAllLines(Result("polar.txt")).Length);
    }

    [Fact]
    public void ASweepRunsOverReynoldsNumbersAtAGivenLift()
    {
        Run(0, "sweep naca2412 --re 5e5,5e6 --trip 0.1:0.2 --set flow.cl=0.5 --set adapt.tolerance=0.02");

        var table = Table("sweep.csv");
        double[] Column(string name) => [.. table.Skip(1).Select(row => Number(row[Array.IndexOf(table[0], name)]))];
        Assert.All(Column("cl"), cl => Assert.Equal(0.5, cl, 1e-3));
        Assert.All(Column("transition_lower"), place => Assert.Equal(0.2, place, 1e-3));
        Assert.True(Column("cd")[1] < 0.8 * Column("cd")[0]);
    }

    [Fact]
    public void OnlyTheDefaultToleranceYieldsToTheModel()
    {
        Run(0, "airfoil naca0012 --alpha 1 --re 1e6 --no-plots");
        Assert.Equal(0.005, (double)Summary["tolerance"]!);

        Run(0, "airfoil naca0012 --alpha 1 --re 1e6 --no-plots --tolerance 0.001");
        Assert.InRange((double)Summary["flow"]!["cl_error"]!, 0, 0.001);
    }

    [Theory]
    [InlineData("--re 3", "3e6 is three million")]
    [InlineData("--re 1,5e6", "--re 1,5e6: expected a number")]
    [InlineData("--trip 0.05", "give a Reynolds number")]
    [InlineData("--ncrit 9", "give a Reynolds number")]
    [InlineData("--re 1e6 --trip 5", "from 0 to 1")]
    [InlineData("--re 1e6 --trip 0.1:0.2:0.3", "UPPER:LOWER")]
    [InlineData("--re 1e6 --ncrit 0", "Ncrit is 0")]
    public void BadInputIsRefusedWithItsCause(string options, string cause) =>
        Assert.Contains(cause, Run(2, $"{Quick} --alpha 2 {options}").Errors);

    [Fact]
    public void ThePolarFormatNeedsAFlow() => Assert.Contains("airfoil", Run(2, "run l-shape --format xfoil").Errors);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string[][] Table(string name) => [.. File.ReadLines(Result(name)).Select(line => line.Split(','))];
}
