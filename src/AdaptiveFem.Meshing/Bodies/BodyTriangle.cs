using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>A triangle of one of several bodies.</summary>
/// <param name="A">Its first corner.</param>
/// <param name="B">Its second corner.</param>
/// <param name="C">Its third corner.</param>
/// <param name="Body">The number of its body.</param>
/// <param name="Piece">Its flat piece, among those of all bodies.</param>
internal readonly record struct BodyTriangle(Point3 A, Point3 B, Point3 C, int Body, int Piece)
{
    public Box Bounds => Box.Around(A, B, C);

    /// <summary>It is twice as long as the triangle is large.</summary>
    public Point3 Normal => (B - A).Cross(C - A);

    public Point3[] Corners => [A, B, C];
}
