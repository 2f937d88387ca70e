namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>The corners of a tetrahedron that is planned, in positive order: A is behind the triangle BCD.</summary>
internal readonly record struct TetCorners(int A, int B, int C, int D)
{
    public static TetCorners Of(ReadOnlySpan<int> corners) => new(corners[0], corners[1], corners[2], corners[3]);

    /// <summary>The tetrahedron that joins a triangle to a point behind it.</summary>
    public static TetCorners Joining(int apex, OrientedTriangle triangle) =>
        new(apex, triangle.A, triangle.B, triangle.C);
}
