using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Meshes;

/// <summary>
/// Finds the cell around a point, or the nearest cell where the point lies outside. It walks from a given cell, always
/// across the side that the point lies furthest beyond. If the boundary stops the walk, a tree of all cells decides.
/// </summary>
internal sealed class MeshLocator(Mesh mesh)
{
    /// <summary>After this many steps the tree takes over: the point is far away, or the walk is circling.</summary>
    private const int LongestWalk = 200;

    /// <summary>A weight this little below zero counts as inside, so that a point on a side is in both cells.</summary>
    private const double WeightTolerance = 1e-9;

    private const int NoExit = -1;

    private readonly int[] _neighbours = mesh.CellNeighbours;

    /// <summary>The point's barycentric weights in its cell. They are not negative, and sum to 1.</summary>
    /// <param name="point">The point.</param>
    /// <param name="cell">The cell to start from, and afterwards the point's cell.</param>
    /// <exception cref="InvalidInputException">The point is not finite.</exception>
    public PerCorner<double> Locate(Point3 point, ref int cell)
    {
        for (int step = 0; step < LongestWalk; step++)
        {
            var weights = Weights(cell, point);
            double leastWeight = 0;
            for (int corner = 0; corner < mesh.CornersPerCell; corner++)
                leastWeight = Math.Min(leastWeight, weights[corner]);
            if (leastWeight >= -WeightTolerance)
                return leastWeight < 0 ? Clamped(weights) : weights;

            int exit = ExitCorner(cell, weights);
            if (exit == NoExit)
                break;
            cell = NeighbourOpposite(cell, exit);
        }

        cell = NearestCell(point);
        return Clamped(Weights(cell, point));
    }

    /// <summary>Nodal values interpolated at a point. <paramref name="cell"/> is as in <see cref="Locate"/>.</summary>
    public double Interpolate(double[] values, Point3 point, ref int cell)
    {
        var weights = Locate(point, ref cell);
        var nodes = mesh.Cell(cell);
        double sum = 0;
        for (int corner = 0; corner < nodes.Length; corner++)
            sum += weights[corner] * values[nodes[corner]];
        return sum;
    }

    /// <summary>Nodal values carried over to the nodes of another mesh.</summary>
    public double[] Transfer(double[] values, Mesh target)
    {
        var transferred = new double[target.NodeCount];
        Workers.Blocks(target.NodeCount, (start, end) =>
        {
            // Successive nodes lie close together, so each walk starts where the last one ended.
            int cell = 0;
            for (int node = start; node < end; node++)
                transferred[node] = Interpolate(values, target.Points[node], ref cell);
        });
        return transferred;
    }

    /// <summary>The weights of a nearby point within the cell: negative ones become 0, and the sum 1 again.</summary>
    public static PerCorner<double> Clamped(PerCorner<double> weights)
    {
        double sum = 0;
        for (int corner = 0; corner < PerCorner<double>.Capacity; corner++)
        {
            weights[corner] = Math.Max(0, weights[corner]);
            sum += weights[corner];
        }

        for (int corner = 0; corner < PerCorner<double>.Capacity; corner++)
            weights[corner] /= sum;
        return weights;
    }

    private PerCorner<double> Weights(int cell, Point3 point) => new Simplex(mesh, cell).Weights(mesh.Points, point);

    /// <summary>The corner of most negative weight that has a cell opposite it, or <see cref="NoExit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ExitCorner(int cell, in PerCorner<double> weights)
    {
        int exit = NoExit;
        double exitWeight = -WeightTolerance;
        for (int corner = 0; corner < mesh.CornersPerCell; corner++)
        {
            if (weights[corner] < exitWeight && Mesh.IsCell(NeighbourOpposite(cell, corner)))
            {
                exit = corner;
                exitWeight = weights[corner];
            }
        }

        return exit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NeighbourOpposite(int cell, int corner) => _neighbours[mesh.CornerIndex(cell, corner)];

    private int NearestCell(Point3 point)
    {
        int nearest = mesh.CellTree.Nearest(point, cell => DistanceToCell(point, cell)).Item;
        if (nearest != BoxTree.NoItem)
            return nearest;

        throw new InvalidInputException(
            $"The point {mesh.Place(point)} is not finite, or too far from the mesh to have a nearest cell."
        );
    }

    /// <summary>The distance to where the clamped weights lead: 0 inside, and an upper bound outside.</summary>
    private double DistanceToCell(Point3 point, int cell)
    {
        var weights = Clamped(Weights(cell, point));
        var nodes = mesh.Cell(cell);
        Point3 offset = default;
        for (int corner = 0; corner < nodes.Length; corner++)
            offset += weights[corner] * (mesh.Points[nodes[corner]] - point);
        return offset.Length;
    }
}
