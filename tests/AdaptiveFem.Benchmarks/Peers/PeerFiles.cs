using System.Globalization;
using AdaptiveFem.Meshing;

namespace AdaptiveFem.Benchmarks.Peers;

/// <summary>The files through which solids and tetrahedra pass to and from other programs.</summary>
internal static class PeerFiles
{
    public static void WriteSkin(Bench bench, Mesh mesh)
    {
        var numbers = mesh.FacetCorners.Distinct().Index().ToDictionary(node => node.Item, node => node.Index);
        Point3[] points = [.. numbers.Keys.Select(node => mesh.Points[node])];
        int[][] triangles = [.. mesh.FacetCorners.Select(node => numbers[node]).Chunk(3)];
        WriteOff(bench.File("skin.off"), points, triangles);
        File.WriteAllLines(
            bench.File("skin.mesh"),
            [
                "MeshVersionFormatted 2",
                "Dimension",
                "3",
                "Vertices",
                $"{points.Length}",
                .. points.Select(p => $"{p.X} {p.Y} {p.Z} 1"),
                "Triangles",
                $"{triangles.Length}",
                .. triangles.Select(t => $"{t[0] + 1} {t[1] + 1} {t[2] + 1} 1"),
                "End",
            ]
        );
    }

    public static void WriteOff(string path, IReadOnlyList<Point3> points, IReadOnlyList<int[]> faces) =>
        File.WriteAllLines(
            path,
            [
                "OFF",
                $"{points.Count} {faces.Count} 0",
                .. points.Select(p => $"{p.X} {p.Y} {p.Z}"),
                .. faces.Select(face => $"{face.Length} {string.Join(' ', face)}"),
            ]
        );

    /// <summary>Reads a Medit file, and turns every tetrahedron to be positive.</summary>
    public static Mesh ReadTetrahedra(string path)
    {
        string[] lines =
        [
            .. File.ReadLines(path).Select(line => line.Trim()).Where(line => line is not ("" or ['#', ..])),
        ];
        IEnumerable<double[]> Rows(string section) =>
            Array.IndexOf(lines, section) is >= 0 and int at
            && int.Parse(lines[at + 1], CultureInfo.InvariantCulture) is > 0 and int count
                ? lines[(at + 2)..(at + 2 + count)]
                    .Select(line =>
                        Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), word =>
                            double.Parse(word, CultureInfo.InvariantCulture)
                        )
                    )
                : throw new ComputationException($"{path} has no {section}.");
        Point3[] points = [.. Rows("Vertices").Select(row => new Point3(row[0], row[1], row[2]))];
        return new Mesh(
            MeshKind.Volume,
            points,
            [
                .. Rows("Tetrahedra")
                    .Select(row => Array.ConvertAll(row[..4], node => (int)node - 1))
                    .SelectMany(t =>
                        SpacePredicates.Orient(points[t[0]], points[t[1]], points[t[2]], points[t[3]]) < 0
                            ? [t[1], t[0], t[2], t[3]]
                            : t
                    ),
            ]
        );
    }
}
