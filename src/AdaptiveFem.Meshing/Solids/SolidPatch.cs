namespace AdaptiveFem.Meshing.Solids;

/// <summary>What the triangles of a part of a solid's surface have in common.</summary>
/// <param name="Name">The boundary name.</param>
/// <param name="Behind">The region behind them.</param>
/// <param name="InFront">The region that they face, or <see cref="Outside"/>.</param>
internal readonly record struct SolidPatch(string Name, int Behind = 0, int InFront = SolidPatch.Outside)
{
    public const int Outside = -1;

    /// <summary>Parts a patch from others of its name, where a rule will rename it on the mesh.</summary>
    public int Selection { get; init; }

    /// <summary>Whether the solid lies on both sides.</summary>
    public bool IsInner => InFront != Outside;
}
