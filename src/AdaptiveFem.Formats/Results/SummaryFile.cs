using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using AdaptiveFem.Formats.Text;

namespace AdaptiveFem.Formats.Results;

/// <summary>Reads a stored summary, be it of one run or of a polar.</summary>
internal static class SummaryFile
{
    /// <param name="path">The file.</param>
    /// <param name="reader">The generated reader of the type.</param>
    /// <param name="kind">What the file should be, as in "a summary".</param>
    /// <param name="findFault">Says what is damaged in a content that could be parsed; null if nothing is.</param>
    public static T Read<T>(string path, JsonTypeInfo<T> reader, string kind, Func<T, string?> findFault)
    {
        try
        {
            string text = TextFile.Read(path, TextFile.TypedLimit);
            var content = JsonSerializer.Deserialize(text, reader) ?? throw new JsonException("It is empty.");
            return findFault(content) is { } fault ? throw new JsonException(fault) : content;
        }
        catch (JsonException fault)
        {
            int line = (int)(fault.LineNumber ?? 0) + 1;
            throw TextFile.Error(path, line, $"this is not {kind}. {fault.Message}");
        }
    }

    public static void RequireFormat(string path, int format, int currentFormat)
    {
        if (format != currentFormat)
        {
            throw new InvalidInputException(
                Invariant($"{path} has format {format}, and this version reads format {currentFormat}. Update afem.")
            );
        }
    }
}
