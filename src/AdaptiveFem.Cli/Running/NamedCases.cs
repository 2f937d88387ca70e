using AdaptiveFem.Formats.Cases;

namespace AdaptiveFem.Cli.Running;

/// <summary>The cases that are built into the command.</summary>
internal static class NamedCases
{
    private const string Prefix = "cases/";

    public static string[] All => [.. typeof(NamedCases).Assembly.GetManifestResourceNames().Select(name => name[Prefix.Length..]).Order(StringComparer.Ordinal)];

    public static string Text(string name)
    {
        Names.Require(name, All, "case");
        using var reader = new StreamReader(typeof(NamedCases).Assembly.GetManifestResourceStream(Prefix + name)!);
        return reader.ReadToEnd();
    }

    /// <summary>A named case, a case file, or a case around a geometry file.</summary>
    public static CaseSource Find(string input) =>
        Path.GetExtension(input).Equals(".toml", StringComparison.OrdinalIgnoreCase) ? CaseSource.FromFile(input)
        : Path.HasExtension(input) ? CaseSource.Empty(Path.GetFileNameWithoutExtension(input)).With("geometry", input)
        : CaseSource.FromText(input, Text(input));
}
