using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Api.Tests;

public sealed class FlowTests
{
    private static readonly AdaptOptions s_adapting = new() { Strategy = Strategy.Anisotropic, Tolerance = 0.003 };

    private static WingSection JoukowskiSection => new([Airfoil.Through("Joukowski", Joukowski.Outline())]);

    [Fact]
    public void AThinSectionWithALayerHasTheDragOfBlasiusPlate()
    {
        const double Reynolds = 1e5;
        var section = new WingSection([Airfoil.Naca("naca0002")]);

        var flow = new FlowProblem(section, alpha: 0) { Viscous = new ViscousModel(Reynolds) }
            .Adapt(section, s_adapting)
            .Solution;

        // The thickness adds a few percent.
        Assert.InRange(flow.Cd / (2 * 1.328 / Math.Sqrt(Reynolds)), 1, 1.1);
        Assert.InRange(flow.CdFriction / flow.Cd, 0.9, 1);
        var layer = flow.Elements[0].Layer!;
        Assert.Equal(new LayerSide(Transition: 1, Separation: 1, Bubble: null), layer.Upper);
        Assert.Equal(2.59, layer.Skin.MinBy(point => Math.Abs(point.At.X - 0.4)).ShapeFactor, 0.1);
    }

    [Fact]
    public void ANacaSectionHasItsThicknessAndGoesWhereItIsPlaced()
    {
        var airfoil = Airfoil.Naca("naca0012");
        double highest = airfoil.Curves.Max(curve => Enumerable.Range(0, 500).Max(i => curve.At(i / 500.0).Y));

        var placed = airfoil.Placed(scale: 2, degrees: 30, offset: new Point2(1, 1));

        Assert.Equal(0.06, highest, 1e-4);
        Assert.Equal(2, placed.Chord, 1e-6);
        Assert.Equal(0, (placed.LeadingEdge - new Point2(1, 1)).Length, 1e-3);
        Assert.Equal(0, (placed.TrailingEdge - new Point2(1 + Math.Sqrt(3), 0)).Length, 1e-9);
        Assert.Empty(placed.Warnings);
        Assert.Empty(placed.Notes);
    }

    /// <summary>Inviscid XFOIL gives 1.2335.</summary>
    [Fact]
    public void AFlapAddsLiftAndKeepsTheChord()
    {
        var plain = new WingSection([Airfoil.Naca("naca2412")]);

        var section = plain.WithFlap(new PlainFlap(hinge: 0.75, degrees: 10));
        var flow = new FlowProblem(section, alpha: 2).Solve(section.Generate());

        Assert.Equal(1.2335, flow.Cl, 0.005);
        Assert.Equal(plain.Chord, section.Chord);
        Assert.Equal(new PlainFlap(0.75, 10), section.Flap);
    }

    [Fact]
    public void AJoukowskiAirfoilHasItsExactLiftAndNoDrag()
    {
        var section = JoukowskiSection;
        double exact = Joukowski.Cl(4);
        var problem = new FlowProblem(section, alpha: 4) { ExactCl = exact };

        var flow = (FlowSolution)new AdaptiveLoop(section, problem, s_adapting).Run().Solution;

        Assert.Equal(Joukowski.Chord, section.Chord, 1e-4);
        Assert.Equal(2 - 0.75 * Joukowski.Chord, section.MomentCentre.X, 1e-4);
        Assert.Equal(exact, flow.Cl, s_adapting.Tolerance);
        Assert.Equal(Math.Abs(flow.Cl - exact), flow.Error!.Value, 1e-12);
        Assert.Equal(exact, flow.ClCirculation, 0.01);
        Assert.Equal(exact, flow.ClPressure, 0.01);
        Assert.Equal(0, flow.Cm, 0.01);
        Assert.Equal(0, flow.CdPressure, 0.003);
        Assert.Equal((0, false), (flow.Cd, flow.HasShock));
    }

    [Fact]
    public void PressureOnTheSkinFollowsBernoulli()
    {
        var section = JoukowskiSection;

        var flow = new FlowProblem(section, alpha: 2).Solve(section.Generate());

        var loads = Assert.Single(flow.Elements);
        Assert.Equal(("Joukowski", flow.ClPressure, flow.Cm), (loads.Name, loads.Cl, loads.Cm));
        Assert.All(loads.Skin, point => Assert.Equal(1 - point.Speed * point.Speed, point.Cp, 1e-9));
        Assert.True(loads.Skin.MaxBy(point => point.Speed).At.Y > 0, "The air is fastest over the upper side.");
    }

    [Fact]
    public void AThinSectionsLiftGrowsWithMachAsPrandtlAndGlauertSay()
    {
        var section = new WingSection([Airfoil.Naca("naca0006")]);
        var mesh = section.Generate();
        var slow = new FlowProblem(section, alpha: 1, mach: 0, gamma: 1.4);
        var fast = slow.At(alpha: 1, mach: 0.4);

        var slowFlow = slow.Solve(mesh);
        var fastFlow = fast.Solve(mesh, start: slowFlow);

        Assert.Equal((1, 0.4, 1.4), (fast.Alpha, fast.Mach, fast.Gamma));
        Assert.Equal(1 / Math.Sqrt(1 - 0.4 * 0.4), fastFlow.Cl / slowFlow.Cl, 0.02);
        Assert.InRange(fastFlow.MachMax, 0.4, 1);
        Assert.Equal(fastFlow.MachMax, fastFlow.Elements[0].Skin.Max(point => point.Mach));
    }

    [Fact]
    public void TheAirInABoxIsTheBoxLessTheSection()
    {
        var section = new WingSection([Airfoil.Naca("naca0012")], chord: 2, box: (new(-2, -2), new(3, 2)));

        // The integral of the thickness polynomial, with a closed trailing edge.
        const double SectionArea = 0.0817;
        Assert.Equal(20 - SectionArea, section.Generate().Total(), 5e-4);
        Assert.Equal(2, section.Chord);
        Assert.Equal(1, Assert.Single(section.Elements).Chord, 1e-6);
    }

    [Fact]
    public void TheAngleForALiftIsFound()
    {
        var section = JoukowskiSection;
        var target = new LiftTarget(new FlowProblem(section, alpha: 0), Joukowski.Cl(3));

        var flow = target.Solve(section.Generate());

        Assert.Equal(3, flow.Problem.Alpha, 0.05);
        Assert.Same(section, flow.Problem.Section);
    }

    [Fact]
    public void APolarReportsEveryFlow()
    {
        var section = JoukowskiSection;
        FlowProblem[] flows = [new(section, alpha: -2), new(section, alpha: 1), new(section, alpha: 3)];
        var points = new Recorder<PolarPoint>();

        Polar.Run(flows, new MeshOptions(), s_adapting, points);

        Assert.Equal([0, 1, 2], points.Reports.Select(point => point.Index).Order());
        foreach (var (index, result, failure) in points.Reports)
        {
            Assert.Null(failure);
            var flow = (FlowSolution)result!.Solution;
            Assert.Equal(Joukowski.Cl(flows[index].Alpha), flow.Cl, s_adapting.Tolerance);
        }
    }
}
