namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>A triangle of an <see cref="EditableSurface"/>: three points, counter-clockwise, and its patch.</summary>
internal readonly record struct MeshTriangle(int A, int B, int C, int Patch)
{
    public bool Has(int point) => A == point || B == point || C == point;

    /// <summary>The same triangle, with one of its corners first.</summary>
    public MeshTriangle From(int corner)
    {
        if (corner == A)
            return this;
        return corner == B ? new(B, C, A, Patch) : new(C, A, B, Patch);
    }

    /// <summary>The corner that is neither of two others.</summary>
    public int Opposite(int first, int second) => A + B + C - first - second;
}
