namespace AdaptiveFem.Solver.Flow;

/// <summary>An unknown jump of the potential, which adds to the velocity of the cells along it.</summary>
/// <param name="Index">Its place among the unknowns.</param>
/// <param name="Velocities">What a unit of it adds to each of those cells.</param>
internal sealed record Vortex(int Index, Dictionary<int, Point3> Velocities);
