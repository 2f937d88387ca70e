namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>A place on a skin or in a wake at which the layer has its unknowns.</summary>
/// <param name="At">The place.</param>
/// <param name="Arc">The distance along the skin from its upper end, or along the wake from its start.</param>
/// <param name="Gap">The thickness of the dead air behind a blunt base.</param>
internal readonly record struct LayerStation(Point2 At, double Arc, double Gap = 0);
