using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using SkiaSharp;

namespace AdaptiveFem.Reports.Pictures;

/// <summary>
/// Makes a PNG file of an opaque picture. Skia's own encoder takes four times as long, since its zlib has no use for
/// vector instructions, and that was most of the time of a short run.
/// </summary>
internal static class PngEncoder
{
    /// <summary>On zlib's scale from 0 to 9. A low level gives a larger file in less time.</summary>
    private const int CompressionLevel = 2;

    private const byte BitsPerChannel = 8;
    private const byte TrueColour = 2;
    private const byte NoFilter = 0;
    private const int Channels = 3;

    private static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <param name="pixels">In the colour type <see cref="SKColorType.Rgba8888"/>.</param>
    public static byte[] Encode(SKPixmap pixels)
    {
        // The header's last three bytes choose the standard compression and filters, and no interlacing.
        byte[] header =
        [
            .. BigEndian((uint)pixels.Width),
            .. BigEndian((uint)pixels.Height),
            BitsPerChannel,
            TrueColour,
            0,
            0,
            0,
        ];

        using var file = new MemoryStream();
        file.Write(Signature);
        WriteChunk(file, "IHDR"u8, header);
        WriteChunk(file, "IDAT"u8, Compressed(pixels));
        WriteChunk(file, "IEND"u8, []);
        return file.ToArray();
    }

    private static byte[] Compressed(SKPixmap pixels)
    {
        using var data = new MemoryStream();
        using (var zlib = new ZLibStream(data, new ZLibCompressionOptions { CompressionLevel = CompressionLevel }))
        {
            var row = new byte[1 + Channels * pixels.Width];
            row[0] = NoFilter;
            for (int y = 0; y < pixels.Height; y++)
            {
                DropAlpha(pixels.GetPixelSpan().Slice(y * pixels.RowBytes, pixels.RowBytes), row.AsSpan(1));
                zlib.Write(row);
            }
        }

        return data.ToArray();
    }

    private static void DropAlpha(ReadOnlySpan<byte> source, Span<byte> target)
    {
        for (int from = 0, to = 0; to < target.Length; from += Channels + 1, to += Channels)
        {
            target[to] = source[from];
            target[to + 1] = source[from + 1];
            target[to + 2] = source[from + 2];
        }
    }

    private static void WriteChunk(Stream file, ReadOnlySpan<byte> kind, ReadOnlySpan<byte> data)
    {
        var checksum = new Crc32();
        checksum.Append(kind);
        checksum.Append(data);

        file.Write(BigEndian((uint)data.Length));
        file.Write(kind);
        file.Write(data);
        file.Write(BigEndian(checksum.GetCurrentHashAsUInt32()));
    }

    private static byte[] BigEndian(uint number)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }
}
