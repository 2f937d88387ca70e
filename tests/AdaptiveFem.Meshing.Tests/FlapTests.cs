using AdaptiveFem.Meshing.Airfoils;

namespace AdaptiveFem.Meshing.Tests;

public class FlapTests
{
    private const double HalfThickness = 0.05;

    /// <summary>A plate with parallel sides from x = 0.2 to 0.8, and a wedge at either end.</summary>
    private static Airfoil Plate =>
        Polygonal(
            new(1, 0),
            new(0.8, HalfThickness),
            new(0.2, HalfThickness),
            new(0, 0),
            new(0.2, -HalfThickness),
            new(0.8, -HalfThickness)
        );

    /// <summary>The arc adds a sector, and on the other side a kite of the two parts overlaps.</summary>
    [Theory, InlineData(30), InlineData(-60), InlineData(90), InlineData(0.1)]
    public void APlateGainsASectorAndLosesAKite(double degrees)
    {
        double radians = double.DegreesToRadians(Math.Abs(degrees));
        double gain = HalfThickness * HalfThickness * (radians / 2 - Math.Tan(radians / 2));

        var flap = FlapDeflection.Of(Plate, new PlainFlap(0.6, degrees));

        Assert.Equal(Area(Plate) + gain, Area(flap.Element), 1e-6);
        AssertNear(new Point2(0.6, 0), flap.Hinge);
        AssertNear(flap.Hinge + Point2.Polar(0.4, -double.DegreesToRadians(degrees)), flap.Element.TrailingEdge);
    }

    [Theory, InlineData(25), InlineData(-25)]
    public void OnlyTheClosingSideHasACorner(double degrees)
    {
        var curves = FlapDeflection.Of(Airfoil.Naca("naca4415"), new PlainFlap(0.7, degrees)).Element.Curves;

        double[] turns = [.. curves.Zip(curves.Skip(1), (from, to) => from.Tangent(1).AngleTo(to.Tangent(0)))];

        Assert.Equal(2, turns.Count(turn => Math.Abs(turn) < 1e-4));
        Assert.Equal(-25, double.RadiansToDegrees(turns.Min()), 1.0);
    }

    [Theory, InlineData(0), InlineData(1e-9), InlineData(-0.01), InlineData(0.02), InlineData(40)]
    public void TheOutlineStaysClosedWhereverTheHingeMeetsACorner(double degrees)
    {
        foreach (double hinge in new[] { 0.2, 0.79, 0.8 - 1e-7, 0.8, 0.8 + 1e-7, 0.81, 0.9 })
        {
            var curves = FlapDeflection.Of(Plate, new PlainFlap(hinge, degrees)).Element.Curves;

            Assert.Equal(
                curves.Select(curve => curve.End),
                curves.Skip(1).Append(curves[0]).Select(next => next.Start)
            );
            Assert.All(curves, curve => Assert.True(curve.TracedLength() > 1e-6));
        }
    }

    [Theory, InlineData(1000, 30, 5000), InlineData(1e-3, -100, 0)]
    public void AFlapGoesWithItsElement(double scale, double degrees, double shift)
    {
        var flap = new PlainFlap(0.75, 20);
        var airfoil = Airfoil.Naca("naca2412");
        var offset = new Point2(shift, -shift);

        var placedFirst = FlapDeflection.Of(airfoil.Placed(scale, degrees, offset), flap).Element;
        var turnedFirst = FlapDeflection.Of(airfoil, flap).Element.Placed(scale, degrees, offset);

        AssertNear(turnedFirst.TrailingEdge / scale, placedFirst.TrailingEdge / scale);
        Assert.Equal(1, Area(placedFirst) / Area(turnedFirst), 1e-6);
    }

    [Fact]
    public void ABaseBehindTheHingeIsTurnedWhole()
    {
        var blunt = Airfoil.Through("blunt", [new(1, 0.01), new(0.3, 0.05), new(0, 0), new(0.3, -0.05), new(1, -0.01)]);

        var turnedBase = FlapDeflection.Of(blunt, new PlainFlap(0.7, 30)).Element.Curves[^1];

        AssertNear(Point2.Polar(0.02, double.DegreesToRadians(60)), turnedBase.End - turnedBase.Start);
    }

    [Theory]
    [InlineData(0, 10, "between 0 and 1")]
    [InlineData(75, 10, "between 0 and 1")]
    [InlineData(0.75, 91, "from -90 to 90")]
    [InlineData(0.75, double.NaN, "from -90 to 90")]
    [InlineData(0.005, 10, "too near the nose")]
    [InlineData(0.9999, 10, "too near the trailing edge")]
    public void AnImpossibleFlapIsRefused(double hinge, double degrees, string cause)
    {
        var refusal = Assert.Throws<InvalidInputException>(() =>
            FlapDeflection.Of(Airfoil.Naca("naca0012"), new PlainFlap(hinge, degrees))
        );
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void AFlapThatCutsThroughItsElementIsRefusedWithThePlace()
    {
        var withKeel = Polygonal(
            new(1, 0),
            new(0.3, 0.03),
            new(0, 0),
            new(0.3, -0.03),
            new(0.4, -0.2),
            new(0.75, -0.2),
            new(0.45, -0.15),
            new(0.45, -0.03)
        );

        var refusal = Assert.Throws<InvalidInputException>(() => FlapDeflection.Of(withKeel, new PlainFlap(0.6, 80)));
        Assert.Contains("crosses itself at (", refusal.Message);
    }

    private static Airfoil Polygonal(params Point2[] corners) => new("plate", Line.Polygon(corners));

    private static double Area(Airfoil airfoil) => Polygon.SignedArea([.. Curve.Trace(airfoil.Curves)]);

    private static void AssertNear(Point2 expected, Point2 actual) => Assert.Equal(0, (actual - expected).Length, 1e-6);
}
