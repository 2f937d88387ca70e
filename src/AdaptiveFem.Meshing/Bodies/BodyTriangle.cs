using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>A triangle of one of several bodies.</summary>
/// <param name="Shape">Its corners.</param>
/// <param name="Body">The number of its body.</param>
/// <param name="Piece">Its flat piece, among those of all bodies.</param>
internal readonly record struct BodyTriangle(Triangle3 Shape, int Body, int Piece);
