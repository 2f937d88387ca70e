using System.Text.Json;
using System.Text.Json.Serialization;
using AdaptiveFem.Formats.Writers;
using static AdaptiveFem.Solver.Quantities.Rounding;

namespace AdaptiveFem.Formats.Results;

/// <summary>The content of summary.json and polar.csv for a polar, and of its baseline.</summary>
internal sealed record PolarSummary(
    int Format,
    string Case,
    string Title,
    RunStatus Status,
    double Chord,
    IReadOnlyList<PolarRow> Polar,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Notes
)
{
    /// <summary>A new column goes last, since programs may read the released ones by their places.</summary>
    private static readonly (string Name, Func<PolarRow, object?> Cell)[] s_csvColumns =
    [
        ("alpha", row => row.Alpha),
        ("cl", row => row.Cl),
        ("cm", row => row.Cm),
        ("cd", row => row.Cd),
        ("mach", row => row.Mach),
        ("cl_error", row => row.ClError),
        ("mach_max", row => row.MachMax),
        ("nodes", row => row.Nodes),
        ("status", row => row.Status.Word()),
        ("cm_error", row => row.CmError),
        ("cd_error", row => row.CdError),
    ];

    /// <summary>These follow the others in a polar with a flap.</summary>
    private static readonly (string Name, Func<PolarRow, object?> Cell)[] s_flapColumns =
    [
        ("flap_angle", row => row.FlapAngle),
        ("hinge", row => row.Hinge),
    ];

    /// <summary>The model of shocks; null in files from before there was a choice.</summary>
    public string? Shocks { get; init; }

    /// <summary>The place of the flap's hinge as x/c; null without a flap.</summary>
    public double? FlapHinge { get; init; }

    /// <summary>What all points share, for the head of the table.</summary>
    [JsonIgnore]
    public string References
    {
        get
        {
            string flap = FlapHinge is { } hinge ? Invariant($", flap hinged at x/c = {hinge}") : "";
            return Invariant($"reference chord {Chord:G6}{flap}");
        }
    }

    public static PolarSummary Read(string path)
    {
        var polar = SummaryFile.Read(path, ResultJson.Default.PolarSummary, "the summary of a polar", FindFault);
        SummaryFile.RequireFormat(path, polar.Format, Summary.CurrentFormat);
        return polar;
    }

    public string ToJson() => JsonSerializer.Serialize(this, ResultJson.Default.PolarSummary) + "\n";

    public void Write(string folder)
    {
        var columns = FlapHinge is null ? s_csvColumns : [.. s_csvColumns, .. s_flapColumns];
        var header = columns.Select(column => column.Name);
        AtomicFile.Together(() =>
        {
            CsvFile.Write(Path.Combine(folder, "polar.csv"), header, Polar.Select(CellsOf));
            AtomicFile.WriteText(Path.Combine(folder, "summary.json"), ToJson());
        });

        object?[] CellsOf(PolarRow row) => Array.ConvertAll(columns, column => column.Cell(row));
    }

    /// <summary>The table as people read it.</summary>
    public Column[] Columns()
    {
        var table = new TextTable<PolarRow>(Polar);
        table.Add("alpha", row => $"{row.Alpha}");
        table.Add("Mach", row => $"{row.Mach}");
        table.Add("flap", row => $"{row.FlapAngle}");
        table.Add("Cl", row => $"{Fixed(row.Cl, decimals: 5)}");
        table.Add("±", row => $"{row.ClError:0.0e0}");
        table.Add("Cm", row => $"{Fixed(row.Cm, decimals: 4)}");
        table.Add("±", row => $"{row.CmError:0.0e0}");
        table.Add("hinge", row => $"{Fixed(row.Hinge, decimals: 5)}");
        table.Add("wave Cd", row => $"{Fixed(row.Cd, decimals: 5)}");
        table.Add("±", row => $"{(row.MachMax > 1 ? row.CdError : null):0.0e0}");
        table.Add("peak Mach", row => $"{Fixed(row.MachMax, decimals: 3)}");
        table.Add("status", row => $"{row.Status.Word()}");
        return table.Columns;
    }

    private static string? FindFault(PolarSummary polar)
    {
        if (polar.Polar.Count == 0)
            return "It has no points.";
        return polar.Polar.All(row => row is { IsSound: true }) ? null : "A point lacks its loads or its error bar.";
    }
}

/// <summary>One point of a polar. A failed one has no figures.</summary>
internal sealed record PolarRow(double Alpha, double Mach, RunStatus Status)
{
    public double? Cl { get; init; }

    public double? ClError { get; init; }

    public double? Cm { get; init; }

    public double? CmError { get; init; }

    public double? Cd { get; init; }

    public double? CdError { get; init; }

    public double? MachMax { get; init; }

    public int? Nodes { get; init; }

    public double? FlapAngle { get; init; }

    /// <summary>The hinge moment.</summary>
    public double? Hinge { get; init; }

    /// <summary>The conditions in words, which tell the point from the others of its polar.</summary>
    [JsonIgnore]
    public string Place
    {
        get
        {
            string flap = FlapAngle is { } angle ? Invariant($", flap {angle}") : "";
            return Invariant($"alpha {Alpha}, Mach {Mach}{flap}");
        }
    }

    /// <summary>Whether the point has all that a comparison needs, as one that was not damaged does.</summary>
    [JsonIgnore]
    public bool IsSound =>
        Status == RunStatus.Failed
        || new[] { Cl, Cm, Cd, ClError }.All(figure => figure is { } number && double.IsFinite(number));
}
