using AdaptiveFem.Meshing.Plane;

namespace AdaptiveFem.Formats.Drawings;

/// <summary>Reads a plane domain from a DXF drawing, text or binary, of R12 or later.</summary>
public static class DxfFile
{
    /// <summary>
    /// The default tolerance as a share of the diagonal. It covers four decimals on a part of one unit.
    /// </summary>
    private const double DefaultTolerance = 1e-4;

    /// <summary>The units of $INSUNITS, from 1.</summary>
    private static readonly string[] s_units = ["inches", "feet", "miles", "millimetres", "centimetres", "metres"];

    /// <summary>
    /// Reads the lines, arcs, circles, ellipses, polylines and splines of the model, with those of its blocks. Nesting
    /// tells material from holes, and layers become boundary names. Text, dimensions, hatching, dashed lines and hidden
    /// layers are left out.
    /// </summary>
    /// <param name="path">The .dxf file.</param>
    /// <param name="options">Which layers to read, and how.</param>
    /// <param name="warnings">Receives what is doubtful about the drawing.</param>
    /// <exception cref="InvalidInputException">The file cannot be read, or has no curves on the layers.</exception>
    public static PlaneDomain Read(string path, DrawingOptions? options = null, ICollection<string>? warnings = null)
    {
        options ??= new DrawingOptions();
        if (!(options.Scale > 0) || options.Tolerance is not (null or >= 0))
            throw new InvalidInputException("A drawing's scale must be positive, and its tolerance not negative.");

        var document = new DxfDocument(path);
        var model = new DxfModel(document, options);
        RequireCurves(model, options, path);
        foreach (string warning in model.Warnings)
            warnings?.Add(warning);

        var bounds = Box.Around(Curve.Trace(model.Curves));
        bounds.RequireWorkableScale();
        double tolerance = options.Tolerance ?? DefaultTolerance * bounds.Diagonal;
        var joined = new LooseEnds(ShortLayersFirst(model.Curves), tolerance);

        var domain = new PlaneDomain
        {
            AdviceOnCrossing = "Trim them, choose drawing.layers, or list a layer of inner lines in drawing.curves.",
        };
        foreach (var curve in joined.Curves)
        {
            bool isInner = options.Curves.Contains(curve.Name, StringComparer.OrdinalIgnoreCase);
            (isInner ? domain.InnerCurves : domain.Outlines).Add(curve);
        }

        if (domain.Outlines.Count == 0)
            throw new InvalidInputException(
                $"{path} has no outline that is longer than the tolerance, on a layer outside drawing.curves."
            );

        string?[] notes =
        [
            NoteOnUnit(document, options),
            NoteOnOmissions(model, joined),
            NoteOnGaps(joined, tolerance),
        ];
        domain.Notes.AddRange(notes.OfType<string>());
        return domain;
    }

    private static void RequireCurves(DxfModel model, DrawingOptions options, string path)
    {
        foreach (string layer in options.Curves.Concat(options.Layers ?? []))
        {
            if (!model.LayerNames.Contains(layer))
                throw new InvalidInputException(Names.Unknown(layer, model.LayerNames, "layer"));
        }

        if (model.Curves.Count > 0)
            return;

        string omitted = model.Omissions is { } omissions ? $" Left out were {omissions}." : "";
        string doubts = string.Concat(model.Warnings.Select(warning => $" {warning}"));
        throw new InvalidInputException($"{path} has no curves to read.{omitted}{doubts}");
    }

    /// <summary>A part of an outline is named by drawing over it, so of doubled curves the rarer layer wins.</summary>
    private static Curve[] ShortLayersFirst(List<Curve> curves)
    {
        var layers = curves.GroupBy(curve => curve.Name);
        return [.. layers.OrderBy(layer => layer.Sum(curve => curve.TracedLength())).SelectMany(layer => layer)];
    }

    private static string? NoteOnUnit(DxfDocument document, DrawingOptions options)
    {
        if (options.Scale != 1 || s_units.ElementAtOrDefault(document.UnitCode - 1) is not { } unit)
            return null;
        return $"The drawing says that it is in {unit}. Its numbers are used as they are; drawing.scale converts them.";
    }

    private static string? NoteOnOmissions(DxfModel model, LooseEnds joined)
    {
        string? doubles = joined.Doubles is [var first, ..]
            ? Invariant($"{joined.Doubles.Count} doubled, as at {first}")
            : null;
        string omissions = string.Join(", ", new[] { model.Omissions, doubles }.OfType<string>());
        return omissions.Length == 0 ? null : $"Entities that were left out of the drawing: {omissions}.";
    }

    private static string? NoteOnGaps(LooseEnds joined, double tolerance)
    {
        if (joined.Gaps.Count == 0)
            return null;

        var widest = joined.Gaps.MaxBy(gap => gap.Gap);
        return Invariant($"Gaps within the tolerance of {tolerance:G2} were closed: {joined.Gaps.Count}, ")
            + Invariant($"the widest {widest.Gap:G2} at {widest.At}.");
    }
}
