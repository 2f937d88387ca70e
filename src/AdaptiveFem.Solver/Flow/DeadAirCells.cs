namespace AdaptiveFem.Solver.Flow;

/// <summary>Lays a <see cref="DeadAirShape"/> over a mesh, which need not follow it.</summary>
internal static class DeadAirCells
{
    /// <summary>
    /// Shares a mass flow among the tail's cells. On a mesh too coarse to show any, one cell takes it.
    /// </summary>
    public static Dictionary<int, double> Sinks(Mesh mesh, DeadAirShape shape, double massFlow, int cellAtBase)
    {
        var closings = new Dictionary<int, double>();
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            if (ClosingIn(mesh, shape, cell) is > 0 and var closing)
                closings.Add(cell, closing);
        }

        if (closings.Count == 0)
            closings.Add(cellAtBase, 1);

        double total = closings.Values.Sum();
        return closings.ToDictionary(closing => closing.Key, closing => massFlow * closing.Value / total);
    }

    /// <summary>
    /// A unit vortex that is spread over the tail. It is a jump of the potential across the tail, which fades along it.
    /// So its velocity is fade * grad step, and its vorticity is grad fade x grad step.
    /// </summary>
    public static IEnumerable<(int Cell, Point3 Velocity, double Vorticity)> Vortex(Mesh mesh, DeadAirShape shape)
    {
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            if (
                shape.Along(mesh.Centre(mesh.Cell(cell)).XY) > 0
                && VortexIn(mesh, shape, cell) is var (velocity, vorticity)
            )
                yield return (cell, velocity, vorticity);
        }
    }

    private static (Point3 Velocity, double Vorticity)? VortexIn(Mesh mesh, DeadAirShape shape, int cell)
    {
        PerCorner<double> steps = default;
        PerCorner<double> fades = default;
        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
        {
            var point = mesh.Points[mesh.Cell(cell)[corner]].XY;
            steps[corner] = shape.StepAt(point);
            fades[corner] = shape.FadeAt(point);
        }

        double meanFade = (fades[0] + fades[1] + fades[2]) / FlowGrid.CornersPerCell;
        if (meanFade == 0 || (steps[0] == steps[1] && steps[0] == steps[2]))
            return null;

        var triangle = new Simplex(mesh, cell);
        var stepGradient = triangle.Gradient(steps);
        return (meanFade * stepGradient, triangle.Measure * triangle.Gradient(fades).XY.Cross(stepGradient.XY));
    }

    /// <summary>By the rule with three inner points, each halfway from the centre to a corner.</summary>
    private static double ClosingIn(Mesh mesh, DeadAirShape shape, int cell)
    {
        var centre = mesh.Centre(mesh.Cell(cell)).XY;
        double sum = 0;
        foreach (int node in mesh.Cell(cell))
            sum += shape.ClosingAt(Point2.Lerp(centre, mesh.Points[node].XY, 0.5));
        return sum * mesh.Measure(cell);
    }
}
