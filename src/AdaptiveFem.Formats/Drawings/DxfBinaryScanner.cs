using System.Buffers.Binary;
using AdaptiveFem.Formats.Text;

namespace AdaptiveFem.Formats.Drawings;

/// <summary>
/// In a binary file a group's code tells the type of its value. Codes take one byte in R12, and two from R13 on.
/// </summary>
internal sealed class DxfBinaryScanner(string path, byte[] bytes) : DxfScanner
{
    /// <summary>In R12 this byte stands before a code that needs two.</summary>
    private const byte WideCodeMark = 255;

    /// <summary>The first code is 0, so its second byte is 0 too if it has one.</summary>
    private readonly bool _hasWideCodes = bytes.AsSpan(Sentinel.Length) is [_, 0, ..];

    private int _position = Sentinel.Length;

    public static ReadOnlySpan<byte> Sentinel => "AutoCAD Binary DXF\r\n\u001A\0"u8;

    public override DxfGroup? Next()
    {
        if (_position == bytes.Length)
            return null;

        int code = NextCode();
        int start = _position;
        if (TryNextNumber(code, out double number))
            return new DxfGroup(code, Text: null, number, start);

        bool isChunk = code is (>= 310 and <= 319) or 1004;
        if (!isChunk)
            return new DxfGroup(code, NextText(), Number: 0, start);

        Take(length: Take(1)[0]);
        return new DxfGroup(code, Text: "", Number: 0, start);
    }

    public override string PlaceOf(int position) => Invariant($"{path}, byte {position}");

    private int NextCode()
    {
        if (!_hasWideCodes && Take(1)[0] is var narrow and not WideCodeMark)
            return narrow;
        return BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(short)));
    }

    /// <summary>The ranges are those of the reference's table of group code value types.</summary>
    private bool TryNextNumber(int code, out double number)
    {
        double? value = code switch
        {
            (>= 10 and <= 59) or (>= 110 and <= 149) or (>= 210 and <= 239) or (>= 460 and <= 469) => NextDouble(),
            >= 1010 and <= 1059 => NextDouble(),
            (>= 60 and <= 79) or (>= 170 and <= 179) or (>= 270 and <= 289) or (>= 370 and <= 389) => NextShort(),
            (>= 400 and <= 409) or (>= 1060 and <= 1070) => NextShort(),
            (>= 90 and <= 99) or (>= 420 and <= 429) or (>= 440 and <= 459) or 1071 => NextInteger(),
            >= 160 and <= 169 => BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(long))),
            >= 290 and <= 299 => Take(1)[0],
            _ => null,
        };
        number = value ?? 0;
        return value is not null;
    }

    private double NextDouble() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    private double NextShort() => BinaryPrimitives.ReadInt16LittleEndian(Take(sizeof(short)));

    private double NextInteger() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    private string NextText()
    {
        int length = bytes.AsSpan(_position).IndexOf((byte)0);
        if (length < 0)
            throw CutShort();
        return TextFile.Decode(Take(length + 1)[..length]).Trim();
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        if (length > bytes.Length - _position)
            throw CutShort();
        _position += length;
        return bytes.AsSpan(_position - length, length);
    }

    private InvalidInputException CutShort() => Error(_position, "the file ends within a value.");
}
