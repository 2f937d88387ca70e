using System.Text;
using AdaptiveFem.Formats.Cases;

namespace AdaptiveFem.Formats.Tests;

public class CaseFileTests : Scratch
{
    private const string Bar = """
        title = "A \"bar\" at 5°"
        [[loop]]
        start = [0, 0]
        curves = [{line = [2, 0]}, {line = [2, 1], name = "end"}, {line = [0, 1]}, {line = [0, 0], name = "root"}]
        [[curve]]
        polygon = [[1, 0], [1, 1]]
        [[region]]
        name = "steel"
        at = [1.5, 0.5]
        [let]
        k = "2 * 2"
        [mesh]
        size = "0.1 + x / 10"
        [poisson]
        region.steel.conductivity = "k"
        boundary.root = { value = 1 }
        boundary.end = { robin = 4, flux = 10 }
        """;

    [Fact]
    public void ACaseGivesItsGeometryAndProblem()
    {
        var job = CaseFile.Load(Write("bar.toml", Bar));
        var solution = job.Problem!.Solve(job.Mesher.Generate(job.Meshing).Fills(2));
        Assert.Equal(2, solution.At(new(1, 0.5, 0)), 1e-10);
        Assert.Equal(2.25, solution.At(new(2, 0.5, 0)), 1e-10);
    }

    [Fact]
    public void SettingsChangeKeysAndSurviveWritingBack()
    {
        var changed = CaseFile.Load(
            Write("bar.toml", Bar),
            "mesh.order=random",
            "adapt.mu = 1/4",
            "region.1.at=[0.5, 0.5]",
            "loop.1.curves.1.name=base"
        );
        var job = CaseFile.Load(Write("again.toml", TomlWriter.Document(changed.Source.Root)));
        var mesh = job.Mesher.Generate(job.Meshing);
        Assert.Equal(("A \"bar\" at 5°", FrontOrder.Random, 0.25), (job.Title, job.Meshing.Order, job.Adapting.Mu));
        Assert.Equal(2, mesh.FacetMeasure("base"), 1e-12);
    }

    [Theory]
    [
        InlineData("circle = { radius = 2 }", 4 * Math.PI),
        InlineData("polygon = [[0, 0], [2, 0], [0, 2], [0, 0]]", 2),
        InlineData("airfoil = 'naca0012'", 0.0817)
    ]
    [InlineData(
        "start = [1, 0]\ncurves = [{ arc = [0, 1], center = [0, 0], clockwise = true }, { line = [1, 0] }]",
        0.75 * Math.PI + 0.5
    )]
    [InlineData("start = [-1, 0]\ncurves = [{ bspline = [[0, 2], [1, 0]] }, { spline = [[0, -1], [-1, 0]] }]", 8.0 / 3)]
    public void LoopsEncloseTheirArea(string shape, double area)
    {
        var job = CaseFile.Load(Write("shape.toml", "[[loop]]\n" + shape), "mesh.max_turn=2");
        job.Mesher.Generate(job.Meshing).Fills(area, 1e-3);
    }

    [Fact]
    public void ACodePageIsRefusedInTextButNotInComments()
    {
        File.WriteAllText(PathOf("title.toml"), Bar, Encoding.Latin1);
        File.WriteAllText(PathOf("comment.toml"), "# " + Bar, Encoding.Latin1);
        Assert.Contains(
            "line 1: title: the file is not UTF-8",
            Assert.ThrowsAny<InvalidInputException>(() => CaseFile.Load(PathOf("title.toml"))).Message
        );
        Assert.Equal("comment", CaseFile.Load(PathOf("comment.toml")).Title);
    }

    [Fact]
    public void AGeometryFileIsFoundBesideTheCase()
    {
        Write("wedge.poly", "3 2\n1 0 0\n2 1 0\n3 0 1\n3\n1 1 2\n2 2 3\n3 3 1\n");
        CaseFile.Load(Write("wedge.toml", "geometry = 'wedge.poly'")).Mesher.Generate().Fills(0.5);
    }

    [Theory]
    [
        InlineData("size =", "sise =", "line 13: mesh.sise: Unknown key 'sise'. The nearest is 'size'"),
        InlineData("\"0.1 + x / 10\"", "0", "line 13: mesh.size")
    ]
    [
        InlineData("x / 10", "x /", "line 13: mesh.size: In "),
        InlineData("[mesh]", "[mesh", "line 12"),
        InlineData("k =", "x =", "already has a meaning")
    ]
    [
        InlineData("[1.5, 0.5]", "[1.5]", "line 9: region.at: expected a point"),
        InlineData("[1.5, 0.5]", "[1.5, nan]", "finite")
    ]
    [
        InlineData("value = 1", "value = 1, flux = 2", "line 16"),
        InlineData("line = [0, 0]", "line = [0, 0.5]", "line 2: loop: The loop is open")
    ]
    [
        InlineData("[1, 1]]", "[1, 2]]", "outside the domain at (1, 1.5)"),
        InlineData("[let]", "[flow]", "takes its geometry from flow.airfoil")
    ]
    public void MistakesAreNamedWithTheirPlace(string right, string wrong, string message) =>
        Assert.Contains(
            message,
            Assert
                .ThrowsAny<InvalidInputException>(() => CaseFile.Load(Write("bar.toml", Bar.Replace(right, wrong))))
                .Message
        );
}
