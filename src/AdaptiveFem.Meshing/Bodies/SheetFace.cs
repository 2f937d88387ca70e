using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>A part of a sheet that no line divides, so that all of it lies alike to every body.</summary>
/// <param name="Sheet">The sheet.</param>
/// <param name="Triangles">The three points of each, counter-clockwise about the sheet's normal.</param>
/// <param name="Sample">A point well inside it.</param>
internal sealed record SheetFace(int Sheet, int[][] Triangles, Point3 Sample);
