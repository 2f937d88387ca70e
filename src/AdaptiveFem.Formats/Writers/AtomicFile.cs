using System.Text;

namespace AdaptiveFem.Formats.Writers;

/// <summary>Writes beside a file and renames, so that it is either the old one or the whole new one.</summary>
internal static class AtomicFile
{
    private const string Suffix = ".afem-partial";

    public static void Write(string path, Action<Stream> content)
    {
        string partial = Path.Combine(Path.GetDirectoryName(path) ?? "", Invariant($".{Path.GetFileName(path)}.{Environment.ProcessId}{Suffix}"));
        try
        {
            using (var stream = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16)) content(stream);
            File.Move(partial, path, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path} could not be written: {failure.Message.Replace(Path.GetFullPath(partial), path, StringComparison.Ordinal)}", failure);
        }
        finally
        {
            if (File.Exists(partial)) File.Delete(partial);
        }
    }

    public static void WriteText(string path, Action<TextWriter> content) => Write(path, stream =>
    {
        using var writer = new InvariantWriter(stream) { NewLine = "\n" };
        content(writer);
    });

    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>Creates a folder for results, and refuses before any work is done if it cannot be written to.</summary>
    public static void PrepareFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(Path.Combine(folder, Invariant($".{Environment.ProcessId}{Suffix}")), 1, FileOptions.DeleteOnClose).Dispose();

            // What a killed run left behind. A run that is writing now has touched its file more recently.
            foreach (string left in Directory.EnumerateFiles(folder, $".*{Suffix}").Where(file => File.GetLastWriteTimeUtc(file) < DateTime.UtcNow.AddMinutes(-10))) File.Delete(left);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"The folder {folder} cannot be written to ({failure.Message.TrimEnd('.')}). Choose another with --out.");
        }
    }

    private sealed class InvariantWriter(Stream stream) : StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
    {
        public override IFormatProvider FormatProvider => System.Globalization.CultureInfo.InvariantCulture;
    }
}
