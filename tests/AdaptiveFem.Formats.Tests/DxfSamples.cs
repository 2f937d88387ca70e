using System.Globalization;
using System.Text;

namespace AdaptiveFem.Formats.Tests;

/// <summary>
/// Writes DXF from a short form: records parted by semicolons, each a kind and then CODE=VALUE words.
/// </summary>
internal static class DxfSamples
{
    public const string Square = "LWPOLYLINE 70=1 10=0 20=0 10=10 20=0 10=10 20=10 10=0 20=10";

    /// <summary>One of every kind of entity. Its area is 100 + 12.5 pi - 2 pi - pi / 2 - pi / 2 - pi / 4.</summary>
    public static readonly string Bracket = Drawing(
        "LINE 8=rim 10=0 20=0 11=10 21=0; ARC 8=rim 10=10 20=5 40=5 50=270 51=90; "
            + "POLYLINE 8=rim 66=1; VERTEX 10=10 20=10; VERTEX 10=0 20=10; VERTEX 10=0 20=0; SEQEND; "
            + "INSERT 8=holes 2=hole 10=2 20=2 70=2 44=3; "
            + "ELLIPSE 10=3 20=7 11=1 21=0 40=0.5 41=0 42=6.283185307179586; "
            + "LWPOLYLINE 70=1 10=7 20=7 42=1 10=9 20=7; "
            + "SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 41=1 41=0.7071067811865476 41=1 "
            + "10=12 20=4 10=12 20=5 10=11 20=5; "
            + "LWPOLYLINE 10=11 20=5 10=11 20=4 10=12 20=4; TEXT 1=note; LINE 6=dashed 10=-1 20=5 11=20 21=5",
        blocks: "BLOCK 2=hole 10=1 20=1; CIRCLE 8=0 10=1 20=1 40=1; ENDBLK",
        tables: "LTYPE 2=DASHED 73=2; LAYER 2=rim 62=7"
    );

    public static string Drawing(string entities, string blocks = "ENDBLK", string tables = "ENDTAB") =>
        $"SECTION 2=HEADER 9=$INSUNITS 70=4; ENDSEC; SECTION 2=TABLES; {tables}; ENDSEC; "
        + $"SECTION 2=BLOCKS; {blocks}; ENDSEC; SECTION 2=ENTITIES; {entities}; ENDSEC; EOF";

    public static string AsText(string records) =>
        string.Concat(Groups(records).Select(group => $"{group.Code, 3}\r\n{group.Value}\r\n"));

    public static byte[] Binary(string records, bool wideCodes)
    {
        List<byte> bytes = [.. "AutoCAD Binary DXF\r\n\u001A\0"u8];
        foreach (var (code, value) in Groups(records))
        {
            bytes.AddRange(wideCodes ? BitConverter.GetBytes((short)code) : [(byte)code]);
            bytes.AddRange(
                code switch
                {
                    < 10 => Encoding.UTF8.GetBytes(value + "\0"),
                    >= 60 and < 80 => BitConverter.GetBytes(short.Parse(value, CultureInfo.InvariantCulture)),
                    _ => BitConverter.GetBytes(double.Parse(value, CultureInfo.InvariantCulture)),
                }
            );
        }

        return [.. bytes];
    }

    private static IEnumerable<(int Code, string Value)> Groups(string records) =>
        from record in records.Split(';', StringSplitOptions.TrimEntries)
        from word in $"0={record}".Split(' ')
        let parts = word.Split('=')
        select (int.Parse(parts[0], CultureInfo.InvariantCulture), parts[1]);
}
