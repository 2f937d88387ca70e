using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>A straight line that the triangles of a sheet must follow, or a single point that they must have.</summary>
internal readonly record struct SheetLine(Point3 Start, Point3 End, int Sheet);
