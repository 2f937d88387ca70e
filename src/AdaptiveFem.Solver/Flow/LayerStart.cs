using AdaptiveFem.Solver.BoundaryLayer;

namespace AdaptiveFem.Solver.Flow;

/// <summary>All of a solved flow with layers that another needs to start from. Nothing changes it.</summary>
/// <param name="Outer">The unknowns of the outer flow.</param>
/// <param name="Layers">One for each element.</param>
internal sealed record LayerStart(double[] Outer, ElementLayer[] Layers);
