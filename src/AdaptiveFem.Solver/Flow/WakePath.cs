using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Lays a wake along the streamline that leaves a trailing edge in incompressible flow without a layer. A wake carries
/// no load, so a small error in its path does next to nothing, and the mesh need not follow it.
/// </summary>
/// <param name="grid">The grid.</param>
/// <param name="section">The section in it.</param>
/// <param name="velocities">Those of that flow.</param>
internal sealed class WakePath(FlowGrid grid, WingSection section, Recovery velocities)
{
    /// <summary>
    /// Wakes run this far beyond the section, over its extent. The pressure has all but recovered there.
    /// </summary>
    private const double Reach = 1;

    /// <summary>The mesh does not follow the wake, so shorter steps would pick up the noise of single cells.</summary>
    private const double CellsPerStep = 2;

    /// <summary>Each step is at most this many times as long as the last, or as short.</summary>
    private const double MostStepRatio = 1.25;

    /// <summary>Bounds a wake that is caught in a corner. A usual one takes 30 to 100.</summary>
    private const int MostSteps = 2000;

    private readonly MeshPieces _mesh = new(grid);

    /// <summary>The points between the wake's stations, from the trailing edge on.</summary>
    /// <exception cref="ComputationException">There is no room for a wake.</exception>
    public List<Point2> Trace(int element, DeadAirShape tail)
    {
        var wall = grid.Walls[element];
        double step = (wall[0].Length + wall[^1].Length) / 2;
        double end =
            (section.Bounds.Centre.XY - tail.Start).Dot(grid.FreeStream) + (0.5 + Reach) * section.Bounds.Diagonal;

        // Right behind a base, the flow without a layer has no direction to speak of.
        double straightLength = tail.Length + step / 2;
        List<Point2> points = [tail.Start];
        while (points.Count < MostSteps && (points[^1] - tail.Start).Dot(grid.FreeStream) < end)
        {
            bool isStraight = (points[^1] - tail.Start).Length < straightLength;
            var direction = isStraight ? tail.Direction : MidpointDirection(points[^1], step);
            var next = points[^1] + step * direction;
            if (_mesh.Find(next) is not var (cell, _))
                break;

            points.Add(next);
            step = Math.Clamp(CellsPerStep * ExtentOf(cell, direction), step / MostStepRatio, step * MostStepRatio);
        }

        if (points.Count < 3)
            throw new ComputationException($"There is no room for a wake behind the trailing edge at {tail.Start}.");
        return points;
    }

    private Point2 MidpointDirection(Point2 point, double step) => DirectionAt(point + step / 2 * DirectionAt(point));

    private Point2 DirectionAt(Point2 point)
    {
        var velocity = _mesh.Find(point) is var (cell, weights) ? velocities.At(cell, weights).XY : default;
        return velocity.Length > 0 ? velocity.Unit : grid.FreeStream;
    }

    private double ExtentOf(int cell, Point2 direction)
    {
        double[] along = [.. grid.Mesh.Cell(cell).ToArray().Select(node => grid.Mesh.Points[node].Dot(direction))];
        return along.Max() - along.Min();
    }
}
