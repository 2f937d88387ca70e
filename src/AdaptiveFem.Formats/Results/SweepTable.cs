using System.Text.Json.Nodes;
using AdaptiveFem.Formats.Writers;
using static AdaptiveFem.Solver.Quantities.Rounding;

namespace AdaptiveFem.Formats.Results;

/// <summary>One point of a sweep: its input, its value of each varied key, and its result if it has one yet.</summary>
internal sealed record SweepRow(string Input, object[] Values, SweepResult? Result)
{
    public RunStatus Status => Result?.Status ?? RunStatus.Pending;

    /// <summary>Null if the point has no result, or no output of this name.</summary>
    public OutputSummary? Output(string name) => Result?.Last?.Outputs?.GetValueOrDefault(name);

    /// <summary>Null if the point has no result, or its flow no such field.</summary>
    public double? FlowField(string name) => Result?.Find($"flow.{name}");
}

/// <summary>The content of sweep.csv.</summary>
/// <param name="Keys">The keys that are varied.</param>
/// <param name="Rows">The points, in the order of the plan.</param>
internal sealed record SweepTable(string[] Keys, SweepRow[] Rows)
{
    /// <summary>The columns that the first release has after the status.</summary>
    private static readonly (string Name, Func<SweepResult, object?> Value)[] s_firstFigures =
    [
        ("alpha", result => result.Find("flow.alpha")),
        ("mach", result => result.Find("flow.mach")),
        ("cl", result => result.Find("flow.cl")),
        ("cl_error", result => result.Find("flow.cl_error")),
        ("cm", result => result.Find("flow.cm")),
        ("cd", result => result.Find("flow.cd")),
        ("mach_max", result => result.Find("flow.mach_max")),
        ("energy", result => result.Last?.Find("energy")),
        ("estimate", result => result.Last?.Estimate),
        ("error", result => result.Last?.Error),
        ("nodes", result => result.Mesh?.Nodes),
        ("elements", result => result.Mesh?.Elements),
        ("quality_min", result => result.Mesh?.Quality.AlphaMin),
        ("quality_mean", result => result.Mesh?.Quality.AlphaMean),
        ("seconds", result => result.Seconds),
        ("remarks", result => string.Join(" | ", result.Remarks).ReplaceLineEndings(" ")),
    ];

    /// <summary>
    /// The columns after the status. Every sweep has them all, and a new one goes last, so that programs can rely on
    /// their places.
    /// </summary>
    private static readonly (string Name, Func<SweepResult, object?> Value)[] s_figures =
    [
        .. s_firstFigures,
        ("cm_error", result => result.Find("flow.cm_error")),
        ("cd_error", result => result.Find("flow.cd_error")),
        ("unknowns", result => result.Last?.Unknowns),
        ("minimum", result => result.Minimum),
        ("maximum", result => result.Maximum),
    ];

    private static readonly string[] s_flowFields =
    [
        "hinge",
        "reynolds",
        "cd_friction",
        "cd_wave",
        "transition_upper",
        "transition_lower",
        "separation_upper",
        "separation_lower",
        "stalled",
    ];

    /// <summary>Each output that some point has, as the first such point has it.</summary>
    private OrderedDictionary<string, OutputSummary> Outputs => field ??= FindOutputs();

    /// <summary>The last columns: those fields of a flap and of a boundary layer that some point has.</summary>
    private string[] FlowColumns =>
        field ??= Array.FindAll(s_flowFields, name => Rows.Any(row => row.FlowField(name) is not null));

    private string[] Header =>
        field ??= [
            "input",
            .. Keys,
            "status",
            .. s_figures.Select(figure => figure.Name),
            .. Outputs.Keys.SelectMany(OutputSummary.ColumnsFor),
            .. FlowColumns,
        ];

    public void Write(string path) => CsvFile.Write(path, Header, Rows.Select(CellsOf));

    /// <summary>An object for each row, without its empty cells.</summary>
    public JsonArray ToJson() => new([.. Rows.Select(JsonOf)]);

    /// <summary>The table as people read it.</summary>
    public Column[] Columns()
    {
        var table = new TextTable<SweepRow>(Rows);
        table.Add("input", row => $"{row.Input}");
        foreach (var (axis, key) in Keys.Index())
            table.Add(key, row => $"{row.Values[axis]}");
        foreach (string name in Wording.ShownOutputs(Outputs))
        {
            table.Add(name, row => $"{row.Output(name)?.Rounded}");
            table.Add("±", row => $"{row.Output(name)?.Error:0.0e0}");
        }

        table.Add("Cl", row => $"{Fixed(row.Result?.Find("flow.cl"), decimals: 5)}");
        table.Add("energy", row => $"{row.Result?.Last?.Find("energy"):G8}");
        table.Add("estimate", row => $"{row.Result?.Last?.Estimate:0.0e0}");
        if (FlowColumns.Contains("reynolds"))
            table.Add("Cd", row => $"{Fixed(row.FlowField("cd"), decimals: 5)}");
        table.Add("Cm", row => $"{Fixed(row.Result?.Find("flow.cm"), decimals: 4)}");
        table.Add("hinge", row => $"{Fixed(row.FlowField("hinge"), decimals: 5)}");
        table.Add("nodes", row => $"{row.Result?.Mesh?.Nodes}");
        if (Rows.Any(row => row.Result?.Last is { } last && last.Unknowns != last.Nodes))
            table.Add("unknowns", row => $"{row.Result?.Last?.Unknowns}");
        table.Add("status", row => $"{row.Status.Word()}");
        return table.Columns;
    }

    /// <summary>The cells of a row from its status on, as the first release wrote them.</summary>
    public static IEnumerable<object?> FirstReleaseCells(SweepResult result) =>
        [result.Status.Word(), .. s_firstFigures.Select(figure => figure.Value(result))];

    /// <summary>JSON has no number for an infinity, so that becomes text.</summary>
    private static JsonNode JsonOfCell(object cell) =>
        cell switch
        {
            double number when double.IsFinite(number) => number,
            int count => count,
            _ => Invariant($"{cell}"),
        };

    private OrderedDictionary<string, OutputSummary> FindOutputs()
    {
        var found = new OrderedDictionary<string, OutputSummary>();
        foreach (var row in Rows)
        {
            if (row.Result?.Last?.Outputs is not { } outputs)
                continue;
            foreach (var (name, output) in outputs)
                found.TryAdd(name, output);
        }

        return found;
    }

    private IEnumerable<object?> CellsOf(SweepRow row)
    {
        var figures = s_figures.Select(figure => row.Result is null ? null : figure.Value(row.Result));
        var outputs = Outputs.Keys.SelectMany(name => OutputSummary.CellsOf(row.Output(name)));
        var ofFlow = FlowColumns.Select(name => (object?)row.FlowField(name));
        return [row.Input, .. row.Values, row.Status.Word(), .. figures, .. outputs, .. ofFlow];
    }

    private JsonObject JsonOf(SweepRow row)
    {
        var json = new JsonObject();
        foreach (var (name, cell) in Header.Zip(CellsOf(row)))
        {
            if (cell is not (null or ""))
                json.Add(name, JsonOfCell(cell));
        }

        return json;
    }
}
