using System.Globalization;
using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Benchmarks.Peers;

/// <summary>Shewchuk's Triangle on the unit square, with angles of 30 degrees or more.</summary>
/// <param name="size">The side of the equilateral triangles of which it is to make as many.</param>
internal sealed class TriangleSquare(double size) : IPeerMesher
{
    /// <summary>Its limit on areas over their mean, as measured on this square.</summary>
    private const double LimitOverMean = 1.58;

    private const string Square = "4 2 0 0\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n4 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n0\n";

    public string Name => "Triangle";

    public string Program => "triangle";

    public (Timing Timing, MeshSummary Mesh)? Run(Bench bench)
    {
        if (!Processes.IsInstalled(Program))
            return null;

        File.WriteAllText(bench.File("square.poly"), Square);
        string switches = $"-pq30a{LimitOverMean * Math.Sqrt(3) / 4 * size * size:F15}Q";
        var timing = Timing.Best(() => Processes.Run(Program, [switches + "NEP", "square.poly"], bench.Folder).Timing);

        Processes.Run(Program, [switches, "square.poly"], bench.Folder);
        Point3[] points = [.. Rows(bench.File("square.1.node")).Select(row => new Point3(row[1], row[2], 0))];
        int[] corners =
        [
            .. Rows(bench.File("square.1.ele")).SelectMany(row => row[1..4]).Select(node => (int)node - 1),
        ];
        return (timing, MeshSummary.Of(new Mesh(MeshKind.Plane, points, corners)));
    }

    private static IEnumerable<double[]> Rows(string path) =>
        from line in File.ReadLines(path).Skip(1)
        where !line.StartsWith('#')
        let words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        select Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture));
}
