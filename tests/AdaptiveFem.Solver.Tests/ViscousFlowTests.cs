using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Solver.Tests;

public class ViscousFlowTests
{
    private static readonly Airfoil s_naca0012 = Airfoil.Naca("naca0012");

    /// <summary>Ladson's measurements (NASA TM 4074), at Re 6 million and Mach 0.15 with a trip.</summary>
    [Theory, InlineData(0.0, 0.00807), InlineData(0.6558, 0.00851), InlineData(1.0809, 0.01165)]
    public void TheDragIsThatOfAWindTunnel(double cl, double cd)
    {
        var section = new WingSection([s_naca0012]);
        var problem = new FlowProblem(section, alpha: 0, mach: 0.15) { Viscous = Tripped(6e6) };

        var flow = new LiftTarget(problem, cl).Adapt(section, new() { Tolerance = 0.005 }).Solution;

        Assert.Equal(cl, flow.Cl, 1e-3);
        Assert.Equal(1, flow.Cd / cd, 0.06);
    }

    /// <summary>Harris's measurements without lift (NASA TM 81927), before and in the rise of the drag.</summary>
    [Theory, InlineData(0.705, 0.00842, 0.06), InlineData(0.8, 0.0130, 0.2)]
    public void TheDragRisesAsInAWindTunnel(double mach, double cd, double share)
    {
        var flow = Fly([s_naca0012], alpha: 0, Tripped(6e6), mach);

        Assert.Equal(1, flow.Cd / cd, share);
        Assert.Equal(mach > 0.75, flow.CdWave > 0.003);
        Assert.Equal(0, flow.Cl, flow.Estimate);
    }

    /// <summary>
    /// XFOIL 6.99 on the same section with 300 panels or, at the low Reynolds number, 360 crowded at the edge.
    /// </summary>
    [Theory]
    [InlineData(2e5, 6, 0.7148, 0.01534, 0.1511)]
    [InlineData(3e6, 8, 0.8654, 0.00916, 0.0297)]
    public void AFreeTransitionAgreesWithAnotherProgram(
        double reynolds,
        double alpha,
        double cl,
        double cd,
        double place
    )
    {
        var flow = Fly([s_naca0012], alpha, new(reynolds));

        Assert.Equal(cl, flow.Cl, 0.015);
        Assert.Equal(1, flow.Cd / cd, 0.02);
        Assert.Equal(place, flow.Elements[0].Layer!.Upper.Transition, 0.01);
    }

    [Fact]
    public void TheWakesDragIsTheForceOnTheSkin()
    {
        var flow = Fly([s_naca0012], alpha: 0, Tripped(3e6), tolerance: 2e-4);
        var skin = flow.Elements[0].Skin;
        var layer = flow.Elements[0].Layer!.Skin;

        // By the momentum equation. The displaced air adds a term of second order in the thickness.
        double pressure = skin.Zip(skin.Skip(1), (a, b) => -(a.Cp + b.Cp) / 2 * (b.At.Y - a.At.Y)).Sum();
        double friction = layer.Zip(layer.Skip(1), (a, b) => (a.Cf + b.Cf) / 2 * Math.Abs(b.At.X - a.At.X)).Sum();
        Assert.Equal(1, friction / flow.CdFriction, 0.005);
        Assert.Equal(1, (pressure + friction) / flow.Cd, 0.05);
    }

    [Fact]
    public void TheLiftTendsToTheInviscidOneAsTheLayerThins()
    {
        const double Inviscid = 0.60301;
        double[] losses =
        [
            .. new[] { 1e6, 1e8, 1e10 }.Select(reynolds => 1 - Fly([s_naca0012], 5, Tripped(reynolds)).Cl / Inviscid),
        ];

        Assert.InRange(losses[0], 0.06, 0.12);
        Assert.InRange(losses[1], 0.02, 0.7 * losses[0]);
        Assert.InRange(losses[2], 0.005, 0.8 * losses[1]);
    }

    [Fact]
    public void AMirroredFlowHasTheMirroredLayer()
    {
        var up = Fly([s_naca0012], alpha: 5, new(1e5));
        var down = Fly([s_naca0012], alpha: -5, new(1e5));

        Assert.Equal(up.Cl, -down.Cl, up.Estimate + down.Estimate);
        Assert.Equal(up.Cd, down.Cd, up.CdError + down.CdError);
        var (above, below) = (up.Elements[0].Layer!.Upper, down.Elements[0].Layer!.Lower);
        Assert.Equal(above.Transition, below.Transition, 0.01);
        Assert.InRange(above.Transition, above.Bubble!.Value.From, above.Bubble.Value.To);
    }

    [Theory, InlineData(1e-3), InlineData(2540)]
    public void NeitherUnitNorPlaceNorTurnMatters(double scale)
    {
        var model = new ViscousModel(1e6) { UpperTrip = 0.2 };
        var plain = Fly([BluntEdgeTests.Blunt(0.005, 0.12)], alpha: 3, model);

        var moved = Fly(
            [BluntEdgeTests.Blunt(0.005, 0.12).Placed(scale, 20, new(7 * scale, -3 * scale))],
            alpha: -17,
            model
        );

        Assert.Equal(plain.Cl, moved.Cl, plain.Estimate + moved.Estimate);
        Assert.Equal(plain.Cd, moved.Cd, plain.CdError + moved.CdError);
        Assert.Equal(0.2, moved.Elements[0].Layer!.Upper.Transition, 1e-3);
    }

    [Theory, InlineData("naca4412", 3, 2e5), InlineData("naca23012", 10, 3e6), InlineData("naca2415", -2, 1e7)]
    public void TheBarsCoverAFarFinerRun(string name, double alpha, double reynolds)
    {
        var usual = Fly([Airfoil.Naca(name)], alpha, new(reynolds));
        var fine = Fly([Airfoil.Naca(name)], alpha, new(reynolds), tolerance: 3e-4);

        Assert.Equal(fine.Cl, usual.Cl, usual.Estimate);
        Assert.Equal(fine.Cd, usual.Cd, usual.CdError);
        Assert.Equal(fine.Cm, usual.Cm, usual.CmError);
        Assert.InRange(usual.CdError / usual.Cd, 0, 0.015);
    }

    [Fact]
    public void ABaseAddsDragAndStartsTheWake()
    {
        var sharp = Fly([BluntEdgeTests.Blunt(0.0001, 0.12)], alpha: 0, Tripped(3e6));
        var blunt = Fly([BluntEdgeTests.Blunt(0.02, 0.12)], alpha: 0, Tripped(3e6));

        // A base of 2% at a pressure coefficient of -0.05 to -0.25.
        Assert.InRange(blunt.Cd - sharp.Cd, 0.001, 0.005);
        var layer = blunt.Elements[0].Layer!;
        Assert.Equal(layer.Skin[0].DeltaStar + layer.Skin[^1].DeltaStar + 0.02, layer.Wake[0].DeltaStar, 3e-4);
    }

    [Fact]
    public void ElementsFarApartEachHaveTheirOwnDrag()
    {
        var alone = Fly([s_naca0012], alpha: 0, Tripped(3e6));

        var both = Fly([s_naca0012, s_naca0012.Placed(1, 0, new(0, 6))], alpha: 0, Tripped(3e6));

        Assert.Equal(2, both.Cd / alone.Cd, 0.02);
        Assert.Empty(both.Warnings);
    }

    [Fact]
    public void AWakeThatMeetsALayerEarnsAWarning()
    {
        var flow = Fly(
            [s_naca0012, s_naca0012.Placed(0.5, 0, new(1.3, -0.03))],
            alpha: 0,
            Tripped(1e6),
            tolerance: 0.02
        );
        Assert.Contains(flow.Warnings, warning => warning.Contains("Merging layers are not modelled"));
    }

    [Fact]
    public void WideWallsGiveTheFlowOfFreeAir()
    {
        var turned = s_naca0012.Placed(1, 4, default);
        var section = new WingSection([turned], box: (new(-30, -30), new(30, 30)));
        var free = Fly([turned], alpha: 0, Tripped(3e6));

        var boxed = new FlowProblem(section, 0) { Viscous = Tripped(3e6) }
            .Adapt(section, new() { Tolerance = 0.005 })
            .Solution;

        Assert.Equal(free.Cl, boxed.Cl, 0.003);
        Assert.Equal(1, boxed.Cd / free.Cd, 0.01);
    }

    [Fact]
    public void TheLiftIsThatOfThePressureAlsoInStall()
    {
        var flow = Fly([Airfoil.Naca("naca2412")], alpha: 19, new(1e6));

        Assert.True(flow.IsStalled);
        Assert.Contains(flow.Warnings, warning => warning.Contains("past stall"));
        Assert.Equal(flow.ClPressure, flow.Cl, 0.006);
        Assert.True(flow.ClCirculation > flow.Cl + 0.05);
    }

    [Fact]
    public void TheSlopeOfTheLiftIsThatBetweenTwoAngles()
    {
        var flows = new[] { 11.5, 12, 12.5 }
            .Select(alpha => Fly([s_naca0012], alpha, Tripped(1e6), tolerance: 0.002))
            .ToArray();
        Assert.Equal(flows[2].Cl - flows[0].Cl, flows[1].LiftSlope, 0.005);
    }

    [Fact]
    public void ALiftBeyondTheGreatestIsRefused()
    {
        var section = new WingSection([s_naca0012]);
        var target = new LiftTarget(new FlowProblem(section, 0) { Viscous = new(3e6) }, cl: 2.2);

        Assert.Contains("No angle", Assert.Throws<ComputationException>(() => target.Adapt(section)).Message);
    }

    [Fact]
    public void TheMeshOfAnInviscidFlowServesToo()
    {
        var section = new WingSection([BluntEdgeTests.Blunt(0.005, 0.12)]);
        var adapted = Fly([.. section.Elements], alpha: 3, new(1e6));

        var flow = new FlowProblem(section, 3) { Viscous = new(1e6) }.Solve(section.Generate());

        Assert.Equal(adapted.Cd, flow.Cd, adapted.CdError + flow.CdError);
    }

    [Fact]
    public void APolarLosesOnlyItsHopelessPointAndIgnoresTheThreadCount()
    {
        var problem = new FlowProblem(new WingSection([s_naca0012]), 0) { Viscous = new(1e6) };
        FlowProblem[] flows = [.. new[] { 6.0, 80, -3, 1 }.Select(alpha => problem.At(alpha, 0))];
        double?[] LiftsWith(int threads)
        {
            Workers.Count = threads;
            var lifts = new LiftsByIndex(flows.Length);
            Polar.Run(flows, new(), new() { Tolerance = 0.01 }, lifts);
            return lifts.Values;
        }

        double?[] serial = LiftsWith(threads: 1);

        Assert.Equal([true, false, true, true], serial.Select(lift => lift is not null));
        Assert.Equal(serial, LiftsWith(threads: 3));
        Assert.Equal(Fly([s_naca0012], 6, new(1e6)).Cl, serial[0]!.Value, 0.01);
    }

    [Fact]
    public void RandomSectionsConvergeFromAColdStart()
    {
        var random = new Random(15);
        for (int trial = 0; trial < 12; trial++)
        {
            string name = $"naca{random.Next(1, 7)}{random.Next(3, 7)}{random.Next(9, 22):00}";
            double reynolds = Math.Pow(10, 5 + 2.3 * random.NextDouble());
            var flow = Fly([Airfoil.Naca(name)], alpha: -3 + 12 * random.NextDouble(), new(reynolds), tolerance: 0.05);

            // No section has less friction than half of Blasius' plate, or much more than a turbulent one.
            Assert.InRange(flow.CdFriction, 1.328 / Math.Sqrt(reynolds), 1.3 * 0.148 / Math.Pow(reynolds, 0.2));
            Assert.InRange(flow.CdPressure, 0, 0.05);
        }
    }

    private static ViscousModel Tripped(double reynolds) => new(reynolds) { UpperTrip = 0.05, LowerTrip = 0.05 };

    private static FlowSolution Fly(
        Airfoil[] elements,
        double alpha,
        ViscousModel model,
        double mach = 0,
        double tolerance = 0.005
    )
    {
        var section = new WingSection(elements);
        var problem = new FlowProblem(section, alpha, mach) { Viscous = model };
        var (solution, reason) = problem.Adapt(section, new() { Tolerance = tolerance, MaxNodes = 60_000 });
        Assert.Equal(StopReason.Tolerance, reason);
        return solution;
    }

    private sealed class LiftsByIndex(int count) : IProgress<PolarPoint>
    {
        public double?[] Values { get; } = new double?[count];

        public void Report(PolarPoint point) => Values[point.Index] = (point.Result?.Solution as FlowSolution)?.Cl;
    }
}
