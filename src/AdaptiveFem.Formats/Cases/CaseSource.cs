using System.Globalization;
using System.Text;
using AdaptiveFem.Formats.Text;

namespace AdaptiveFem.Formats.Cases;

/// <summary>
/// A case as it was written, before <see cref="CaseFile"/> gives its keys a meaning. A setting makes a changed copy,
/// which shares all other entries with the original.
/// </summary>
/// <param name="Name">The name of its file without the extension, or of the named case.</param>
/// <param name="Root">The top-level table.</param>
internal sealed record CaseSource(string Name, Entry Root)
{
    public static CaseSource FromFile(string path)
    {
        byte[] bytes = TextFile.ReadBytes(path, TextFile.TypedLimit);
        string folder = Path.GetDirectoryName(path) ?? "";
        var root = TomlReader.Read(TextFile.Decode(bytes), path, folder);

        bool isInCodePage = TextFile.UnicodeOf(bytes) is null;
        if (isInCodePage)
            RequireAscii(root);
        return new CaseSource(Path.GetFileNameWithoutExtension(path), root);
    }

    public static CaseSource FromText(string name, string text) => new(name, TomlReader.Read(text, name, folder: ""));

    public static CaseSource Empty(string name) => new(name, Entry.NewTable(key: "", place: "", folder: ""));

    /// <summary>A copy with a KEY=VALUE setting, as it follows --set on the command line.</summary>
    public CaseSource With(string setting)
    {
        string origin = $"--set {TextFile.Excerpt(setting)}";
        if (setting.Split('=', 2) is not [var key, var value])
            throw WithoutEqualsSign(setting, origin);
        return WithSetting(key, value, origin);
    }

    /// <summary>A copy with a value, written as in TOML or as bare text, under a dotted key.</summary>
    /// <param name="key">Such as mesh.size. A part that is a number picks from a list, counting from 1.</param>
    /// <param name="value">What would follow the equals sign.</param>
    /// <param name="origin">The place that errors in this value name, such as the option that gave it.</param>
    public CaseSource WithSetting(string key, string value, string origin)
    {
        if (string.IsNullOrWhiteSpace(key))
            throw NotASetting(origin);
        return WithEntry(TomlReader.Value(value.Trim(), key.Trim(), origin));
    }

    /// <summary>A copy with a number, a string or a list of strings under a key. Errors in it name no place.</summary>
    public CaseSource With(string key, object value)
    {
        Entry EntryOf(object content) => new(content, key, Place: "", Folder: "");

        if (value is IEnumerable<string> words)
            return WithEntry(EntryOf(words.Select(EntryOf).ToList()));
        return WithEntry(EntryOf(value));
    }

    private static InvalidInputException NotASetting(string origin) =>
        new($"{origin}: expected KEY=VALUE, such as adapt.tolerance=0.005.");

    private static InvalidInputException WithoutEqualsSign(string setting, string origin)
    {
        if (setting.Split(':', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
            return NotASetting(origin);

        string mended = TextFile.Excerpt($"{key}={value}");
        return new InvalidInputException($"{origin}: expected KEY=VALUE. Write {mended}.");
    }

    /// <summary>A code page does no harm in comments, but would garble names and titles.</summary>
    private static void RequireAscii(Entry entry)
    {
        string text = entry.Value as string ?? "";
        if (!Ascii.IsValid(entry.Key) || !Ascii.IsValid(text))
            throw entry.Error("the file is not UTF-8, so these letters are ambiguous. Save it as UTF-8.");

        foreach (var child in entry.Children)
            RequireAscii(child);
    }

    private CaseSource WithEntry(Entry setting)
    {
        string[] keyParts = setting.Key.Split('.');
        if (keyParts.Length > Entry.MostKeyParts)
            throw setting.Error("the key has too many parts.");
        return this with { Root = Replace(Root, keyParts, setting) };
    }

    /// <summary>A copy of an entry in which the setting stands where the parts of a key lead.</summary>
    private static Entry Replace(Entry entry, ReadOnlySpan<string> keyParts, Entry setting)
    {
        if (keyParts.IsEmpty)
            return setting;
        return entry.IsList ? ReplaceInList(entry, keyParts, setting) : ReplaceInTable(entry, keyParts, setting);
    }

    private static Entry ReplaceInList(Entry list, ReadOnlySpan<string> keyParts, Entry setting)
    {
        var items = new List<Entry>(list.List);
        bool isNumber = int.TryParse(keyParts[0], CultureInfo.InvariantCulture, out int number);
        if (!isNumber || number < 1 || number > items.Count)
            throw setting.Error(Invariant($"'{list.Key}' is a list; follow it with a number from 1 to {items.Count}."));

        int index = number - 1;
        items[index] = Replace(items[index], keyParts[1..], setting);
        return list with { Value = items };
    }

    /// <summary>Tables that are missing on the way are made.</summary>
    private static Entry ReplaceInTable(Entry table, ReadOnlySpan<string> keyParts, Entry setting)
    {
        string name = keyParts[0];
        var child = table[name] ?? Entry.NewTable(table.KeyOfChild(name), setting.Place, setting.Folder);

        // A setting for the hinge or the angle alone also reaches a flap that was written for short.
        if (child.Key == FlapKeys.Key && keyParts.Length > 1)
            child = FlapKeys.AsTable(child);

        var children = new OrderedDictionary<string, Entry>(table.Table);
        children[name] = Replace(child, keyParts[1..], setting);
        return table with { Value = children };
    }
}
