using AdaptiveFem.Meshing.Airfoils;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The Kutta-Joukovsky condition, which fixes an element's circulation: the air on both sides reaches the trailing
/// edge at the same speed. Kucwaj (2010), eq. 8, equates the squared speeds. Here they keep their signs, because
/// equal squares also hold for a flow that turns around the edge.
/// </summary>
internal static class KuttaCondition
{
    /// <summary>The speed toward the trailing edge on the upper side, less that on the lower.</summary>
    public static double Residual(Panel[] wall, Point3[] velocities) =>
        Terms(wall).Sum(term => velocities[term.Cell].Dot(term.Direction));

    /// <summary>
    /// Calls <paramref name="add"/> with each unknown, and a part of the residual's derivative by it.
    /// </summary>
    public static void AddDerivatives(Panel[] wall, FlowGrid grid, Action<int, double> add)
    {
        foreach (var (cell, direction) in Terms(wall))
            grid.ChainToUnknowns(cell, direction, add);
    }

    /// <summary>The residual is the sum of two cells' velocities, each taken along a direction.</summary>
    private static (int Cell, Point3 Direction)[] Terms(Panel[] wall)
    {
        // The upper panel points away from the edge and the lower one toward it, so both are reversed.
        var upper = wall[0];
        var lower = wall[^1];
        return [(upper.Cell, -upper.Tangent), (lower.Cell, -lower.Tangent)];
    }

    /// <summary>
    /// The angle in radians between the bisector of the true trailing edge and that of its two panels, along which the
    /// mesh lets the air leave. A spline through close, rounded points can hook within the length of one panel.
    /// </summary>
    public static double MissedTurn(Panel[] wall, Airfoil airfoil)
    {
        double upperTurn = wall[0].Edge.AngleTo(-airfoil.UpperExit);
        double lowerTurn = wall[^1].Edge.AngleTo(airfoil.LowerExit);
        return Math.Abs(upperTurn + lowerTurn) / 2;
    }
}
