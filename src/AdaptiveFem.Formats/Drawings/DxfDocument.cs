namespace AdaptiveFem.Formats.Drawings;

/// <summary>The sections of a DXF file that bear on its geometry. Names in it ignore case.</summary>
internal sealed class DxfDocument
{
    private static readonly StringComparer s_names = StringComparer.OrdinalIgnoreCase;

    private readonly DxfScanner _file;
    private DxfGroup? _next;

    /// <exception cref="InvalidInputException">The file is no DXF, or is cut short.</exception>
    public DxfDocument(string path)
    {
        _file = DxfScanner.Open(path);
        _next = _file.Next();

        bool hasEntities = false;
        while (NextRecord() is { } record)
        {
            if (record.Kind != "SECTION")
                continue;

            string section = record.Name.ToUpperInvariant();
            hasEntities |= section == "ENTITIES";
            ReadSection(section, record);
        }

        if (!hasEntities)
            throw new InvalidInputException($"{path} has no section ENTITIES. It is cut short, or is no DXF file.");
    }

    public List<DxfRecord> Entities { get; } = [];

    public Dictionary<string, DxfRecord> Blocks { get; } = new(s_names);

    public Dictionary<string, DxfRecord> Layers { get; } = new(s_names);

    public Dictionary<string, DxfRecord> LineTypes { get; } = new(s_names);

    /// <summary>The header's $INSUNITS; 0 where the drawing states no unit.</summary>
    public int UnitCode { get; private set; }

    /// <summary>Puts the vertices that follow a polyline into it.</summary>
    private static void AddEntity(List<DxfRecord> entities, DxfRecord record)
    {
        if (record.Kind == "VERTEX" && entities is [.., { Kind: "POLYLINE" } polyline])
            polyline.Members.Add(record);
        else if (record.Kind != "SEQEND")
            entities.Add(record);
    }

    private void ReadSection(string section, DxfRecord head)
    {
        if (section == "HEADER")
            ReadUnit(head);

        List<DxfRecord> entities = section == "ENTITIES" ? Entities : [];
        while (true)
        {
            var record = NextRecord() ?? throw head.Error("the file ends within the section that starts here.");
            if (record.Kind == "ENDSEC")
                return;

            if (section == "TABLES")
            {
                AddTableEntry(record);
            }
            else if (section == "BLOCKS" && record.Kind == "BLOCK")
            {
                Blocks[record.Name] = record;
                entities = record.Members;
            }
            else if (section is "BLOCKS" or "ENTITIES" && record.Kind != "ENDBLK")
            {
                AddEntity(entities, record);
            }
        }
    }

    private void ReadUnit(DxfRecord header)
    {
        var unit = header.ItemsFrom(DxfCodes.Variable).Find(item => item.Text(DxfCodes.Variable) == "$INSUNITS");
        UnitCode = unit?.Integer(DxfCodes.Flags) ?? 0;
    }

    private void AddTableEntry(DxfRecord record)
    {
        if (record.Kind == "LAYER")
            Layers[record.Name] = record;
        else if (record.Kind == "LTYPE")
            LineTypes[record.Name] = record;
    }

    /// <summary>Null at the end of the file, or at its mark EOF, after which anything may stand.</summary>
    private DxfRecord? NextRecord()
    {
        while (_next is { Code: not DxfCodes.Kind })
            _next = _file.Next();
        if (_next is not { } head || s_names.Equals(head.Text, "EOF"))
            return null;

        var record = new DxfRecord(head, _file);
        for (_next = _file.Next(); _next is { Code: not DxfCodes.Kind } group; _next = _file.Next())
            record.Groups.Add(group);
        return record;
    }
}
