using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>A triangle on one side of a thin wall, and the wall's thickness at its middle.</summary>
internal readonly record struct WallPart(Triangle3 Side, double Thickness);
