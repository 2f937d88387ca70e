using AdaptiveFem.Solver.BoundaryLayer;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Solver.Tests;

/// <summary>The layer alone, marched along both sides of a plate with given speeds, and on through its wake.</summary>
public class IntegralLayerTests
{
    private const double NeverTurbulent = 1e9;

    /// <summary>For u = x^m: theta and cf times the root of the local Reynolds number, and H (Hartree 1937).</summary>
    [Theory]
    [InlineData(1, 0.2923, 2.4652, 2.216)]
    [InlineData(1.0 / 3, 0.4290, 1.5149, 2.297)]
    [InlineData(0, 0.6641, 0.6641, 2.591)]
    [InlineData(-0.05 / 1.05, 0.7464, 0.4406, 2.801)]
    public void FalknerAndSkansFlowsAreReproduced(double m, double theta, double friction, double shape)
    {
        const double Reynolds = 1e5;
        var layer = March(x => Math.Pow(x, m), Reynolds);

        var (x, end) = AtEnd(layer);
        double root = Math.Sqrt(Reynolds * end.Speed.Value * x);
        Assert.Equal(1, end.Theta.Value / x * root / theta, 0.015);
        Assert.Equal(1, end.Friction.Value * root / friction, 0.03);
        Assert.Equal(1, end.Shape.Value / shape, 0.025);
    }

    [Fact]
    public void HowarthsRetardedFlowSeparatesWhereItShould()
    {
        // For u = 1 - s the exact place is s = 0.1198.
        var layer = March(x => 1 - 0.13 * x, reynolds: 1e5, count: 400);

        int separating = layer.Lower.First(station => layer.States[station].Shape > 3.79);
        Assert.Equal(0.1198, 0.13 * layer.Course.Stations[separating].At.X, 0.005);
    }

    /// <summary>Schubauer and Skramstad's plate in quiet air turned between 2.8 and 3.9 million.</summary>
    [Fact]
    public void APlateTurnsTurbulentWhereMeasuredAndSoonerInRoughAir()
    {
        double ReynoldsOfTransition(double ncrit) =>
            1e7 * TransitionOf(March(_ => 1, reynolds: 1e7, ncrit, count: 400));

        Assert.InRange(ReynoldsOfTransition(9), 2.8e6, 4.2e6);
        Assert.InRange(ReynoldsOfTransition(4), 0.5e6, 1.5e6);
    }

    [Fact]
    public void ATripActsAtItsPlaceBetweenStations() =>
        Assert.Equal(0.3123, TransitionOf(March(_ => 1, reynolds: 1e6, ncrit: 9, trip: 0.3123)), 1e-12);

    /// <summary>The friction by Re theta is the law of Coles and Fernholz, and the drag is Schoenherr's line.</summary>
    [Theory, InlineData(3e6, 0.00360), InlineData(1e7, 0.00293), InlineData(1e8, 0.00207)]
    public void ATurbulentPlateHasTheMeasuredFriction(double reynolds, double drag)
    {
        var (x, end) = AtEnd(March(_ => 1, reynolds, trip: 0.001));

        double friction = 2 / Math.Pow(Math.Log(end.ThetaReynolds.Value) / 0.384 + 4.127, 2);
        Assert.Equal(1, end.Friction.Value / friction, 0.04);
        Assert.Equal(1, 2 * end.Theta.Value / x / drag, 0.05);
        Assert.InRange(end.Shape.Value, 1.22, 1.42);
    }

    [Fact]
    public void AFastPlateIsWarmAndHasLessFriction()
    {
        var (_, slow) = AtEnd(March(_ => 1, reynolds: 1e7, trip: 0.001));
        var (_, fast) = AtEnd(March(_ => 1, reynolds: 1e7, trip: 0.001, mach: 0.9));

        // Van Driest's second theory for a wall that takes no heat, and Crocco's temperatures across the layer.
        Assert.Equal(0.94, fast.Friction.Value / slow.Friction.Value, 0.02);
        Assert.Equal(slow.Shape.Value + 0.178 * 0.81 * (slow.Shape.Value + 1), fast.Shape.Value, 0.04);
    }

    [Fact]
    public void AWakeAtConstantPressureKeepsItsMomentumAndFillsAsAPlaneWakeDoes()
    {
        var layer = March(_ => 1, reynolds: 1e7, trip: 0.001);
        var wake = layer.Wake.Select(station => layer.States[station]).ToArray();

        Assert.All(wake, state => Assert.Equal(2 * layer.States[0].Theta, state.Theta, 1e-9));

        // A far wake has a Gaussian profile, whose defect of speed is 1.6 times the root of theta / x.
        double distance = layer.Course.Stations[layer.Course.WakeStart + 33].Arc;
        double defect = 1.6 * Math.Sqrt(wake[33].Theta / distance);
        Assert.Equal(1 / (1 - defect / Math.Sqrt(2)), wake[33].Shape, 0.02);
    }

    [Theory, InlineData(2), InlineData(0.125)]
    public void TheErrorIsOfSecondOrder(double trip)
    {
        double ThetaWith(int count) =>
            AtEnd(March(x => Math.Tanh(20 * x) * (1 - 0.05 * x), 1e6, trip: trip, count: count)).Slice.Theta.Value;

        double exact = ThetaWith(1600);
        double order = Math.Log2(Math.Abs((ThetaWith(50) - exact) / (ThetaWith(200) - exact))) / 2;
        Assert.InRange(order, 1.6, 2.6);
    }

    private static (double X, LayerSlice Slice) AtEnd(ElementLayer layer) =>
        (layer.Course.Stations[0].At.X, layer.SliceAt(0));

    private static double TransitionOf(ElementLayer layer)
    {
        var (from, to, share) = layer.FindTransition(layer.Lower)!.Value;
        return double.Lerp(layer.Course.Stations[from].At.X, layer.Course.Stations[to].At.X, share);
    }

    /// <summary>A plate from x = 0 to 1, whose stations crowd toward the nose.</summary>
    private static ElementLayer March(
        Func<double, double> speed,
        double reynolds,
        double ncrit = NeverTurbulent,
        double trip = 2,
        double mach = 0,
        int count = 200
    )
    {
        double[] xs = [.. Enumerable.Range(1, count).Select(i => Math.Pow((double)i / count, 3))];
        var upper = Enumerable.Reverse(xs).Select(x => new LayerStation(new(x, 0), 1 - x));
        var lower = xs.Select(x => new LayerStation(new(x, 0), 1 + x));
        var wake = Enumerable
            .Range(0, 60)
            .Select(i => 0.01 * (Math.Pow(1.15, i) - 1))
            .Select(s => new LayerStation(new(1 + s, 0), s));
        var course = new LayerCourse([.. upper, .. lower, .. wake], 2 * count)
        {
            SkinLength = 2,
            UpperTrip = 1 - trip,
            LowerTrip = 1 + trip,
        };

        var states = Array.ConvertAll(course.Stations, station => new LayerState
        {
            Speed = speed(Math.Min(1, station.At.X)),
        });
        var layer = new ElementLayer(course, new EdgeAir(new Gas(mach, 1.4), 1 / reynolds), ncrit, states, count);
        new LayerMarch(layer).FromSpeeds();
        return layer;
    }
}
