using AdaptiveFem.Formats.Text;

namespace AdaptiveFem.Formats.Drawings;

/// <summary>
/// An entity, a table's entry or the mark of a section: the groups from one with the code 0 to the next.
/// </summary>
/// <param name="head">The group that tells its kind.</param>
/// <param name="file">The file, so that errors can name a place in it.</param>
internal sealed class DxfRecord(DxfGroup head, DxfScanner file)
{
    public string Kind { get; } = (head.Text ?? "").ToUpperInvariant();

    public List<DxfGroup> Groups { get; } = [];

    /// <summary>The vertices of a polyline, or the entities of a block.</summary>
    public List<DxfRecord> Members { get; } = [];

    public string Name => Text(DxfCodes.Name) ?? "";

    public bool HasFlag(int bit) => (Integer(DxfCodes.Flags) & bit) != 0;

    public string? Text(int code) => Find(code)?.Text;

    /// <summary>The format leaves out values that are the default.</summary>
    public double Number(int code, double fallback = 0) => Find(code) is { } group ? NumberOf(group) : fallback;

    public double RequiredNumber(int code, string meaning) =>
        Find(code) is { } group ? NumberOf(group) : throw Error($"the {TextFile.Excerpt(Kind)} has no {meaning}.");

    public int Integer(int code, int fallback = 0) =>
        (int)Math.Clamp(Number(code, fallback), int.MinValue, int.MaxValue);

    public double[] AllNumbers(int code) => [.. Groups.Where(group => group.Code == code).Select(NumberOf)];

    /// <summary>The point whose x has this code.</summary>
    public Point3 Point(int code, Point3 fallback = default) =>
        new(
            Number(code, fallback.X),
            Number(code + DxfCodes.AxisStep, fallback.Y),
            Number(code + 2 * DxfCodes.AxisStep, fallback.Z)
        );

    public Point3 RequiredPoint(int code, string meaning) =>
        new(
            RequiredNumber(code, meaning),
            RequiredNumber(code + DxfCodes.AxisStep, meaning),
            Number(code + 2 * DxfCodes.AxisStep)
        );

    /// <summary>Cuts the groups into records that each start at a code, as the items of a list do.</summary>
    public List<DxfRecord> ItemsFrom(int code)
    {
        var items = new List<DxfRecord>();
        foreach (var group in Groups)
        {
            if (group.Code == code)
                items.Add(new DxfRecord(head with { Position = group.Position }, file));
            if (items.Count > 0)
                items[^1].Groups.Add(group);
        }

        return items;
    }

    /// <summary>A message about this record, after its place.</summary>
    public string AfterPlace(string cause) => $"{file.PlaceOf(head.Position)}: {cause}";

    public InvalidInputException Error(string cause) => new(AfterPlace(cause));

    private DxfGroup? Find(int code)
    {
        int index = Groups.FindIndex(group => group.Code == code);
        return index < 0 ? null : Groups[index];
    }

    private double NumberOf(DxfGroup group)
    {
        double number = group.Number;
        bool isValid = group.Text is null ? double.IsFinite(number) : Numbers.TryParse(group.Text, out number);
        if (!isValid)
            throw file.Error(
                group.Position,
                $"'{TextFile.Excerpt(group.Text ?? Numbers.Text(number))}' is not a finite number."
            );
        return number;
    }
}
