using AdaptiveFem.Formats.Results;
using AdaptiveFem.Meshing;

namespace AdaptiveFem.Benchmarks.Measuring;

/// <summary>What every suite works with: the size limit, a scratch folder and the afem command.</summary>
internal sealed class Bench(int most) : IDisposable
{
    /// <summary>The elements or unknowns of the largest problem whose size can be chosen.</summary>
    public int Most => most;

    public string Folder { get; } = Directory.CreateTempSubdirectory("afem-benchmarks-").FullName;

    private string Command =>
        field ??= Environment.GetEnvironmentVariable("AFEM") is { Length: > 0 } given
            ? Path.GetFullPath(given)
            : Publish();

    public string File(string name) => Path.Combine(Folder, name);

    /// <summary>The usual sizes that lie under the limit, and the limit itself.</summary>
    public int[] Sizes(params int[] usual) => [.. usual.Where(size => size < most), most];

    /// <summary>The best of three whole runs. One that stops at a limit counts, and its summary says so.</summary>
    public (Timing Timing, Summary Summary) Afem(params string[] arguments) =>
        (AfemTime(arguments), Summary.Read(Path.Combine(File("out"), "summary.json")));

    /// <summary>The same without the summary, so that it serves a polar too.</summary>
    public Timing AfemTime(params string[] arguments) =>
        Timing.Best(() =>
            Processes.Run(Command, [.. arguments, "--out", File("out")], Folder, worstExitCode: 1).Timing
        );

    /// <summary>One whole run, which may fail. One that fails on its first mesh has no summary.</summary>
    public (Timing Timing, Summary? Summary) AfemOnce(params string[] arguments)
    {
        string summary = Path.Combine(File("once"), "summary.json");
        if (Path.Exists(summary))
            System.IO.File.Delete(summary);

        var (timing, _) = Processes.Run(Command, [.. arguments, "--out", File("once")], Folder, worstExitCode: 3);
        return (timing, Path.Exists(summary) ? Summary.Read(summary) : null);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private string Publish()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Path.Exists(Path.Combine(root.FullName, "AdaptiveFem.sln")))
        {
            root = root.Parent
                ?? throw new InvalidInputException(
                    "The benchmarks are outside their repository. Set AFEM to the path of the afem command."
                );
        }

        Processes.Run(
            "dotnet",
            [
                "publish",
                Path.Combine(root.FullName, "src", "AdaptiveFem.Cli"),
                "-c",
                "Release",
                "-p:PublishProfile=native",
                "-o",
                File("afem"),
                "--disable-build-servers",
            ],
            Folder
        );
        return Path.Combine(File("afem"), "afem");
    }
}
