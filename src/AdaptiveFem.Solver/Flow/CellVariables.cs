using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The variables by which a <see cref="Dual"/> of one cell has its slopes: the cell's velocity, the entropy at its
/// corners, and the speed in the cell beyond each side.
/// </summary>
internal static class CellVariables
{
    private const int VelocityX = 0;
    private const int VelocityY = 1;
    private const int FirstEntropy = 2;
    private const int FirstNeighbour = FirstEntropy + FlowGrid.CornersPerCell;

    public static DualVector Velocity(Point3 velocity) =>
        new(Dual.Variable(VelocityX, velocity.X), Dual.Variable(VelocityY, velocity.Y));

    public static Dual Entropy(int corner, double entropy) => Dual.Variable(FirstEntropy + corner, entropy);

    public static Dual SpeedBeyond(int side, double speed) => Dual.Variable(FirstNeighbour + side, speed);

    public static Point3 ByVelocity(this in Dual number) => new(number.Slope(VelocityX), number.Slope(VelocityY), 0);

    public static double ByEntropy(this in Dual number, int corner) => number.Slope(FirstEntropy + corner);

    public static double BySpeedBeyond(this in Dual number, int side) => number.Slope(FirstNeighbour + side);
}
