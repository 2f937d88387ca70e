using System.Globalization;
using System.Text.RegularExpressions;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Meshing;

namespace AdaptiveFem.Benchmarks.Peers;

/// <summary>
/// Another mesher, with a script that saves peer.mesh and then prints "saving" and the seconds that this took.
/// </summary>
internal sealed partial record PeerMesher(
    string Name,
    string Program,
    string[] Arguments,
    string ScriptFile,
    string Script,
    MeshKind Kind = MeshKind.Plane
) : IPeerMesher
{
    /// <summary>
    /// The time without saving, which for a text file would count against the peer. Null if it is not installed.
    /// </summary>
    public (Timing Timing, MeshSummary Mesh)? Run(Bench bench)
    {
        if (!Processes.IsInstalled(Program))
            return null;
        File.WriteAllText(bench.File(ScriptFile), Script + "\n");
        File.Delete(bench.File("peer.mesh"));
        var best = Timing.Best(
            () =>
            {
                var (timing, output) = Processes.Run(Program, Arguments, bench.Folder);
                var saving = Saving().Match(output) is { Success: true } found
                    ? found.Groups[1]
                    : throw new ComputationException($"{Name} did not finish its script:\n{output}");
                return timing with { Seconds = timing.Seconds - Number(saving.Value) };
            },
            Timing.PeerPatience
        );
        return (best, MeshSummary.Of(ReadMedit(bench.File("peer.mesh"))));
    }

    [GeneratedRegex(@"saving ([-+.e\d]+)")]
    private static partial Regex Saving();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private Mesh ReadMedit(string path)
    {
        string[] lines = [.. File.ReadLines(path).Select(line => line.Trim()).Where(line => line.Length > 0)];
        IEnumerable<double[]> Section(string name) =>
            Array.IndexOf(lines, name) is >= 0 and int at
                ? lines
                    .Skip(at + 2)
                    .Take((int)Number(lines[at + 1]))
                    .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray())
                : throw new ComputationException($"{path} has no {name}.");
        return new Mesh(
            Kind,
            [.. Section("Vertices").Select(row => new Point3(row[0], row[1], Kind == MeshKind.Plane ? 0 : row[2]))],
            [.. Section("Triangles").SelectMany(row => row[..3]).Select(node => (int)node - 1)]
        );
    }
}
