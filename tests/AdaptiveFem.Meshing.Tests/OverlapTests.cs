using static AdaptiveFem.Meshing.Tests.Shapes;

namespace AdaptiveFem.Meshing.Tests;

public class OverlapTests
{
    private static readonly MeshOptions s_fineCurves = new() { MaxTurn = 0.5 };

    public static TheoryData<int> Seeds => BodyTests.Seeds;

    /// <summary>All rectangles are of one size, so none lies within another but one that is the same.</summary>
    [Theory, MemberData(nameof(Seeds))]
    public void RectanglesOnALatticeFillTheirSquares(int seed)
    {
        var random = new Random(seed);
        double turn = seed % 2 * random.NextDouble();
        string?[] regions = ["a", "b", "c", null];
        var regionAt = new Dictionary<(int, int), string?>();
        var domain = new PlaneDomain();
        for (int i = 0; i < 7; i++)
        {
            int x = random.Next(6);
            int y = random.Next(6);
            var (width, height) = random.Next(2) == 0 ? (2, 5) : (4, 3);
            var corners = Points(x, y, x + width, y, x + width, y + height, x, y + height);
            var loop = Line.Polygon([.. corners.Select(corner => corner.Rotated(turn))]);
            string? region = regions[random.Next(i == 6 ? 3 : 4)];
            _ = region is null ? domain.AddCut(loop) : domain.AddRegion(region, loop);
            foreach (int square in Enumerable.Range(0, width * height))
                regionAt[(x + square % width, y + square / width)] = region;
        }

        var mesh = domain.Meshed(0.7).Valid();

        foreach (var (region, squares) in regionAt.Values.OfType<string>().CountBy(region => region))
            Assert.Equal(squares, mesh.RegionMeasure(region), 1e-9);
    }

    [Theory, InlineData(1e-6), InlineData(1), InlineData(1e5)]
    public void TheLaterDiscWinsAndTheCrossingsLieOnBothCircles(double radius)
    {
        var first = Arc.Circle(default, radius, "first");
        var second = Arc.Circle(radius * Point2.Polar(1, 0.3), radius, "second");

        var mesh = new PlaneDomain().AddRegion("a", first).AddRegion("b", second).Meshed(s_fineCurves).Valid();

        double lens = 2 * Math.PI / 3 - Math.Sqrt(3) / 2;
        Assert.Equal(Math.PI - lens, mesh.RegionMeasure("a") / (radius * radius), 1e-4);
        Assert.Equal(Math.PI, mesh.RegionMeasure("b") / (radius * radius), 1e-4);
        Assert.Equal(4 * Math.PI / 3, mesh.FacetMeasure("first") / radius, 1e-4);
        Assert.Equal(2, mesh.NodesOn("first").Intersect(mesh.NodesOn("second")).Count());
        Assert.All(mesh.NodesOn("first"), node => Assert.Equal(1, node.Length / radius, 1e-12));
    }

    [Fact]
    public void ACutTakesANotchAndDoesNotWidenTheDefaultSize()
    {
        var notched = UnitSquare().AddCut(Rectangle(0.5, 0.5, 100, 100, "notch")).Meshed().Fills(0.75);

        Assert.Equal(1, notched.FacetMeasure("notch"), 1e-12);
        Assert.InRange(notched.NodeCount, 200, 400);
    }

    [Fact]
    public void LoopsOfOneRegionAreUnited()
    {
        var mesh = new PlaneDomain()
            .AddRegion("a", Rectangle(0, 0, 2, 2))
            .AddRegion("a", Rectangle(1, 1, 3, 3))
            .Meshed(0.5);

        Assert.Equal(12, mesh.Fills(7).FacetMeasure(), 1e-12);
    }

    [Fact]
    public void ANestedLoopWinsWhateverTheOrderAndAHoleMayStraddleRegions()
    {
        var domain = new PlaneDomain()
            .AddRegion("core", Rectangle(0.2, 0.2, 0.4, 0.4))
            .AddRegion("a", Rectangle(0, 0, 2, 1))
            .AddRegion("b", Rectangle(1, -1, 3, 2))
            .AddLoop(Rectangle(0.8, 0.4, 1.2, 0.6));

        var mesh = domain.Meshed(0.2).Fills(7 - 0.08);

        Assert.Equal(0.04, mesh.RegionMeasure("core"), 1e-12);
        Assert.Empty(mesh.Warnings);
    }

    [Fact]
    public void ALoopOfWhichNothingIsLeftIsWarnedOf()
    {
        var beside = UnitSquare().AddCut(Rectangle(2, 0, 3, 1)).Meshed().Fills(1);
        Assert.Contains("(2, 0) has no effect, since it cuts nothing", Assert.Single(beside.Warnings));

        var undone = UnitSquare()
            .AddRegion("a", Rectangle(0.4, 0.4, 0.6, 0.6))
            .AddCut(Rectangle(0.25, 0.25, 0.75, 0.75));
        Assert.Contains("later loops cover it", Assert.Single(undone.Meshed().Fills(0.75).Warnings));
    }

    [Fact]
    public void InnerCurvesCrossEachOtherAndRegions()
    {
        var domain = UnitSquare()
            .AddRegion("disc", Arc.Circle(new(0.5, 0.5), 0.25))
            .AddCurve(new Line(new(0.1, 0.74999), new(0.9, 0.74999)) { Name = "chord" })
            .AddCurve(new Line(new(0.3, 0), new(0.6, 1)) { Name = "slant" })
            .AddCurve(BSpline.Through(Points(0.1, 0.2, 0.5, 0.4, 0.9, 0.1), "wave"));

        var mesh = domain.Meshed(s_fineCurves).Fills(1);

        Assert.Equal(0.8, mesh.FacetMeasure("chord"), 1e-12);
        Assert.Equal(Math.Sqrt(1.09), mesh.FacetMeasure("slant"), 1e-12);
        Assert.Equal(Math.PI / 16, mesh.RegionMeasure("disc"), 1e-5);
        Assert.Single(mesh.NodesOn("wave").Intersect(mesh.NodesOn("slant")));
    }

    [Fact]
    public void WhatWouldBeAmbiguousIsRefused()
    {
        static string Refusal(PlaneDomain domain) =>
            Assert.Throws<InvalidInputException>(() => domain.Meshed()).Message;

        var bowTie = Sides(0, 0, 2, 2, 2, 0, 0, 2);
        Assert.Contains("(1, 1). A loop may not cross itself", Refusal(new PlaneDomain().AddRegion("a", bowTie)));
        Assert.Contains(
            "may not cross itself",
            Refusal(bowTie.Aggregate(new PlaneDomain(), (all, side) => all.AddCurve(side)))
        );
        Assert.Contains(
            "let the later loop cut",
            Refusal(new PlaneDomain().AddRegion("a", Rectangle(0, 0, 2, 2)).AddLoop(Rectangle(1, 1, 3, 3)))
        );
    }
}
