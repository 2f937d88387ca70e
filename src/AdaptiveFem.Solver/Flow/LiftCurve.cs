namespace AdaptiveFem.Solver.Flow;

/// <summary>How the lift from the pressure on the skins changes with the angle of attack.</summary>
internal static class LiftCurve
{
    /// <summary>The slope per degree, from one solve with the flow's Jacobian.</summary>
    public static double Slope(DiscreteFlow flow, double chord)
    {
        // For the whole potential, a turn of the stream changes nothing but the flux through the far field.
        var grid = flow.Grid;
        var upward = grid.FreeStream.Left;
        var changes = grid.Gradients(flow.Response(grid.InflowOf(upward)));

        double slope = 0;
        foreach (var panel in grid.Panels)
        {
            // By Bernoulli's equation, the pressure falls by the mass flux times the rise in speed.
            double speed = panel.SpeedAlong(flow.Gradients);
            double speedChange = (changes[panel.Cell] - grid.FreeStream).Dot(panel.Tangent);
            double cpChange = -2 * flow.Gas.Density(speed * speed).Value * speed * speedChange;

            // The direction of the lift turns as well.
            slope += (cpChange * upward - flow.Gas.Cp(speed * speed) * grid.FreeStream).Dot(panel.OutOfAir);
        }

        return double.DegreesToRadians(slope / chord);
    }
}
