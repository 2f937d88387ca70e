using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Solver.Tests;

public class MultiElementTests
{
    /// <summary>In tandem, what each gains or loses in the other's flow nearly cancels in the sum.</summary>
    [Fact]
    public void ElementsFarApartHaveTheirOwnExactLifts()
    {
        KarmanTrefftz front = new(new(-0.1, 0), 10),
            rear = new(new(-0.08, 0.1), 18);
        var section = new WingSection([front.Airfoil, rear.Airfoil.Placed(1, 0, new(2000, 0))], chord: 4);
        var flow = new FlowProblem(section, 3).Solve(section.Generate());
        Assert.Equal(front.Cl(3) + rear.Cl(3), flow.Cl, 1e-3);
        Assert.Equal(front.Cl(3), flow.Elements[0].Cl, 0.01);
        Assert.Equal(rear.Cl(3), flow.Elements[1].Cl, 0.01);
    }

    [Fact]
    public void TheFlowDoesNotDependOnWhichWayASlitPassesAnotherElement()
    {
        var foil = Airfoil.Naca("naca2412");
        var section = new WingSection([foil, foil.Placed(1, 6, new(1.3, 0.03))]);
        var mesh = section.Generate();

        double[] Circulations(double slitAngle)
        {
            var grid = new FlowGrid(mesh, section, new(1, 0), slitDirection: Point2.Polar(1, slitAngle));
            return new Continuation(grid, new Gas(0, 1.4), default).Solve(null).Unknowns[mesh.NodeCount..];
        }

        double[] through = Circulations(0);
        Assert.Equal(through, Circulations(1), (a, b) => Math.Abs(a - b) < 1e-8);
        Assert.Equal(through, Circulations(-1), (a, b) => Math.Abs(a - b) < 1e-8);
        var flow = new FlowProblem(section, 0).Solve(mesh);
        Assert.Equal(flow.Cl, flow.ClPressure, 0.01);
        Assert.Equal(0, flow.CdPressure, 0.005);
        Assert.InRange(flow.KuttaResidual, 0, 1e-9);
    }

    [Fact]
    public void OverlappingElementsAreRefused()
    {
        var foil = Airfoil.Naca("naca0012");
        Assert.Contains(
            "overlap",
            Assert
                .Throws<InvalidInputException>(() => new WingSection([foil, foil.Placed(0.3, 10, new(0.8, 0))]))
                .Message
        );
    }
}
