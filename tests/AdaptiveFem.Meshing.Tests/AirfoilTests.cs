using AdaptiveFem.Meshing.Airfoils;

namespace AdaptiveFem.Meshing.Tests;

public class AirfoilTests
{
    [Theory, InlineData(0.003, 0), InlineData(0.03, 1)]
    public void ABluntEdgeKeepsItsSidesAndItsBase(double gap, int warnings)
    {
        var airfoil = Airfoil.Through("blunt", Outline(x => Round(x) + gap / 2 * x));

        Assert.True(airfoil.IsBlunt);
        Assert.Equal(new Point2(1, 0), airfoil.TrailingEdge);
        Assert.Equal(gap, (airfoil.Curves[^1].End - airfoil.Curves[^1].Start).Y, 1e-12);
        Assert.Equal(warnings, airfoil.Warnings.Count);
        Assert.Empty(airfoil.Notes);
        Assert.All(Trace(airfoil).Where(point => point.X is > 0.05 and < 1), point =>
            Assert.Equal(Round(point.X) + gap / 2 * point.X, Math.Abs(point.Y), 1e-5)
        );
    }

    [Theory, InlineData(1e-5, 0), InlineData(-2e-4, 1)]
    public void AGapWithoutThicknessIsClosed(double gap, int notes)
    {
        var airfoil = Airfoil.Through("rounded", Outline(x => Round(x) + gap / 2 * x));

        Assert.False(airfoil.IsBlunt);
        Assert.Equal(airfoil.TrailingEdge, airfoil.Curves[^1].End);
        Assert.Equal(notes, airfoil.Notes.Count);
    }

    [Fact]
    public void ABaseThatIsDrawnChangesNothing()
    {
        var open = Outline(x => Round(x) + 0.002 * x);
        Assert.Equal(
            Trace(Airfoil.Through("open", open)),
            Trace(Airfoil.Through("drawn", [new(1, 0), .. open, new(1, 0)]))
        );
    }

    [Fact]
    public void ATabWithoutThicknessIsLeftOutWithAWarning() =>
        Assert.Contains(
            "sticks out",
            Assert.Single(Airfoil.Through("tab", [.. Outline(Round), new(1, -0.02)]).Warnings)
        );

    [Theory, InlineData(4), InlineData(5), InlineData(12)]
    public void TheSidesOfACuspStayApart(int decimals)
    {
        var given = Array.ConvertAll(Outline(x => Round(x) * (1 - x), x => 0.1 * x * (1 - x)), point => new Point2(
            Math.Round(point.X, decimals),
            Math.Round(point.Y, decimals)
        ));
        var airfoil = Airfoil.Through("cusp", given);
        Assert.Null(
            SelfCrossing.FirstSide([
                .. Enumerable.Range(0, 20_001).Select(i => Assert.Single(airfoil.Curves).At(i / 20_000.0)),
            ])
        );
        Assert.All(Trace(airfoil).Where(point => point.X > 0.05), point =>
            Assert.Equal(Round(point.X) * (1 - point.X), Math.Abs(point.Y - 0.1 * point.X * (1 - point.X)), 3e-4)
        );
        Assert.Empty(airfoil.Warnings);
    }

    [Fact]
    public void ACoveKeepsItsCorners()
    {
        Point2 lip = new(0.7, -Round(0.7)),
            roof = new(0.7, 0);
        var ahead = Outline(Round).Where(point => point.Y > 0 || point.X < 0.68);
        var airfoil = Airfoil.Through("cove", [new(1, 0), .. ahead, lip, roof, new(0.8, 0), new(0.9, 0), new(1, 0)]);
        Assert.Equal([lip, roof], airfoil.Curves.Skip(1).Select(curve => curve.Start));
    }

    [Fact]
    public void ASharpNoseIsACornerAndACoarseRoundOneIsNot()
    {
        Assert.Equal(new Point2(0, 0), Airfoil.Through("biconvex", Outline(x => 0.2 * x * (1 - x))).Curves[1].Start);
        Assert.Single(Airfoil.Through("coarse", Outline(Round, steps: 12)).Curves);
    }

    [Fact]
    public void AFlatSideGivenByItsEndsStaysFlat()
    {
        var airfoil = Airfoil.Through("flat", [.. Outline(Round)[..41], new(1, 0)]);
        Assert.Equal(0, Trace(airfoil).Min(point => point.Y), 1e-12);
        Assert.Contains("straight", Assert.Single(airfoil.Warnings));
    }

    /// <summary>
    /// The digits give the design lift of thin-airfoil theory in steps of 0.15, and the place of most camber in
    /// twentieths.
    /// </summary>
    [Theory, InlineData("naca23012", 0.3, 0.15), InlineData("naca44012", 0.6, 0.2), InlineData("naca25112", 0.3, 0.25)]
    public void FiveDigitsGiveDesignLiftAndPlaceOfCamber(string name, double lift, double place)
    {
        var outline = Airfoil.Naca(name).Curves[0];
        Point2[] camber =
        [
            .. Enumerable
                .Range(0, 2001)
                .Select(i => Math.Sin(Math.PI * i / 4000) / 2)
                .Select(half => Point2.Lerp(outline.At(0.5 - half), outline.At(0.5 + half), 0.5)),
        ];
        Assert.Equal(place, camber.MaxBy(point => point.Y).X, 0.002);
        Assert.Equal(
            lift,
            camber
                .Zip(camber.Skip(1), (a, b) => 2 * (b.Y - a.Y) / (b.X - a.X) * (1 - a.X - b.X) * Math.PI / 2000)
                .Sum(),
            0.02 * lift
        );
    }

    [Fact]
    public void TheBaseOfAnOpenOutlineCountsAsASide()
    {
        // The third side passes through the gap between the ends.
        Point2[] open = [new(1, 1), new(0, 1), new(0, 0), new(2, 0), new(2, -2), new(1, -1)];
        Assert.Equal(2, SelfCrossing.FirstSide(open));
    }

    [Theory, InlineData("naca012"), InlineData("naca2400"), InlineData("naca2012"), InlineData("naca27012")]
    public void AnImpossibleDesignationIsRefused(string name) =>
        Assert.Contains(name, Assert.Throws<InvalidInputException>(() => Airfoil.Naca(name)).Message);

    [Theory]
    [InlineData("naca64a410", "6-series"), InlineData("naca63-215", "6-series"), InlineData("naca63212", "6-series")]
    [
        InlineData("NACA 65(2)-415", "6-series"),
        InlineData("naca641212", "6-series"),
        InlineData("naca66012", "6-series")
    ]
    [
        InlineData("naca16-012", "16-series"),
        InlineData("naca747A315", "7-series"),
        InlineData("naca0012-64", "modified")
    ]
    public void AnotherFamilyIsToldToBringAFile(string name, string family)
    {
        string message = Assert.Throws<InvalidInputException>(() => Airfoil.Naca(name)).Message;
        Assert.Contains(family, message);
        Assert.Contains("coordinate file", message);
    }

    [
        Theory,
        InlineData("naca64012", 1),
        InlineData("naca63112", 1),
        InlineData("naca6412", 0),
        InlineData("naca23012", 0)
    ]
    public void OnlyANameWithTwoReadingsIsWarnedOf(string name, int warnings) =>
        Assert.Equal(
            warnings,
            Airfoil.Naca(name).Warnings.Count(text => text.Contains("6-series", StringComparison.Ordinal))
        );

    [Theory, InlineData("naca64a410.dat"), InlineData("naca0012-5deg"), InlineData("naca63215/main")]
    public void AFileOrACaseIsNoDesignation(string word) => Assert.False(NacaSection.IsName(word));

    private static double Round(double x) => 0.15 * Math.Sqrt(x) * (1 - x);

    private static Point2[] Trace(Airfoil airfoil) => [.. airfoil.Curves.SelectMany(curve => curve.Trace())];

    private static Point2[] Outline(
        Func<double, double> halfThickness,
        Func<double, double>? camber = null,
        int steps = 40
    ) =>
        [
            .. from i in Enumerable.Range(-steps, 2 * steps + 1)
            let x = (1 - Math.Cos(Math.PI * i / steps)) / 2
            select new Point2(x, (camber?.Invoke(x) ?? 0) - Math.Sign(i) * halfThickness(x)),
        ];
}
