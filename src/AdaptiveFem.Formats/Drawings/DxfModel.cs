using AdaptiveFem.Formats.Text;

namespace AdaptiveFem.Formats.Drawings;

/// <summary>The curves of a drawing's model space, with its blocks put in place, and what was left out.</summary>
internal sealed class DxfModel
{
    /// <summary>
    /// Blocks within blocks multiply, so a small file could ask for any number of entities and curves.
    /// </summary>
    private const int MostItems = 2_000_000;

    /// <summary>Deeper nesting is taken for a block that holds itself.</summary>
    private const int MostNesting = 32;

    /// <summary>An entity whose heights differ by more than this share of its extent is not flat.</summary>
    private const double MostTilt = 1e-6;

    private const int ScaleCode = 41;
    private const int TurnCode = 50;
    private const int ColumnCountCode = 70;
    private const int RowCountCode = 71;
    private const int ColumnSpacingCode = 44;
    private const int RowSpacingCode = 45;

    /// <summary>The flags of a block whose entities are in another file.</summary>
    private const int ExternalFlags = 4 | 8;

    /// <summary>The flags of a POLYLINE that is a mesh of faces.</summary>
    private const int FaceMeshFlags = 16 | 64;

    /// <summary>What explains a drawing, and is no part of its shape.</summary>
    private static readonly HashSet<string> s_annotations =
    [
        .. "TEXT MTEXT ATTRIB ATTDEF DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION LEADER MLEADER MULTILEADER".Split(),
        .. "TOLERANCE ACAD_TABLE HATCH SOLID POINT XLINE RAY VIEWPORT IMAGE WIPEOUT OLE2FRAME".Split(),
    ];

    private readonly DxfDocument _document;
    private readonly DxfLayers _layers;
    private readonly OrderedDictionary<string, int> _omitted = [];
    private readonly OrderedDictionary<string, string> _firstWarningOfKind = [];
    private int _items;

    public DxfModel(DxfDocument document, DrawingOptions options)
    {
        _document = document;
        _layers = new DxfLayers(document, options);

        var top = new Context(
            DxfFrame.Identity.Scaled(options.Scale * new Point3(1, 1, 1)),
            DxfLayers.BaseLayer,
            null,
            0
        );
        foreach (var entity in document.Entities.Where(entity => entity.Integer(DxfCodes.IsOnPaper) == 0))
            Add(entity, top);
    }

    /// <summary>Each has the name of its layer.</summary>
    public List<Curve> Curves { get; } = [];

    /// <summary>The layers that have curves, whether those were read or not.</summary>
    public SortedSet<string> LayerNames { get; } = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Warnings => _firstWarningOfKind.Values;

    /// <summary>
    /// What was left out as a matter of course, such as "5 TEXT, 2 in dashed lines"; null for nothing.
    /// </summary>
    public string? Omissions =>
        _omitted.Count == 0 ? null : string.Join(", ", _omitted.Select(kind => Invariant($"{kind.Value} {kind.Key}")));

    private void Add(DxfRecord entity, Context context)
    {
        Count(entity, items: 1);
        string ownLayer = entity.Text(DxfCodes.Layer) ?? "";
        string layer = ownLayer is "" or DxfLayers.BaseLayer ? context.Layer : ownLayer;
        string? lineType = entity.Text(DxfCodes.LineType)?.ToUpperInvariant() switch
        {
            null or "BYLAYER" => null,
            "BYBLOCK" => context.LineType,
            string own => own,
        };

        if (entity.Integer(DxfCodes.IsInvisible) != 0)
            Omit("invisible");
        else if (s_annotations.Contains(entity.Kind))
            Omit(entity.Kind);
        else if (entity.Kind == "INSERT")
            AddBlock(entity, context with { Layer = layer, LineType = lineType, Depth = context.Depth + 1 });
        else
            AddShape(entity, context.Frame, layer, lineType);
    }

    private void AddShape(DxfRecord entity, DxfFrame frame, string layer, string? lineType)
    {
        string name = _layers.NameOf(layer);
        LayerNames.Add(name);
        if (_layers.ReasonToOmit(layer, lineType) is { } reason)
        {
            Omit(reason);
            return;
        }

        bool isFaceMesh = entity.Kind == "POLYLINE" && entity.HasFlag(FaceMeshFlags);
        if (isFaceMesh || !DxfShape.Kinds.Contains(entity.Kind))
        {
            string kind = isFaceMesh ? "mesh of faces" : TextFile.Excerpt(entity.Kind);
            Warn(entity, $"no {kind} is read. If this one is part of the shape, explode it into lines and arcs.");
            return;
        }

        var shape = new DxfShape(entity, frame, name);
        var curves = shape.Curves();
        Count(entity, curves.Count);
        if (shape.IsCollapsed)
        {
            Omit("without extent");
            return;
        }

        Curves.AddRange(curves);
        if (curves.Count > 0 && shape.Bounds.Extent.Z > MostTilt * shape.Bounds.Diagonal)
            Warn(entity, "this entity is not parallel to the xy plane. All such are taken as seen from above.");
        if (shape.IsFitted)
            Warn(
                entity,
                "this SPLINE has only points to fit. Between them it may differ from what the CAD program drew."
            );
    }

    /// <summary>A reference places its block once, or in rows and columns.</summary>
    private void AddBlock(DxfRecord reference, Context context)
    {
        if (_layers.HidesBlocks(context.Layer))
        {
            Omit("on hidden layers");
            return;
        }

        var block = BlockOf(reference, context.Depth);
        var plane = context.Frame.InPlaneOf(reference).MovedTo(reference.Point(DxfCodes.Point));
        var turned = plane.Turned(reference.Number(TurnCode));
        var scales = new Point3(
            reference.Number(ScaleCode, fallback: 1),
            reference.Number(ScaleCode + 1, fallback: 1),
            reference.Number(ScaleCode + 2, fallback: 1)
        );

        foreach (var offset in OffsetsOf(reference))
        {
            Count(reference, items: 1);
            var frame = turned.MovedTo(offset).Scaled(scales).MovedTo(-block.Point(DxfCodes.Point));
            foreach (var member in block.Members)
                Add(member, context with { Frame = frame });
        }
    }

    private static IEnumerable<Point3> OffsetsOf(DxfRecord reference)
    {
        int rows = Math.Max(1, reference.Integer(RowCountCode));
        int columns = Math.Max(1, reference.Integer(ColumnCountCode));
        double rowSpacing = reference.Number(RowSpacingCode);
        double columnSpacing = reference.Number(ColumnSpacingCode);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
                yield return new Point3(column * columnSpacing, row * rowSpacing, 0);
        }
    }

    private DxfRecord BlockOf(DxfRecord reference, int depth)
    {
        string name = TextFile.Excerpt(reference.Name);
        if (!_document.Blocks.TryGetValue(reference.Name, out var block))
            throw reference.Error($"the block '{name}' is not defined.");
        if (depth > MostNesting)
            throw reference.Error(
                Invariant($"the block '{name}' holds itself, or lies over {MostNesting} blocks deep.")
            );
        if (block.HasFlag(ExternalFlags))
            Warn(reference, $"the block '{name}' is in another file, and is not read. Bind it to this drawing.");
        return block;
    }

    private void Count(DxfRecord entity, int items)
    {
        _items += items;
        if (_items > MostItems)
            throw entity.Error(
                Invariant($"the drawing has over {MostItems} entities and curves, with those of its blocks.")
            );
    }

    private void Omit(string reason) => _omitted[reason] = _omitted.GetValueOrDefault(reason) + 1;

    private void Warn(DxfRecord entity, string doubt) => _firstWarningOfKind.TryAdd(doubt, entity.AfterPlace(doubt));

    /// <summary>What an entity takes from the reference of the block that holds it.</summary>
    private readonly record struct Context(DxfFrame Frame, string Layer, string? LineType, int Depth);
}
