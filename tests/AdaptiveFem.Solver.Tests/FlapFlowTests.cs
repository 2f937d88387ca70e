using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Solver.Tests;

public class FlapFlowTests
{
    /// <summary>Glauert's theory, with the hinge at x = (1 - cos θ) / 2. A thickness of 1% adds about 1%.</summary>
    [Theory, InlineData(0.75, 3), InlineData(0.5, -2)]
    public void AThinSectionFollowsThinAirfoilTheory(double hinge, double degrees)
    {
        double theta = Math.Acos(1 - 2 * hinge);
        double radians = double.DegreesToRadians(degrees);
        double cl = 2 * (Math.PI - theta + Math.Sin(theta)) * radians;
        double cm = -Math.Sin(theta) * (1 - Math.Cos(theta)) / 2 * radians;

        var flow = Solve(Naca("naca0001").WithFlap(new PlainFlap(hinge, degrees)), alpha: 0);

        Assert.Equal(1, flow.Cl / cl, 0.02);
        Assert.Equal(1, flow.Cm / cm, 0.02);
        Assert.Equal(1, HingeMoment.Of(flow)!.Value / (ThinHingeMoment(theta) * radians), 0.03);
    }

    [Fact]
    public void TheLiftIsSmoothThroughZero()
    {
        const double LiftPerDegree = 0.074;
        var section = Naca("naca2412");
        var plain = Solve(section, alpha: 2);
        Assert.Null(HingeMoment.Of(plain));

        foreach (double degrees in new[] { -0.1, -0.01, -1e-9, 0, 1e-9, 0.01, 0.02, 0.1 })
        {
            var flow = Solve(section.WithFlap(new PlainFlap(0.75, degrees)), alpha: 2);
            Assert.Equal(plain.Cl + LiftPerDegree * degrees, flow.Cl, 1e-4);
        }
    }

    [Fact]
    public void CoefficientsDoNotDependOnTheUnitOrThePlace()
    {
        var flap = new PlainFlap(0.7, 15);
        var moved = new WingSection([Airfoil.Naca("naca2412").Placed(250, degrees: 3, new Point2(-400, 90))]);

        var expected = Solve(Naca("naca2412").WithFlap(flap), alpha: 3);
        var actual = Solve(moved.WithFlap(flap), alpha: 0);

        Assert.Equal(expected.Cl, actual.Cl, 1e-3);
        Assert.Equal(expected.Cm, actual.Cm, 3e-4);
        Assert.Equal(HingeMoment.Of(expected)!.Value, HingeMoment.Of(actual)!.Value, 1e-4);
    }

    [Fact]
    public void TheRearmostElementHasTheFlapAndTheReferencesStay()
    {
        var main = Airfoil.Naca("naca0012");
        var section = new WingSection([main, main.Placed(0.2, 0, new Point2(-0.3, 0))]);

        var flapped = section.WithFlap(new PlainFlap(0.9, 10)).WithFlap(new PlainFlap(0.5, 30));

        Assert.Equal(-0.25, flapped.Elements[0].TrailingEdge.Y, 1e-6);
        Assert.Equal(section.Elements[1].TrailingEdge, flapped.Elements[1].TrailingEdge);
        Assert.Equal(section.Chord, flapped.Chord);
        Assert.Equal(section.MomentCentre, flapped.MomentCentre);
    }

    [Fact]
    public void AFlapThatReachesTheGroundIsRefused()
    {
        var section = new WingSection([Airfoil.Naca("naca0012")], box: (new(-9, -0.1), new(9, 9)));

        var refusal = Assert.Throws<InvalidInputException>(() => section.WithFlap(new PlainFlap(0.7, 40)));
        Assert.Contains("outside the box", refusal.Message);
    }

    /// <summary>Glauert's load for a deflection of one radian, times its arm, summed by the midpoint rule.</summary>
    private static double ThinHingeMoment(double hingeTheta)
    {
        const int Steps = 1000;
        double width = (Math.PI - hingeTheta) / Steps;
        double moment = 0;
        for (int step = 0; step < Steps; step++)
        {
            double theta = hingeTheta + (step + 0.5) * width;
            double fromNose = (Math.PI - hingeTheta) / Math.Tan(theta / 2);
            double fromHinge = Math.Log(Math.Sin((theta + hingeTheta) / 2) / Math.Sin((theta - hingeTheta) / 2));
            double load = 4 / Math.PI * (fromNose + fromHinge);
            double arm = (Math.Cos(hingeTheta) - Math.Cos(theta)) / 2;
            moment += load * arm * Math.Sin(theta) / 2 * width;
        }

        return moment;
    }

    private static WingSection Naca(string name) => new([Airfoil.Naca(name)]);

    private static FlowSolution Solve(WingSection section, double alpha) =>
        new FlowProblem(section, alpha).Solve(section.Generate());
}
