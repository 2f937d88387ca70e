using AdaptiveFem.Formats.Drawings;
using AdaptiveFem.Meshing.Plane;
using static AdaptiveFem.Formats.Tests.DxfSamples;

namespace AdaptiveFem.Formats.Tests;

public class DxfTests : Scratch
{
    private const string Hole = "CIRCLE 8=hole 10=5 20=5 40=2";

    private readonly List<string> _warnings = [];

    [Theory, InlineData(null), InlineData(true), InlineData(false)]
    public void EveryKindOfEntityIsReadFromTextAndBinary(bool? wideCodes)
    {
        string path = Write("bracket.dxf", AsText(Bracket));
        if (wideCodes is { } wide)
            File.WriteAllBytes(path, Binary(Bracket, wide));

        var mesh = Meshed(DxfFile.Read(path, warnings: _warnings));

        Assert.Equal(100 + 9.25 * Math.PI, AreaOf(mesh), 2e-3);
        Assert.Equal(["0", "holes", "rim"], mesh.BoundaryNames.Order());
        Assert.Contains(mesh.Notes, note => note.Contains("1 TEXT, 1 in dashed lines"));
        Assert.Contains(mesh.Notes, note => note.Contains("millimetres"));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void NodesLieOnTheCircleThatARationalSplineDraws()
    {
        var mesh = Meshed(DxfFile.Read(Write("bracket.dxf", AsText(Bracket))));

        var onArc = mesh
            .FacetCorners.Select(node => mesh.Points[node] - new Point3(11, 4, 0))
            .Where(p => p is { X: > 0, Y: > 0, Length: < 2 });
        Assert.True(onArc.Count() > 100);
        Assert.All(onArc, offset => Assert.Equal(1, offset.Length, 1e-12));
    }

    /// <summary>The half disc bulges to the right of x = 3, or to the left of x = -3 where it is mirrored.</summary>
    [Theory]
    [InlineData("LWPOLYLINE 70=1 10=3 20=0 42=1 10=3 20=2", 3, 4)]
    [InlineData("LWPOLYLINE 70=1 230=-1 10=3 20=0 42=1 10=3 20=2", -4, -3)]
    [InlineData("ARC 230=-1 10=3 20=1 40=1 50=-90 51=90; LINE 10=-3 20=0 11=-3 21=2", -4, -3)]
    [InlineData("ELLIPSE 230=-1 10=3 20=1 11=0 21=1 40=1 41=0 42=3.14159265358979; LINE 10=3 20=0 11=3 21=2", 3, 4)]
    [InlineData("INSERT 2=half 10=0 20=0 41=-1", -4, -3)]
    [InlineData("INSERT 2=half 10=0 20=0 50=180", -4, -3)]
    [InlineData("INSERT 2=mirrored 10=1 20=0 230=-1", 2, 3)]
    [InlineData("INSERT 2=half 10=0 20=0 41=2 42=0.5", 6, 8)]
    public void MirroredAndPlacedEntitiesLieWhereTheyAreDrawn(string entities, double left, double right)
    {
        const string Blocks =
            "BLOCK 2=HALF; LWPOLYLINE 70=1 10=3 20=0 42=1 10=3 20=2; ENDBLK; "
            + "BLOCK 2=mirrored; INSERT 2=half 41=-1; ENDBLK";

        var mesh = Meshed(Drawing(entities, Blocks));

        Assert.Equal(Math.PI / 2, AreaOf(mesh), 2e-4);
        Assert.Equal(left, mesh.Bounds.Min.X, 1e-4);
        Assert.Equal(right, mesh.Bounds.Max.X, 1e-4);
    }

    [Fact]
    public void APeriodicSplineClosesAndOneWithACornerKeepsIt()
    {
        // Four parabolic arcs join the middles of a square's sides. Each cuts a third of its corner's triangle off.
        const string Knots = "40=0 40=1 40=2 40=3 40=4 40=5 40=6 40=7 40=8";
        var periodic = Meshed(
            Drawing($"SPLINE 71=2 {Knots} 10=0 20=0 10=2 20=0 10=2 20=2 10=0 20=2 10=0 20=0 10=2 20=0")
        );
        Assert.Equal(4 - 4 * 0.5 / 3, AreaOf(periodic), 1e-4);

        var lens = Meshed(
            Drawing(
                "SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=5 40=5 40=5 10=0 20=0 10=1 20=1 10=2 20=0 10=1 20=-1 10=0 20=0"
            )
        );
        Assert.Equal(4.0 / 3, AreaOf(lens), 1e-4);
        Assert.Contains(new Point3(2, 0, 0), lens.Points);
    }

    [Fact]
    public void GapsWithinTheToleranceAreClosedAndWiderOnesAreRefusedWithTheirPlace()
    {
        static string Open(string gap) =>
            Drawing($"LWPOLYLINE 8=rim 10=0 20=0 10=10 20=0 10=10 20=10 10=0 20=10 10=0 20={gap}");

        Assert.Contains(Meshed(Open("0.001")).Notes, note => note.Contains("were closed: 1, the widest 0.001"));
        Assert.Contains("'rim' ends at (0, 0), 0.01 from the next open end at (0, 0.01)", Refusal(Open("0.01")));
        Assert.Equal(100, AreaOf(Meshed(Open("0.01"), new() { Tolerance = 0.02 })), 0.06);
        Assert.Contains(
            "pass each other by 1",
            Refusal(Drawing("LWPOLYLINE 10=4 20=0 10=9 20=0 10=5 20=5 10=0 20=0 10=5 20=0"))
        );
    }

    [Fact]
    public void DoubledCurvesCountOnceAndOneDrawnOverAnOutlineNamesIt()
    {
        const string Collapsed = "LWPOLYLINE 70=1 10=1 20=1 10=2 20=1";

        var mesh = Meshed(
            Drawing($"{Square}; {Square}; {Hole}; {Hole}; {Collapsed}; LINE 8=inlet 10=2 20=0 11=5 21=0.0001")
        );

        Assert.Equal(100 - 4 * Math.PI, AreaOf(mesh), 2e-3);
        var inlet = Enumerable.Range(0, mesh.FacetCount).Where(facet => mesh.BoundaryNameOf(facet) == "inlet");
        Assert.Equal(3, inlet.Sum(facet => mesh.Normal(mesh.Facet(facet)).Length), 1e-9);
        Assert.Contains(mesh.Notes, note => note.Contains("1 without extent, 5 doubled"));
    }

    [Fact]
    public void ADividerLeavesMaterialOnBothSidesAndAMarkFillsAHole()
    {
        var domain = DxfFile.Read(Write("a.dxf", AsText(Drawing($"{Square}; {Hole}; LINE 10=1 20=0 11=1 21=10"))));

        var mesh = Meshed(domain.NameRegion("core", new(5, 5)).NameRegion("skin", new(0.5, 5)));

        Assert.Equal(100, AreaOf(mesh), 1e-9);
        Assert.Equal(["core", "domain", "skin"], mesh.RegionNames);
        Assert.Equal(["0", "hole", "interface"], mesh.BoundaryNames.Order());
    }

    [Fact]
    public void LoopsAreLaidOverADrawing()
    {
        PlaneDomain Plate() => DxfFile.Read(Write("a.dxf", AsText(Drawing(Square))));
        var around = Line.Polygon([new(-5, -5), new(15, -5), new(15, 15), new(-5, 15)]);

        Assert.Equal(300, AreaOf(Meshed(Plate().AddLoop(around))), 1e-9);
        Assert.Equal(["air", "domain"], Meshed(Plate().AddRegion("air", around)).RegionNames);
        Assert.Equal(100 - Math.PI, AreaOf(Meshed(Plate().AddCut(Arc.Circle(default, 2)))), 1e-3);
    }

    [Fact]
    public void LayersAreChosenHiddenOrReadAsInnerCurves()
    {
        string drawing = Drawing(
            $"{Square}; {Hole}; CIRCLE 8=off 10=2 20=2 40=1; CIRCLE 67=1 10=0 20=0 40=5; "
                + "LINE 8=W\\U+00E4rme 10=1 20=9 11=9 21=9",
            tables: "LAYER 2=Off 62=-7"
        );

        Assert.Contains("'Wärme' ends at (1, 9)", Refusal(drawing));
        Assert.Equal(100 - 4 * Math.PI, AreaOf(Meshed(drawing, new() { Curves = ["wärme"] })), 2e-3);
        Assert.Equal(100 - Math.PI, AreaOf(Meshed(drawing, new() { Layers = ["0", "OFF"] })), 1e-3);
        Assert.Equal(1e-4, AreaOf(Meshed(drawing, new() { Layers = ["0"], Scale = 1e-3 })), 1e-15);
        Assert.Contains("The nearest is 'hole'", Refusal(drawing, new() { Layers = ["holes"] }));
    }

    [Theory]
    [InlineData("REGION 1=data", "no REGION is read")]
    [InlineData("CIRCLE 10=5 20=5 40=1 220=0.1 230=1", "not parallel to the xy plane")]
    [InlineData("SPLINE 70=1 11=2 21=2 11=4 21=2 11=3 21=4", "only points to fit")]
    public void WhatMayChangeTheShapeIsWarnedOf(string entity, string warning)
    {
        DxfFile.Read(Write("a.dxf", AsText(Drawing($"{Square}; {entity}"))), warnings: _warnings);

        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("CIRCLE 10=5 20=x 40=1", "line 36: 'x' is not a finite number")]
    [InlineData("CIRCLE 10=5 20=5", "line 32: the CIRCLE has no radius")]
    [InlineData("INSERT 2=none", "the block 'none' is not defined")]
    [InlineData("INSERT 2=self", "the block 'self' holds itself")]
    [InlineData("INSERT 2=empty 70=30000 71=30000", "over 2000000 entities")]
    [InlineData("SPLINE 71=1 40=0 40=1 10=0 20=0 10=1 20=1", "2 knots, where it needs 4")]
    [InlineData("TEXT 1=a", "no curves to read. Left out were 1 TEXT")]
    [InlineData($"{Square}; CIRCLE 8=hole 10=10 20=5 40=2", "cross at (10, ")]
    public void AFaultIsNamedWithItsPlace(string entities, string message)
    {
        string blocks = entities.StartsWith("INSERT")
            ? "BLOCK 2=self; INSERT 2=self; ENDBLK; BLOCK 2=empty; ENDBLK"
            : "ENDBLK";

        Assert.Contains(message, Refusal(Drawing(entities, blocks)));
    }

    [Fact]
    public void AFileThatIsCutShortOrIsADwgIsRefused()
    {
        Assert.Contains("ends within the section", Refusal($"SECTION 2=ENTITIES; {Square}"));
        Assert.Contains(
            "Save it as DXF",
            Assert.Throws<InvalidInputException>(() => DxfFile.Read(Write("a.dxf", "AC1032\0"))).Message
        );
    }

    private static Mesh Meshed(PlaneDomain domain) =>
        new PlaneMesher(domain).Generate(new MeshOptions { MaxTurn = 0.5 });

    private static double AreaOf(Mesh mesh) => Enumerable.Range(0, mesh.CellCount).Sum(mesh.Measure);

    private Mesh Meshed(string records, DrawingOptions? options = null) =>
        Meshed(DxfFile.Read(Write("a.dxf", AsText(records)), options));

    private string Refusal(string records, DrawingOptions? options = null) =>
        Assert.Throws<InvalidInputException>(() => Meshed(records, options)).Message;
}
