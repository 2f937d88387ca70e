namespace AdaptiveFem.Formats.Drawings;

/// <summary>The group codes that several kinds of record share, from Autodesk's DXF reference.</summary>
internal static class DxfCodes
{
    public const int Kind = 0;
    public const int Name = 2;
    public const int LineType = 6;
    public const int Layer = 8;
    public const int Variable = 9;

    /// <summary>The x of a record's main point. The codes of y and z are each <see cref="AxisStep"/> higher.</summary>
    public const int Point = 10;
    public const int SecondPoint = 11;
    public const int AxisStep = 10;

    public const int IsInvisible = 60;
    public const int Colour = 62;
    public const int IsOnPaper = 67;
    public const int Flags = 70;

    /// <summary>The normal of the plane that a flat entity is drawn in.</summary>
    public const int Extrusion = 210;
}
