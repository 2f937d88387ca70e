using AdaptiveFem.Meshing.Bodies;
using AdaptiveFem.Meshing.Volume;
using AdaptiveFem.Reports.Pictures;

namespace AdaptiveFem.Cli.Tests;

public class PartTests : CommandTest
{
    /// <summary>Two layers in series, whose resistances are 0.002 / 400 and 0.001 / 50 over an area of 1e-5.</summary>
    private const string Layers = """
        [[body]]
        region = "copper"
        box = [[0, 0, 0], [0.003, 0.002, 0.005]]
        [[body]]
        region = "steel"
        box = [[0.002, 0, 0], [0.003, 0.002, 0.005]]
        [[boundary]]
        name = "hot"
        where = "x == 0"
        [[boundary]]
        name = "cold"
        where = "x > 0.003 - 1e-9"
        [poisson]
        region.copper = { conductivity = 400 }
        region.steel = { conductivity = 50 }
        boundary.hot = { value = 1 }
        boundary.cold = { value = 0 }
        [output]
        heat = { flux = "hot", tolerance = "0.01%" }
        """;

    [Theory, InlineData(0, 1), InlineData(0, 2), InlineData(1.5e-5, 1), InlineData(1.5e-5, 2)]
    public void HeatPassesLayersAndTheirContactInSeries(double contact, int order)
    {
        string[] joint =
            contact == 0
                ? []
                : ["--set", FormattableString.Invariant($"poisson.boundary.copper-steel.resistance={contact}")];

        Run(0, $"run --no-plots --set poisson.order={order}", [Write("layers.toml", Layers), .. joint]);

        Assert.Equal(1e-5 / (2.5e-5 + contact), Output("heat"), 1e-7);
    }

    [Fact]
    public void StraightBordersOfARuleBecomeEdgesOfEveryMesh()
    {
        const string Pads = """
            [[body]]
            box = [[0, 0, 0], [1, 1, 1]]
            [[boundary]]
            name = "pad"
            where = "z > 1 - 1e-6 and max(abs(x - 0.31), abs(y - 0.5)) < 0.013"
            [[boundary]]
            name = "corner"
            where = "x + y + z < 0.5"
            [mesh]
            size = 0.4
            [poisson]
            boundary.corner = { value = 0 }
            boundary.pad = { flux = 1 }
            [output]
            pad = { integral = "1", over = "pad" }
            corner = { integral = "1", over = "corner" }
            [adapt]
            tolerance = "90%"
            """;

        var (_, errors) = Run(0, "run --no-plots", Write("pads.toml", Pads));

        Assert.Equal(0.026 * 0.026, Output("pad"), 1e-12);
        Assert.Equal(0.375, Output("corner"), 1e-12);
        Assert.DoesNotContain("border", errors);
    }

    [Theory, InlineData("x == 0"), InlineData("x <= 0"), InlineData("(x > 0) == 0"), InlineData("x + y == y")]
    public void RoundingDoesNotFrayWhatARuleSelects(string where)
    {
        string text = Layers.Replace("x == 0", where) + "\narea = { integral = '1', over = 'hot' }";

        Run(0, "run --no-plots --set adapt.max_steps=0", Write("a.toml", text));

        Assert.Equal(1e-5, Output("area"), 1e-17);
    }

    [Fact]
    public void ARuleThatSelectsNothingIsRefusedAtItsLine()
    {
        var (_, errors) = Run(2, "run", Write("a.toml", Layers.Replace("x == 0", "x < 0")));

        Assert.Contains("line 9", errors);
        Assert.Contains("'hot' selects nothing", errors);
    }

    [Fact]
    public void ACaseThatIsOnlyMeshedShowsWhatWasSelected()
    {
        Run(0, "mesh", Write("a.toml", Layers));

        Assert.True(File.Exists(Result("problem.png")));
        Assert.Equal(["copper", "steel"], NamesOf("regions"));
        Assert.Equal(["boundary", "cold", "copper-steel", "hot"], NamesOf("boundaries"));
    }

    [Fact]
    public void AMeshOfTwoMaterialsIsReadNamedAndAdapted()
    {
        Run(0, "mesh --no-plots --format msh --size 0.002", Write("a.toml", Layers));
        File.Copy(Result("mesh.msh"), PathOf("given.msh"));
        string given =
            "geometry = \"given.msh\"\n" + Layers[Layers.IndexOf("[[boundary]]", StringComparison.Ordinal)..];

        Run(
            0,
            "run --no-plots --set poisson.source=1e8 --set poisson.order=1 --set output.heat.tolerance=0.004",
            Write("b.toml", given)
        );

        // Without the source 0.4 enters. Of what the source gives, 0.9 of the copper's and 0.4 of the steel's leave
        // there.
        Assert.Equal(0.4 - 0.9 * 2 - 0.4 * 1, Output("heat"), 0.004);
        Assert.True(Summary["steps"]!.AsArray().Count > 1);
        Assert.Equal(["copper", "steel"], NamesOf("regions"));
    }

    [Theory]
    [InlineData(1, 0, new[] { "a", "b" })]
    [InlineData(1 + 1e-7, 0, new[] { "a", "b" })]
    [InlineData(1.5, 0, new[] { "domain" })]
    [InlineData(0.9, 2, null)]
    public void NamedSolidsOfAFileAreRegionsIfTheyTouch(double height, int exitCode, string[]? regions)
    {
        static string Tetrahedron(string name, string corners) =>
            $"o {name}\nv {corners.Replace(", ", "\nv ")}\nf -4 -3 -2\nf -4 -3 -1\nf -4 -2 -1\nf -3 -2 -1\n";

        string upper = FormattableString.Invariant($"0.1 0.1 {height}, 0.5 0.1 {height}, 0.1 0.5 {height}, 0.2 0.2 2");
        string path = Write("two.obj", Tetrahedron("a", "0 0 1, 1 0 1, 0 1 1, 0 0 0") + Tetrahedron("b", upper));

        Run(exitCode, "mesh --no-plots --size 0.3", path);

        if (regions is not null)
            Assert.Equal(regions, NamesOf("regions"));
    }

    [Theory]
    [InlineData("[[body]]\nbox = [[0, 0, 0], [1, 1, 1]]\ncut = true", "Nothing is left")]
    [InlineData("[[body]]\nbox = [[0, 0, 0], [1, 1, 1]]\ncut = true\nregion = 'a'", "either cut or region")]
    [InlineData("[[body]]\nbox = [[0, 0], [1, 1]]", "a point [x, y, z]")]
    [InlineData("[[loop]]\ncircle.radius = 1\n[drawing]\nscale = 2", "a .dxf file")]
    [InlineData("[[loop]]\ncircle.radius = 1\n[boundary.rim]\nvalue = 0", "belongs in [poisson]")]
    [InlineData("[[loop]]\ncircle.radius = 1\n[[boundary]]\nname = 'a'\nwhere = 'sqrt(x) < 1'", "not a number at")]
    public void AFaultyCaseIsRefused(string text, string cause) =>
        Assert.Contains(cause, Run(2, "mesh", Write("a.toml", text)).Errors);

    [Theory, InlineData(0.45, 0.6), InlineData(0.05, 0.15)]
    public void ThePicturesCutShowsEveryRegion(double corner, double length)
    {
        var slab = Body.Box(default, new(1, 0.2, 1));
        var pin = Body.Box(new(corner, 0.1, corner), new(corner + 0.1, length, corner + 0.1)) with { Region = "pin" };
        var mesh = new VolumeMesher([slab, pin]).Generate();

        var sections = new FlatCut(mesh).Faces().Where(face => face.Facet == VisibleFace.NoFacet);

        Assert.Equal(2, sections.DistinctBy(face => mesh.RegionOf(face.Cell)).Count());
    }

    private double Output(string name) => (double)Summary["outputs"]![name]!["value"]!;

    private IEnumerable<string> NamesOf(string kind) =>
        Summary["mesh"]![kind]!.AsArray().Select(name => (string)name!).Order();
}
