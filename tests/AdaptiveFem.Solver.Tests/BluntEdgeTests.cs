using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Solver.Tests;

public class BluntEdgeTests
{
    /// <summary>The references are from inviscid XFOIL 6.99, on 360 panels that crowd toward the edge.</summary>
    [Theory, InlineData(0.0001, 0.12, 0.9008, 0.003), InlineData(0.001, 0.12, 0.9014, 0.005)]
    [InlineData(0.02, 0.3, 1.0265, 0.02), InlineData(0.1, 0.3, 1.0650, 0.02)]
    public void TheLiftIsNearThatOfAPanelMethod(double gap, double thickness, double cl, double tolerance) =>
        Assert.Equal(cl, Fly(Blunt(gap, thickness), alpha: 4).Cl, tolerance);

    [Fact]
    public void TheClosedSectionHasNoDragAndOneLift()
    {
        var flow = Fly(Blunt(gap: 0.05, thickness: 0.2), alpha: 4);

        // Without the dead air's force, the skin alone would have a drag of over 0.01.
        Assert.Equal(0, flow.CdPressure, 0.0015);
        Assert.Equal(flow.ClCirculation, flow.ClPressure, 0.003);
    }

    [Fact]
    public void TheAirLeavesBothCornersSmoothly()
    {
        var skin = Fly(Blunt(gap: 0.01, thickness: 0.12), alpha: 6).Elements[0].Skin;

        // A stream that turned around a corner would peak there.
        Assert.Equal(skin[0].Speed, skin[^1].Speed, 1e-6);
        Assert.Equal(1, skin[0].Speed / skin[5].Speed, 0.05);
        Assert.Equal(1, skin[^1].Speed / skin[^6].Speed, 0.05);
    }

    [Fact]
    public void ASymmetricSectionHasNoLift()
    {
        var flow = Fly(Blunt(gap: 0.02, thickness: 0.15, camber: 0), alpha: 0);
        Assert.Equal(0, flow.Cl, flow.Estimate);
    }

    [Fact]
    public void TheBarHoldsAgainstAFinerRun()
    {
        var element = Blunt(gap: 0.007, thickness: 0.14);
        var flow = Fly(element, alpha: 3);
        Assert.Equal(Fly(element, alpha: 3, tolerance: 1.5e-4).Cl, flow.Cl, flow.Estimate);
    }

    /// <summary>No air flows toward the nodes of a base, whose entropy once had no equation.</summary>
    [Fact]
    public void EntropyPassesABase()
    {
        var section = new WingSection([Blunt(gap: 0.005, thickness: 0.12)]);
        var flow = new FlowProblem(section, 0, 0.74) { Shocks = ShockModel.Entropy }.Solve(section.Generate());

        Assert.True(flow.HasShock);
        Assert.InRange(flow.Estimate, 0, 0.05);
        Assert.Equal(1, flow.Cd / flow.CdPressure, 0.1);
    }

    [Fact]
    public void AMeshThatHardlyShowsTheBaseStillSolves()
    {
        var section = new WingSection([Blunt(gap: 0.0001, thickness: 0.12)]);
        var mesh = section.Generate(new() { Size = SizeField.From(point => 0.01 + 0.2 * point.Length) });

        var flow = new FlowProblem(section, 4).Solve(mesh);

        Assert.Equal(0.9008, flow.Cl, flow.Estimate + 0.003);
    }

    /// <summary>A NACA thickness that opens to a gap, laid across a parabolic camber line.</summary>
    internal static Airfoil Blunt(double gap, double thickness, double camber = 0.03)
    {
        double[] stations = [.. Enumerable.Range(0, 90).Select(i => (1 - Math.Cos(Math.PI * i / 89)) / 2)];
        Point2 At(double x, int side)
        {
            double shape = 0.2969 * Math.Sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x)));
            return new(x, 4 * camber * x * (1 - x) + side * (5 * thickness * shape + gap / 2 * x * x));
        }

        var upper = Enumerable.Reverse(stations).Select(x => At(x, side: 1));
        return Airfoil.Through("blunt", [.. upper, .. stations.Skip(1).Select(x => At(x, side: -1))]);
    }

    private static FlowSolution Fly(Airfoil element, double alpha, double tolerance = 1e-3)
    {
        var section = new WingSection([element]);
        return new FlowProblem(section, alpha).Adapt(section, new() { Tolerance = tolerance }).Solution;
    }
}
