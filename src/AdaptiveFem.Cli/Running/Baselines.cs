using AdaptiveFem.Formats.Results;
using AdaptiveFem.Formats.Writers;

namespace AdaptiveFem.Cli.Running;

/// <summary>A folder of baselines. A case's baseline is the summary of a run, kept as NAME.json.</summary>
internal sealed class Baselines(string folder)
{
    public string PathOf(string name) => Path.Combine(folder, name + ".json");

    public void Prepare() => AtomicFile.PrepareFolder(folder);

    /// <summary>The named cases that have a baseline here, of which there must be at least one.</summary>
    public string[] NamedCasesWithOne()
    {
        string[] names = [.. NamedCases.All.Where(name => File.Exists(PathOf(name)))];
        if (names.Length > 0)
            return names;
        throw new InvalidInputException(
            $"There are no baselines in {folder}. Make one with 'afem compare CASE --update'."
        );
    }

    public Summary Read(string name) => Summary.Read(ExistingPathOf(name));

    public PolarSummary ReadPolar(string name) => PolarSummary.Read(ExistingPathOf(name));

    public void Write(string name, string json) => AtomicFile.WriteText(PathOf(name), json);

    private string ExistingPathOf(string name)
    {
        string path = PathOf(name);
        if (!File.Exists(path))
            throw new InvalidInputException($"There is no baseline {path}. Make it with --update.");
        return path;
    }
}
