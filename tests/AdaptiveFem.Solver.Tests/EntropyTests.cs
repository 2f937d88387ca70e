using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Solver.Tests;

public class EntropyTests
{
    private static readonly WingSection s_section = new([Airfoil.Naca("naca0012")]);
    private static readonly Mesh s_mesh = s_section.Generate();

    /// <summary>The best-known transonic case, adapted once for all tests that look at it.</summary>
    private static readonly Lazy<FlowSolution> s_strongShock = new(() =>
        WithEntropy(alpha: 1.25, mach: 0.8).Adapt(s_section, new() { Tolerance = 4e-3 }).Solution
    );

    [Fact]
    public void TheJumpOnTheSkinIsThatOfRankineAndHugoniot()
    {
        var (ahead, behind) = AcrossTheShock(s_strongShock.Value);
        double squared = ahead.Mach * ahead.Mach;
        double machBehind = Math.Sqrt((1 + 0.2 * squared) / (1.4 * squared - 0.2));
        double pressureRatio = (2.8 * squared - 0.4) / 2.4;

        // The air expands again right behind the shock, which takes a little off the jump.
        Assert.Equal(machBehind, behind.Mach, 0.03);
        Assert.Equal(1, Pressure(behind) / Pressure(ahead) / pressureRatio, 0.04);
    }

    [Fact]
    public void TheLostTotalPressureIsCarriedToTheTrailingEdge()
    {
        var flow = s_strongShock.Value;
        double squared = flow.MachMax * flow.MachMax;
        double kept = Math.Pow(2.4 * squared / (0.4 * squared + 2), 3.5) * Math.Pow(2.4 / (2.8 * squared - 0.4), 2.5);
        double atRest = Math.Pow(1 + 0.2 * 0.8 * 0.8, 3.5);

        foreach (var point in UpperSide(flow).Where(point => point.At.X is > 0.7 and < 0.99))
        {
            double totalPressure = Pressure(point) * Math.Pow(1 + 0.2 * point.Mach * point.Mach, 3.5) / atRest;
            Assert.Equal(1, (1 - totalPressure) / (1 - kept), 0.12);
        }
    }

    [Fact]
    public void BothSidesReachTheEdgeAtOnePressureButNotAtOneSpeed()
    {
        var skin = s_strongShock.Value.Elements[0].Skin;
        Assert.Equal(skin[0].Cp, skin[^1].Cp, 1e-6);
        Assert.InRange(skin[^1].Speed - skin[0].Speed, 0.02, 0.2);
    }

    [Fact]
    public void TheDragFromTheEntropyIsThatFromThePressure() =>
        Assert.Equal(1, s_strongShock.Value.Cd / s_strongShock.Value.CdPressure, 0.02);

    /// <summary>Three Euler codes give 0.348 to 0.356 and 0.0225 (Vassberg and Jameson 2010).</summary>
    [Fact]
    public void TheLoadsAreNearEulers()
    {
        Assert.Equal(0.352, s_strongShock.Value.Cl, 0.045);
        Assert.Equal(0.0225, s_strongShock.Value.Cd, 0.0025);
    }

    [Fact]
    public void TheAirDoesNotOvershootAheadOfTheShock()
    {
        var flow = s_strongShock.Value;
        var (ahead, _) = AcrossTheShock(flow);
        var wellAhead = UpperSide(flow).Last(point => point.At.X < ahead.At.X - 0.02);
        Assert.InRange(flow.MachMax - wellAhead.Mach, 0, 0.015);
    }

    [Theory, InlineData(0), InlineData(0.63)]
    public void AFlowWithoutAShockIsUnchanged(double mach)
    {
        var isentropic = new FlowProblem(s_section, 2, mach).Solve(s_mesh);
        var flow = WithEntropy(2, mach).Solve(s_mesh);

        Assert.False(flow.HasShock);
        Assert.Equal(isentropic.Cl, flow.Cl, 1e-8);
        Assert.Equal(isentropic.Estimate, flow.Estimate, 1e-6);
        Assert.All(flow.Entropies, entropy => Assert.Equal(0, entropy, 1e-12));
    }

    /// <summary>At this Mach number the isentropic lift folds, so that its slope at 0° is negative.</summary>
    [Fact]
    public void EntropyRemovesTheFoldsOfTheLift()
    {
        double[] lifts =
        [
            .. Enumerable.Range(0, 3).Select(i => WithEntropy(0.2 * i, 0.84).Solve(s_mesh).ClCirculation),
        ];
        Assert.Equal(0, lifts[0], 0.01);
        Assert.Equal(1, (lifts[2] - lifts[1]) / (lifts[1] - lifts[0]), 0.2);

        var symmetric = new FlowProblem(s_section, 0, 0.84).Solve(s_mesh);
        Assert.Contains(symmetric.Warnings, warning => warning.Contains("unstable") && warning.Contains("--shocks"));
        Assert.DoesNotContain(s_strongShock.Value.Warnings, warning => warning.Contains("unstable"));
    }

    /// <summary>At this speed every cell is upwinded, so the pockets' window has no rim of its own.</summary>
    /// <summary>On its second mesh, Newton's method circled round the root until the shocks' zone was held.</summary>
    [Fact]
    public void AShockNearTheTrailingEdgeConvergesOnFinerMeshesToo()
    {
        var (flow, _) = WithEntropy(alpha: 3, mach: 0.86).Adapt(s_section, new() { Tolerance = 0.003, MaxSteps = 1 });

        Assert.True(flow.Mesh.NodeCount > 2 * s_mesh.NodeCount);
        Assert.Equal(1, flow.CdPressure / flow.Cd, 0.05);
    }

    [Fact]
    public void TheDragIsCountedNearMach1()
    {
        var flow = WithEntropy(0, 0.96).Solve(s_mesh);
        Assert.Equal(1, flow.Cd / flow.CdPressure, 0.1);
    }

    [Fact]
    public void AShockThatStallsTheSectionIsRefused()
    {
        var failure = Assert.Throws<ComputationException>(() =>
            WithEntropy(12, 0.4).Adapt(s_section, new() { Tolerance = 1e-3, MaxSteps = 3 })
        );
        Assert.Contains("stalls", failure.Message);
    }

    [Fact]
    public void AThinLayerThatTheMeshMixesAwayEarnsAWarning()
    {
        Assert.Contains(WithEntropy(8, 0.5).Solve(s_mesh).Warnings, warning => warning.Contains("layer of entropy"));
        Assert.False(s_strongShock.Value.HasFadedLayer);
    }

    [Fact]
    public void TheUnitOfLengthDoesNotMatter()
    {
        var large = new WingSection([Airfoil.Naca("naca0012").Placed(scale: 350, degrees: 0, new(-2000, 700))]);
        var scaled = new FlowProblem(large, 2, 0.75) { Shocks = ShockModel.Entropy }.Solve(large.Generate());
        var flow = WithEntropy(2, 0.75).Solve(s_mesh);

        Assert.Equal(flow.Cl, scaled.Cl, flow.Estimate);
        Assert.Equal(1, scaled.Cd / flow.Cd, 0.05);
    }

    private static FlowProblem WithEntropy(double alpha, double mach) =>
        new(s_section, alpha, mach) { Shocks = ShockModel.Entropy };

    /// <summary>Over the free stream's, at Mach 0.8.</summary>
    private static double Pressure(SkinPoint point) => 1 + 0.7 * 0.8 * 0.8 * point.Cp;

    private static SkinPoint[] UpperSide(FlowSolution flow) =>
        [.. flow.Elements[0].Skin.Where(point => point.At.Y > 0).OrderBy(point => point.At.X)];

    private static (SkinPoint Ahead, SkinPoint Behind) AcrossTheShock(FlowSolution flow)
    {
        var side = UpperSide(flow);
        var ahead = side.MaxBy(point => point.Mach);
        return (ahead, side.Where(point => point.At.X > ahead.At.X && point.At.X < 0.7).MinBy(point => point.Mach));
    }
}
