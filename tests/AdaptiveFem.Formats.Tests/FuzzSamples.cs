using System.Text;
using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Drawings;
using AdaptiveFem.Formats.Expressions;
using AdaptiveFem.Formats.Readers;
using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Formats.Tests;

/// <summary>A small valid file for every parser.</summary>
internal static class FuzzSamples
{
    private const string Corners = "0 0 0\n1.5 0 0\n0 1.5 0\n0 0 1.5\n",
        Faces = "3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n";

    private const string PlyHeader =
        "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
        + "element face 4\nproperty list uchar int vertex_indices\nend_header\n";

    private const string PlaneCase = """
        title = "Plate"
        [let]
        u = "x^2 - 0.5 * y"
        [[loop]]
        name = "rim"
        start = [0, 0]
        curves = [
          { line = [3, 0], name = "base" },
          { bspline = [[4.2, 0.3], [4.2, 2.4], [2.8, 2.6], [2.2, 1.4]] },
          { spline = [[1.6, 1.9], [0.8, 2.3], [0, 1]] },
          { arc = [0, 0], center = [-0.6, 0.5] },
        ]
        [[loop]]
        region = "core"
        circle = { center = [0.9, 1.3], radius = 0.3 }
        [[loop]]
        polygon = [[3, 1], [3.5, 1], [3.2, 1.5]]
        [mesh]
        size = "0.1 + x / 9"
        max_nodes = 1000
        [poisson]
        exact = "u"
        boundary.base = { value = "u" }
        boundary.rim = { robin = 2 }
        [adapt]
        strategy = "mu-lambda"
        tolerance = 0.03
        """;

    private const string OutputCase = """
        [[loop]]
        name = "rim"
        polygon = [[0, 0], [2, 0], [0, 1]]
        [poisson]
        order = 3
        axisymmetric = true
        conductivity = [100, 0.5, "1 + u"]
        reaction = 4
        point_sources = [{ at = [0.3, 0.1], strength = 1 }]
        region.core = { source = "exp(-u)", reaction = "x" }
        boundary.rim = { convection = 750, ambient = 20 }
        boundary.shield = { floating = true }
        boundary.pile = { wall = true }
        boundary.joint = { resistance = 1e-3 }
        [output]
        e = { at = [0.6, 0.2], tolerance = 1e-4 }
        loss = { flux = "rim", tolerance = "0.01%" }
        j = { integral = "2 * u + ux * uy" }
        hot = { mean = "u", over = "rim" }
        """;

    private static readonly int[][] s_faces =
    [
        [0, 2, 1],
        [0, 1, 3],
        [1, 2, 3],
        [0, 3, 2],
    ];

    private const string BodyCase = """
        [[body]]
        region = "a"
        box = [[0, 0, 0], [1, 2, 1]]
        [[body]]
        region = "b"
        name = "skin"
        box = [[0.5, 0, 0.5], [2, 1, 3]]
        [[body]]
        cut = true
        box = [[0.2, 0.5, -1], [0.7, 1, 4]]
        [[boundary]]
        name = "foot"
        where = "z < 1e-9 and abs(x - 0.5) < 0.4"
        """;

    public static Dictionary<string, byte[]> All()
    {
        string[] rows = Corners.Split('\n'),
            upper = ["0 0", "0.02 0.024", "0.1 0.047", "0.3 0.06", "0.5 0.053", "0.75 0.032", "0.9 0.014", "1 0"],
            lower = [.. upper.Select(row => row.Replace(" ", " -"))];
        byte[] Singles(int corner) =>
            [.. Enumerable.Range(1, 3).SelectMany(axis => BitConverter.GetBytes(axis == corner ? 1.5f : 0))];
        string StlFacet(int[] face) =>
            "facet normal 0 0 0\nouter loop\n"
            + string.Concat(face.Select(corner => $"vertex {rows[corner]}\n"))
            + "endloop\nendfacet\n";
        var texts = new Dictionary<string, string>
        {
            ["plane.toml"] = PlaneCase,
            ["outputs.toml"] = OutputCase,
            ["flow.toml"] =
                "[flow]\nairfoil = ['naca2412', { shape = 'naca4415', scale = 0.3, angle = 20, at = [1.1, -0.1] }]\n"
                + "alpha = 4.5\nmach = 0.15\n",
            ["patch.toml"] =
                "[[patch]]\nname = 'ring'\ntorus = { radius = 2, tube_radius = 0.7 }\n[mesh]\ndeviation = 0.01\n",
            ["text.formula"] = "if(x < 0.5 and y >= -1e-3, sin(pi * x)^2, max(1, 2.5, hypot(x, y)) / -3) ** 2",
            ["text.setting"] = "mesh.size=[{ a.b = 1.5, 'c' = \"d\" }, true]",
            ["square.poly"] =
                "4 2 0 0\n1 0 0\n2 1.5 0\n3 1.5 1\n4 0 1\n4 1\n1 1 2 5\n2 2 3 5\n3 3 4 0\n4 4 1 0\n"
                + "1\n1 9 9\n1\n1 0.5 0.5 3 0.1 # region\n",
            ["text.dxf"] = DxfSamples.AsText(DxfSamples.Bracket),
            ["bodies.toml"] = BodyCase,
            ["selig.dat"] = $"Section\n{string.Join('\n', upper.Reverse().Concat(lower.Skip(1)))}\n",
            ["lednicer.dat"] = $"Section\n8. 8.\n\n{string.Join('\n', upper)}\n\n{string.Join('\n', lower)}\n",
            ["cloud.xyz"] = Corners + "1 1 0.5\n",
            ["cloud.csv"] = "x,y,z,nx,ny,nz\n" + Corners.Replace("\n", " 0 0 1\n").Replace(' ', ','),
            ["text.ply"] = "ply\nformat ascii 1.0\ncomment solid\n" + PlyHeader + Corners + Faces,
            ["text.stl"] = $"solid a\n{string.Concat(s_faces.Select(StlFacet))}endsolid\n",
            ["solid.obj"] =
                string.Concat(rows[..4].Select(row => $"v {row}\n"))
                + "v 0.75 0.75 0\ng base\nf 1 3 5 2\ng top\nf 1/1 2/1 4/1\nf 2 5 3 4\nf -5 -2 -3\n",
            ["solid.off"] = "OFF\n4 4 6\n" + Corners + Faces,
            ["volume.msh"] = MshSamples.Listed(
                "0 0 0, 1.5 0 0, 0 1 0, 0 0 1, 0 0 -1",
                "15 1 1, 2 3 1 2 4, 2 4 1 2 4, 4 7 1 2 3 4, 4 8 1 2 3 5"
            ),
            ["surface.msh"] = MshSamples.Listed(
                "0 0 0, 1.5 0 0, 0 1 0, 0 0 1",
                "1 3 1 2, 2 1 1 2 3, 2 1 1 2 4, 2 2 2 3 4"
            ),
            ["baseline.json"] = new Summary(
                Summary.CurrentFormat,
                "case",
                "title",
                RunStatus.Converged,
                "",
                new(MeshKind.Plane, 3, 1, new(1, 1, 1, 1, [1]), ["rim"], []),
                [new(10, 20, 0.5, 0), new(40, 80, 0.25, 0)]
            ).ToJson(),
        };
        return new(texts.Select(text => KeyValuePair.Create(text.Key, Encoding.UTF8.GetBytes(text.Value))))
        {
            ["binary.stl"] =
            [
                .. new byte[80],
                4,
                0,
                0,
                0,
                .. s_faces.SelectMany(face => (byte[])[.. new byte[12], .. face.SelectMany(Singles), 0, 0]),
            ],
            ["binary.ply"] =
            [
                .. Encoding.ASCII.GetBytes("ply\nformat binary_little_endian 1.0\n" + PlyHeader),
                .. Enumerable.Range(0, 4).SelectMany(Singles),
                .. s_faces.SelectMany(face => face.SelectMany(BitConverter.GetBytes).Prepend((byte)3)),
            ],
            ["binary.dxf"] = DxfSamples.Binary(DxfSamples.Bracket, wideCodes: true),
            ["binary12.dxf"] = DxfSamples.Binary(DxfSamples.Bracket, wideCodes: false),
            ["text2.msh"] = MshSamples.Square(blocks: false, binary: false),
            ["text4.msh"] = MshSamples.Square(blocks: true, binary: false),
            ["binary2.msh"] = MshSamples.Square(blocks: false, binary: true),
            ["binary4.msh"] = MshSamples.Square(blocks: true, binary: true),
        };
    }

    /// <summary>Saves the bytes, reads them as their extension says, and gives some of what was read.</summary>
    public static object? Read(string path, byte[] bytes)
    {
        string extension = Path.GetExtension(path);
        if (extension == ".formula")
        {
            return ExpressionParser
                .Parse(Encoding.UTF8.GetString(bytes), ExpressionParser.Scope("x", "y"))
                .WithGradient(new(new(0.25, 1, 0)))
                .Value;
        }

        if (extension == ".setting")
            return TomlWriter.Inline(CaseSource.Empty("case").With(Encoding.UTF8.GetString(bytes)).Root);
        using (var file = new FileStream(path, FileMode.OpenOrCreate))
        {
            // Emptying a file first makes some file systems flush it.
            file.Write(bytes);
            file.SetLength(bytes.Length);
        }

        return extension switch
        {
            ".toml" => CaseFile.Load(path) is var job ? new object[] { job.Title, job.Adapting.Tolerance } : null,
            ".poly" => new PlaneMesher(PolyFile.Read(path)).Network.Bounds.Diagonal,
            ".dxf" => new PlaneMesher(DxfFile.Read(path)).Network.Bounds.Diagonal,
            ".dat" => AirfoilFile.Read(path).Select(airfoil => airfoil.Notes).ToList(),
            ".xyz" or ".csv" => CloudFile.ReadTable(path, null).Points,
            ".msh" => MshFile.Read(path).Generate().Points,
            ".json" => Summary.Read(path) is var summary
                ? Comparison.Between(summary, summary, new StatedFindings()).ToList()
                : null,
            _ => SolidFile.ReadSurface(path) is var surface && SolidFile.MesherFor(surface) is { }
                ? surface.Points
                : null,
        };
    }
}
