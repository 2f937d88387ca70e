using AdaptiveFem.Meshing;

namespace AdaptiveFem.Benchmarks;

/// <summary>What the command line asks of the benchmarks.</summary>
internal sealed class Arguments
{
    public const string Usage =
        "Arguments: [SUITE...] [--most N] [--solids FOLDER] [--sections FOLDER] [--seed N] [--case SEED]";

    public Arguments(string[] words)
    {
        var left = new Queue<string>(words);
        while (left.TryDequeue(out string? word))
        {
            if (word.StartsWith("--", StringComparison.Ordinal))
                Set(word, left.TryDequeue(out string? value) ? value : "");
            else
                Suites.Add(word);
        }
    }

    public List<string> Suites { get; } = [];

    /// <summary>The elements or unknowns of the largest problem whose size can be chosen.</summary>
    public int Most { get; private set; } = 1_000_000;

    /// <summary>A folder of further solids to mesh.</summary>
    public string? Solids { get; private set; }

    /// <summary>A folder of further airfoils to map.</summary>
    public string? Sections { get; private set; }

    /// <summary>The first of the seeded problems.</summary>
    public int Seed { get; private set; }

    /// <summary>The seeded problem to print as a case, in place of running anything.</summary>
    public int? Case { get; private set; }

    private static int WholeNumber(string option, string value, int least) =>
        int.TryParse(value, out int number) && number >= least
            ? number
            : throw new InvalidInputException($"{option} takes a whole number, {least} or more.");

    private static string Folder(string option, string value) =>
        Directory.Exists(value) ? value : throw new InvalidInputException($"{option} takes a folder.");

    private void Set(string option, string value)
    {
        switch (option)
        {
            case "--most":
                Most = WholeNumber(option, value, least: 1000);
                break;
            case "--seed":
                Seed = WholeNumber(option, value, least: 0);
                break;
            case "--case":
                Case = WholeNumber(option, value, least: 0);
                break;
            case "--solids":
                Solids = Folder(option, value);
                break;
            case "--sections":
                Sections = Folder(option, value);
                break;
            default:
                throw new InvalidInputException($"There is no option {option}.");
        }
    }
}
