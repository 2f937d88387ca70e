using AdaptiveFem.Formats.Text;

namespace AdaptiveFem.Formats.Drawings;

/// <summary>Reads the groups of a DXF file, as text or binary. Its errors name the file and the place.</summary>
internal abstract class DxfScanner
{
    public static DxfScanner Open(string path)
    {
        byte[] bytes = TextFile.ReadBytes(path, TextFile.DataLimit);
        if (bytes.AsSpan().StartsWith(DxfBinaryScanner.Sentinel))
            return new DxfBinaryScanner(path, bytes);

        // A DWG file begins with its version, such as AC1032.
        if (bytes.AsSpan().StartsWith("AC10"u8))
            throw new InvalidInputException($"{path} is a DWG file. Save it as DXF.");
        return new DxfTextScanner(path, TextFile.Decode(bytes));
    }

    /// <summary>The next group; null at the end of the file.</summary>
    public abstract DxfGroup? Next();

    /// <summary>The file and a line or byte of it, as a message names them.</summary>
    public abstract string PlaceOf(int position);

    public InvalidInputException Error(int position, string cause) => new($"{PlaceOf(position)}: {cause}");
}
