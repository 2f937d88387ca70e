using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>A panel of a blunt edge's base, or a cell of the tail behind it.</summary>
/// <param name="Cell">The cell, or that beside the panel.</param>
/// <param name="Face">The panel's <see cref="Panel.OutOfAir"/>; zero for a cell.</param>
/// <param name="Intake">The mass that it takes in for a unit of mass flux. A panel gives mass out.</param>
/// <param name="Vorticity">Its circulation, counter-clockwise, for a unit of the tail's vortex.</param>
internal readonly record struct DeadAirPart(int Cell, Point2 Face, double Intake, double Vorticity)
{
    /// <summary>The force on it in one direction, in three terms.</summary>
    /// <returns>That of the pressure, that for a unit of mass flux, and that for a unit of the vortex.</returns>
    public (Dual Pressure, Dual PerMassFlux, Dual PerVortex) ForceAlong(Point2 direction, FlowState state)
    {
        var air = state.AirIn(Cell);
        var takenIn = Intake * air.SpeedShare * air.Gradient.Dot(direction);

        // By Kutta and Joukovsky, a counter-clockwise vortex is pushed to the right of the stream.
        var onVortex = Vorticity * air.FluxFactor * air.Gradient.Dot(direction.Left);
        return (Face.Dot(direction) * air.Pressure, takenIn, onVortex);
    }
}
