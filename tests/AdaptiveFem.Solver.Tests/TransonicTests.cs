using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Solver.Tests;

public class TransonicTests
{
    private static readonly WingSection s_section = new([Airfoil.Naca("naca0012")]);
    private static readonly Mesh s_mesh = s_section.Generate();

    [Fact]
    public void AColdStartAtMach08FindsOneCompressionShockOnEachSide()
    {
        var flow = new FlowProblem(s_section, 0, 0.8).Solve(s_mesh);
        foreach (var side in flow.Elements[0].Skin.GroupBy(point => point.At.Y > 0))
        {
            var skin = side.OrderBy(point => point.At.X).ToList();
            int first = skin.FindIndex(point => point.Mach > 1),
                last = skin.FindLastIndex(point => point.Mach > 1);
            Assert.All(skin[first..last], point => Assert.True(point.Mach > 1));
            Assert.InRange(skin[last].At.X, 0.45, 0.55);
        }

        Assert.Equal(0, flow.Cl, 0.03);
        Assert.InRange(flow.MachMax, 1.15, 1.3);
    }

    /// <summary>The pressure drag of a subsonic flow on the same mesh is the error that the mesh adds.</summary>
    [Fact]
    public void WaveDragIsThePressureDragThatTheShockAdds()
    {
        FlowSolution smooth = new FlowProblem(s_section, 0, 0.7).Solve(s_mesh),
            shocked = new FlowProblem(s_section, 0, 0.82).Solve(s_mesh);
        Assert.Equal(0, smooth.Cd);
        Assert.Empty(smooth.Warnings);
        Assert.Equal(1, shocked.Cd / (shocked.CdPressure - smooth.CdPressure), 0.1);
    }

    /// <summary>The first mesh misses the lift by 0.017. The references are corrected values on 50,000 nodes.</summary>
    [Fact]
    public void AtALooseToleranceAFinerMeshConfirmsTheBars()
    {
        var options = new AdaptOptions { Strategy = Strategy.Anisotropic, Tolerance = 0.03 };

        var result = new AdaptiveLoop(s_section, new FlowProblem(s_section, 2, 0.75), options).Run();

        var flow = (FlowSolution)result.Solution;
        Assert.Equal(StopReason.Tolerance, result.Reason);
        Assert.True(flow.Mesh.NodeCount > s_mesh.NodeCount);
        Assert.InRange(flow.Estimate, Math.Abs(flow.Cl - 0.6200), 0.03);
        Assert.InRange(flow.CmError, Math.Abs(flow.Cm + 0.03525), 0.03);
        Assert.InRange(flow.CdError, Math.Abs(flow.Cd - 0.02227), 0.01);
    }

    /// <summary>
    /// From so coarse a start, the next meshes cut the lift's bar at the trailing edge, and leave the pocket much as it
    /// was. The references are from about 25,000 nodes.
    /// </summary>
    [Fact]
    public void MeshesThatDoNotResolveTheShockConfirmNothing()
    {
        var section = new WingSection([Airfoil.Naca("naca2412")]);
        var coarse = SizeField.From(at => 0.6 * Math.Min(at.Length + 0.1, (at.XY - new Point2(1, 0)).Length + 0.03));
        var options = new AdaptOptions { Strategy = Strategy.Anisotropic, RelativeTolerance = 0.1 };
        var loop = new AdaptiveLoop(section, new FlowProblem(section, 1.5, 0.7), options);

        var result = loop.Run(new() { Size = coarse });

        var flow = (FlowSolution)result.Solution;
        Assert.Equal(StopReason.Tolerance, result.Reason);
        Assert.InRange(flow.Estimate, Math.Abs(flow.Cl - 0.7854), 0.08);
        Assert.InRange(flow.CmError, Math.Abs(flow.Cm + 0.0937), 0.03);
        Assert.InRange(flow.CdError, Math.Abs(flow.Cd - 0.0098), 0.02);
    }

    [Fact]
    public void NeitherTheSameMeshNorAnotherFlowConfirmsAShock()
    {
        var problem = new FlowProblem(s_section, 1, 0.72);
        var coarse = s_section.Generate(new() { Size = SizeField.From(point => 0.01 + 0.3 * point.Length) });
        var otherFlow = problem.At(alpha: 1, mach: 0).Solve(coarse);

        var first = problem.Solve(s_mesh, otherFlow);

        Assert.True(otherFlow.IsConfirmed);
        Assert.False(first.IsConfirmed);
        Assert.False(problem.Solve(s_mesh, first).IsConfirmed);
    }

    /// <summary>The first guess lies beyond a fold, on a branch that never comes down to this lift.</summary>
    [Fact]
    public void AMildLiftIsFoundFromAGuessBeyondAFold()
    {
        var flow = new LiftTarget(new FlowProblem(s_section, 1.25, 0.8), cl: 0.05).Solve(s_mesh);

        Assert.Equal(0.05, flow.Cl, 0.1 * flow.Estimate);
        Assert.InRange(flow.Problem.Alpha, 0, 0.3);
    }

    [Fact]
    public void AStrongShockEarnsAWarningThatNamesTheOtherModel() =>
        Assert.Contains(new FlowProblem(s_section, 2, 0.75).Solve(s_mesh).Warnings, warning =>
            warning.Contains("too strong") && warning.Contains("--shocks entropy")
        );

    /// <summary>
    /// The branch that starts at no lift folds back at a smaller angle. Beyond it the shock is at the edge.
    /// </summary>
    [Fact]
    public void TheFlowBeyondAFoldIsFound()
    {
        var flow = new FlowProblem(s_section, 1.25, 0.8).Solve(s_mesh);

        Assert.InRange(flow.Elements[0].Skin.Where(point => point.Mach > 1).Max(point => point.At.X), 0.95, 1);
        Assert.Equal(flow.ClCirculation, flow.ClPressure, 0.03);
        Assert.False(flow.IsUnstable);
    }

    /// <summary>At Mach 0.84 the symmetric flow lies between two folds, with a lifting one on either side.</summary>
    [Fact]
    public void CarefulStepsPassAnUnstableFlowForAStableOne()
    {
        var grid = new FlowGrid(s_mesh, s_section, new Point2(1, 0));
        var gas = new Gas(0.84, 1.4);
        Assert.True(FoldPassing.IsUnstable(grid, new Continuation(grid, gas, default).Solve(null).Jacobian));

        double[] x = IncompressibleFlow.Solve(grid);
        var equations = new FlowEquations(grid, gas, Dissipation.Least);
        var result = new FlowNewton(equations, x) { IsCareful = true }.Solve(1e-8, mostJacobians: 150, default);

        Assert.True(result.Converged);
        Assert.False(FoldPassing.IsUnstable(grid, result.Jacobian!));
        Assert.InRange(Math.Abs(x[grid.CirculationIndex(0)]), 0.1, 0.5);
    }

    [Fact]
    public void AHopelessFlowFailsWithItsPlaceAndTheOtherModel()
    {
        var section = new WingSection([Airfoil.Naca("naca4421")]);
        var failure = Assert.Throws<ComputationException>(() =>
            new FlowProblem(section, 10, 0.8).Solve(section.Generate())
        );

        Assert.Contains("local Mach number", failure.Message);
        Assert.Contains("--shocks entropy", failure.Message);
    }

    [Fact]
    public void AFineMeshStartsFromACoarseOne()
    {
        var fine = s_section.Generate(
            new() { Size = SizeField.From(at => 0.003 + 0.1 * at.XY.DistanceToSegment(default, new(1, 0))) }
        );
        var grid = new FlowGrid(fine, s_section, new Point2(1, 0));
        var cold = new Continuation(grid, new Gas(0.82, 1.4), default);
        cold.Solve(null);

        Assert.InRange(new FlowProblem(s_section, 0, 0.82).Solve(fine).Iterations, 1, 0.7 * cold.Jacobians);
    }
}
