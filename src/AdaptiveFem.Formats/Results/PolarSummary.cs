using System.Text.Json;
using System.Text.Json.Serialization;
using AdaptiveFem.Formats.Writers;
using AdaptiveFem.Solver.Quantities;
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
        ("alpha", row => row.KnownAlpha),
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

    /// <summary>These come last in a polar with a boundary layer.</summary>
    private static readonly (string Name, Func<PolarRow, object?> Cell)[] s_layerColumns =
    [
        ("reynolds", row => row.Reynolds),
        ("cd_friction", row => row.CdFriction),
        ("cd_pressure", row => row.CdPressure),
        ("cd_wave", row => row.CdWave),
        ("transition_upper", row => row.TransitionUpper),
        ("transition_lower", row => row.TransitionLower),
        ("separation_upper", row => row.SeparationUpper),
        ("separation_lower", row => row.SeparationLower),
        ("stalled", row => row.Stalled is { } isStalled ? Convert.ToInt32(isStalled) : null),
    ];

    /// <summary>The model of shocks; null in files from before there was a choice.</summary>
    public string? Shocks { get; init; }

    /// <summary>The place of the flap's hinge as x/c; null without a flap.</summary>
    public double? FlapHinge { get; init; }

    /// <summary>Null without a boundary layer, as are the trips.</summary>
    public double? Ncrit { get; init; }

    public double? TripUpper { get; init; }

    public double? TripLower { get; init; }

    /// <summary>The best points of each curve; null without a boundary layer.</summary>
    public IReadOnlyList<PolarPeaks>? Peaks => HasLayer ? PolarPeaks.Of(Polar) : null;

    [JsonIgnore]
    public bool HasLayer => Ncrit is not null;

    /// <summary>The <see cref="Peaks"/> as people read them.</summary>
    [JsonIgnore]
    public Fact[] Facts =>
        Peaks is { } peaks ? [.. peaks.SelectMany(peak => peak.Facts(namesCurve: peaks.Count > 1))] : [];

    /// <summary>What all points share, for the head of the table.</summary>
    [JsonIgnore]
    public string References
    {
        get
        {
            string flap = FlapHinge is { } hinge ? Invariant($", flap hinged at x/c = {hinge}") : "";
            string reynolds =
                HasLayer && !Varies(row => row.Reynolds) ? Invariant($", Re {Polar[0].Reynolds:0.####e0}") : "";
            return Invariant($"reference chord {Chord:G6}{reynolds}{flap}");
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
        if (HasLayer)
            columns = [.. columns, .. s_layerColumns];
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
        table.Add("alpha", row => $"{(row.TargetCl is null ? row.Alpha : Fixed(row.KnownAlpha, decimals: 3))}");
        if (!HasLayer || Polar.Any(row => row.Mach > 0))
            table.Add("Mach", row => $"{row.Mach}");
        if (Varies(row => row.Reynolds))
            table.Add("Re", row => $"{row.Reynolds:0.####e0}");
        table.Add("flap", row => $"{row.FlapAngle}");
        table.Add("Cl", row => $"{Fixed(row.Cl, decimals: HasLayer ? 4 : 5)}");
        table.Add("±", row => $"{row.ClError:0.0e0}");
        if (HasLayer)
            AddViscousColumns(table);
        else
            AddInviscidColumns(table);
        table.Add("status", row => $"{row.Status.Word()}{(row.Stalled == true ? ", stalled" : "")}");
        return table.Columns;
    }

    /// <summary>Whether a condition differs between the points.</summary>
    public bool Varies(Func<PolarRow, double?> condition) => Polar.DistinctBy(condition).Count() > 1;

    private static void AddInviscidColumns(TextTable<PolarRow> table)
    {
        table.Add("Cm", row => $"{Fixed(row.Cm, decimals: 4)}");
        table.Add("±", row => $"{row.CmError:0.0e0}");
        table.Add("hinge", row => $"{Fixed(row.Hinge, decimals: 5)}");
        table.Add("wave Cd", row => $"{Fixed(row.Cd, decimals: 5)}");
        table.Add("±", row => $"{(row.MachMax > 1 ? row.CdError : null):0.0e0}");
        table.Add("peak Mach", row => $"{Fixed(row.MachMax, decimals: 3)}");
    }

    private static void AddViscousColumns(TextTable<PolarRow> table)
    {
        table.Add("Cd", row => $"{Fixed(row.Cd, decimals: 5)}");
        table.Add("±", row => $"{row.CdError:0.0e0}");
        table.Add("wave Cd", row => $"{Fixed(row.MachMax > 1 ? row.CdWave : null, decimals: 5)}");
        table.Add("Cm", row => $"{Fixed(row.Cm, decimals: 4)}");
        table.Add("hinge", row => $"{Fixed(row.Hinge, decimals: 5)}");
        table.Add("xtr up", row => $"{Fixed(row.TransitionUpper, decimals: 3)}");
        table.Add("xtr low", row => $"{Fixed(row.TransitionLower, decimals: 3)}");
    }

    private static string? FindFault(PolarSummary polar)
    {
        if (polar.Polar.Count == 0)
            return "It has no points.";
        return polar.Polar.All(row => row is { IsSound: true }) ? null : "A point lacks its loads or its error bar.";
    }
}
