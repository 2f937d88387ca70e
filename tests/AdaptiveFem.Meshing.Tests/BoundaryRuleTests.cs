using AdaptiveFem.Meshing.Naming;
using AdaptiveFem.Meshing.Plane;
using static AdaptiveFem.Meshing.Tests.Shapes;

namespace AdaptiveFem.Meshing.Tests;

public class BoundaryRuleTests
{
    [Theory, InlineData(0.5), InlineData(0.07)]
    public void APlaneMeshOfAnySizeHasANodeWhereTheNameChanges(double size)
    {
        var domain = UnitSquare().AddLoop(Arc.Circle(new(0.5, 0.5), 0.25));
        BoundaryRule[] rules =
        [
            new("floor", p => p.Y < 1e-6),
            new("heater", p => p.Y == 0 && Math.Abs(p.X - 0.3) < 0.01),
            new("roof", p => Math.Abs((p - new Point3(0.5, 0.5, 0)).Length - 0.25) < 1e-9 && p.Y > 0.625),
        ];

        var mesh = new NamingMesher(new PlaneMesher(domain), rules).Generate(
            new() { Size = SizeField.Constant(size), MaxTurn = 2 }
        );

        Assert.Equal(0.98, mesh.Valid().FacetMeasure("floor"), 1e-12);
        Assert.Equal(0.02, mesh.FacetMeasure("heater"), 1e-12);
        Assert.Equal(Math.Tau * 0.25 / 3, mesh.FacetMeasure("roof"), 1e-4);
        Assert.Empty(mesh.Warnings);
    }

    [Fact]
    public void InnerCurvesKeepTheirNames()
    {
        var domain = UnitSquare().AddCurve(new Line(new(0.5, 0), new(0.5, 1)) { Name = "joint" });

        var mesh = new NamingMesher(new PlaneMesher(domain), [new("all", _ => true)]).Generate();

        Assert.Equal(["all", "joint"], mesh.BoundaryNames.Order());
    }

    [Fact]
    public void ARuleThatSelectsNothingIsRefused()
    {
        static string Refusal(params BoundaryRule[] rules) =>
            Assert.Throws<InvalidInputException>(() => new NamingMesher(Solid.Cube.Mesher(), rules).Generate()).Message;

        Assert.Contains("'far' selects nothing", Refusal(new BoundaryRule("far", p => p.X > 2)));
        Assert.Contains("later rules rename", Refusal(new("top", p => p.Z == 1), new("all", _ => true)));
    }

    [Fact]
    public void ABorderThatRunsThroughFacetsIsWarnedOf()
    {
        var spot = new BoundaryRule("spot", p => p.Z == 1 && (p.XY - new Point2(0.5, 0.5)).Length < 0.3);

        var mesh = new NamingMesher(Solid.Cube.Mesher(), [spot]).Generate();

        Assert.Equal(Math.PI * 0.09, mesh.FacetMeasure("spot"), 0.02);
        Assert.Contains("The border of 'spot' runs through sides", Assert.Single(mesh.Warnings));
    }
}
