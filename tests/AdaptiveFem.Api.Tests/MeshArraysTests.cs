using AdaptiveFem.Meshing.Importing;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Outputs;
using AdaptiveFem.Solver.Poisson;
using static AdaptiveFem.Api.Tests.Shapes;

namespace AdaptiveFem.Api.Tests;

public sealed class MeshArraysTests
{
    /// <summary>Two unit squares side by side: the lower points from the left, and then the upper.</summary>
    private static readonly Point3[] s_points =
    [
        new(0, 0, 0),
        new(1, 0, 0),
        new(2, 0, 0),
        new(0, 1, 0),
        new(1, 1, 0),
        new(2, 1, 0),
    ];

    /// <summary>Every second triangle is clockwise.</summary>
    private static readonly int[] s_cells = [0, 1, 4, 0, 3, 4, 1, 2, 5, 1, 4, 5];

    private static IMesher Wall =>
        MeshArrays.Triangles(
            s_points,
            s_cells,
            regions: ["brick", "brick", "foam", "foam"],
            boundaries: new Dictionary<string, int[]> { ["inside"] = [0, 3], ["outside"] = [5, 2] }
        );

    [Fact]
    public void NodesAndCellsKeepTheirNumbersAndAllSidesGetNames()
    {
        var mesh = Wall.Generate();

        Assert.Equal(MeshKind.Plane, mesh.Kind);
        Assert.Equal(s_points, mesh.Nodes);
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            Assert.Equal(s_cells.Skip(3 * cell).Take(3).Order(), mesh.Cell(cell).ToArray().Order());
            Assert.Equal(0.5, mesh.Measure(cell));
        }

        Assert.Equal("foam", mesh.RegionNames[mesh.RegionOf(2)]);
        Assert.Equal(1, mesh.BoundaryMeasure("inside"));
        Assert.Equal(1, mesh.BoundaryMeasure("interface"));
        Assert.Equal(4, mesh.BoundaryMeasure(Curve.DefaultName));
        Assert.Empty(mesh.Warnings);
    }

    [Fact]
    public void TheCallersArraysAreNeitherChangedNorKept()
    {
        Point3[] points = [.. TetrahedronCorners];
        int[] cells = [0, 2, 1, 3];

        var mesh = MeshArrays.Tetrahedra(points, cells).Generate();
        Assert.Equal([0, 2, 1, 3], cells);
        Array.Clear(points);
        Array.Clear(cells);

        Assert.Equal(1.0 / 6, mesh.TotalOf(Mesh.DefaultRegion), 1e-15);
    }

    [Fact]
    public void APlaneMeshIsAdaptedWithItsRegionsAndBoundaries()
    {
        var problem = new PoissonProblem
        {
            Regions = { ["foam"] = new Material { Reaction = 9 } },
            Boundaries = { ["inside"] = BoundaryCondition.Value(1), ["outside"] = BoundaryCondition.Value(0) },
            Outputs = { ["uptake"] = Output.Flux("inside") with { Tolerance = 1e-5 } },
        };

        var (solution, reason) = problem.Adapt(Wall);

        // The brick's resistance is 1, and the foam's is tanh(3) / 3.
        Assert.Equal(StopReason.Tolerance, reason);
        Assert.Equal(1 / (1 + Math.Tanh(3) / 3), solution.Outputs["uptake"].Value, 1e-5);
        Assert.Equal(1, solution.Mesh.TotalOf("foam"), 1e-12);
    }

    [Fact]
    public void ASolidIsFilledAnewWithItsRegions()
    {
        var slanted = new Dictionary<string, int[]> { ["lid"] = [1, 2, 3] };
        var single = MeshArrays.Tetrahedra(TetrahedronCorners, [0, 1, 2, 3], ["gem"], slanted);
        var pair = MeshArrays.Tetrahedra([.. TetrahedronCorners, new(1, 1, 1)], [0, 1, 2, 3, 1, 2, 3, 4], ["a", "b"]);

        var finer = single.Generate(Sized(0.25));

        Assert.True(finer.CellCount > 20);
        Assert.Equal(1.0 / 6, finer.TotalOf("gem"), 1e-12);
        Assert.Equal(Math.Sqrt(3) / 2, finer.BoundaryMeasure("lid"), 1e-12);
        Assert.Equal(1.0 / 3, pair.Generate(Sized(0.25)).TotalOf("b"), 1e-12);
    }

    [Fact]
    public void TrianglesOffThePlaneAreASurface() =>
        Assert.Equal(MeshKind.Surface, MeshArrays.Triangles(TetrahedronCorners, TetrahedronFaces).Generate().Kind);

    [Fact]
    public void CellsThatTouchWithoutSharingNodesAreWarnedOf()
    {
        Point3[] points = [new(0, 0, 0), new(1, 0, 0), new(0, 1, 0), new(1, 0, 0), new(1, 1, 0)];

        var mesh = MeshArrays.Triangles(points, [0, 1, 2, 3, 4, 2]).Generate();

        Assert.Contains("without sharing their nodes, first at (0.5, 0.5)", Assert.Single(mesh.Warnings));
    }

    [Theory]
    [InlineData(new int[0], "There are no cells")]
    [InlineData(new[] { 0, 1, 4, 0 }, "4 indices for the cells of the mesh. Give 3 for each")]
    [InlineData(new[] { 0, 1, 4, 1, 2, 6 }, "Point 6 is in cell 1 of the mesh, but there are 6 points")]
    [InlineData(new[] { 0, -1, 4 }, "Point -1 is in cell 0")]
    [InlineData(new[] { 0, 1, 4, 0, 4, 3, 1, 5, 4 }, "Point 2 at (2, 0, 0) is in no cell")]
    [InlineData(new[] { 0, 1, 2, 3, 4, 0, 2, 5, 4 }, "The cell at (1, 0) is flat")]
    [InlineData(new[] { 0, 0, 3, 1, 2, 5, 1, 5, 4 }, "is flat")]
    [InlineData(new[] { 0, 1, 3, 3, 1, 0, 2, 5, 4 }, "one is repeated")]
    [InlineData(new[] { 0, 1, 4, 1, 4, 3, 1, 2, 5 }, "Cells overlap at (1, 0.5)")]
    [InlineData(new[] { 0, 2, 4, 1, 5, 3 }, "Cells overlap at")]
    public void BadCellsAreRefusedWithTheirPlace(int[] cells, string message) =>
        Refuses(() => MeshArrays.Triangles(s_points, cells), message);

    [Theory]
    [InlineData("lid", new int[0], "'lid' has no facets")]
    [InlineData("lid", new[] { 3, 4, 5 }, "3 indices for the facets of the boundary 'lid'. Give 2 for each")]
    [InlineData("lid", new[] { 3, 4, 4, 9 }, "Point 9 is in facet 1 of the boundary 'lid'")]
    [InlineData("lid", new[] { 3, 5 }, "points 3, 5 at (1, 1) is in 'lid', but is no side of a cell")]
    [InlineData("lid", new[] { 3, 3 }, "is no side of a cell")]
    [InlineData("lid", new[] { 1, 0 }, "at (0.5, 0) is in both 'base' and 'lid'")]
    [InlineData(" ", new[] { 3, 4 }, "A boundary has no name")]
    public void BadBoundariesAreRefusedWithTheirPlace(string name, int[] facets, string message)
    {
        var boundaries = new Dictionary<string, int[]> { ["base"] = [0, 1], [name] = facets };
        Refuses(() => MeshArrays.Triangles(s_points, s_cells, regions: null, boundaries), message);
    }

    [Theory]
    [InlineData(double.NaN, "Point 3 is")]
    [InlineData(double.NegativeInfinity, "It must be finite")]
    [InlineData(1e200, "change its units")]
    [InlineData(0, "is flat")]
    public void ABadApexIsRefused(double height, string message) =>
        Refuses(() => MeshArrays.Tetrahedra([.. TetrahedronCorners[..3], new(1, 1, height)], [0, 1, 2, 3]), message);

    [Fact]
    public void EachCellNeedsOneRegionName()
    {
        Refuses(() => MeshArrays.Triangles(s_points, s_cells, ["a", "b"]), "2 region names for 4 cells");
        Refuses(() => MeshArrays.Triangles(s_points, s_cells, ["a", "a", "", "b"]), "region of cell 2 has no name");
    }

    private static void Refuses(Action attempt, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(attempt).Message);
}
