using System.Globalization;
using AdaptiveFem.Formats.Text;

namespace AdaptiveFem.Formats.Drawings;

/// <summary>In a text file a group is two lines: its code, and its value, which may be blank.</summary>
internal sealed class DxfTextScanner(string path, string text) : DxfScanner
{
    private int _lineStart;
    private int _lineNumber;

    private bool IsAtEnd => _lineStart >= text.Length;

    public override DxfGroup? Next()
    {
        ReadOnlySpan<char> codeLine = [];
        while (codeLine.IsEmpty && !IsAtEnd)
            codeLine = NextLine();
        if (IsAtEnd)
            return null;

        if (!int.TryParse(codeLine, NumberStyles.Integer, CultureInfo.InvariantCulture, out int code))
            throw Error(_lineNumber, $"expected a group code of DXF, but found '{TextFile.Excerpt(codeLine)}'.");

        string value = NextLine().ToString();
        return new DxfGroup(code, value, Number: 0, _lineNumber);
    }

    public override string PlaceOf(int position) => Invariant($"{path}, line {Math.Max(1, position)}");

    private ReadOnlySpan<char> NextLine()
    {
        int lineFeed = text.IndexOf('\n', _lineStart);
        int end = lineFeed >= 0 ? lineFeed : text.Length;
        var line = text.AsSpan(_lineStart..end);
        _lineStart = end + 1;
        _lineNumber++;
        return line.Trim();
    }
}
