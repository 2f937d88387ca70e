using System.Numerics;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Sizing;

/// <summary>A place in a domain, and the number of nodes that it stands for.</summary>
internal readonly record struct NodeSample(Point3 At, double Nodes);

/// <summary>
/// Halves space again and again, into parts that will hold about equally many nodes. Fronts fill the parts side by
/// side. Their number follows from the nodes alone, so the mesh is the same at any thread count.
/// </summary>
internal sealed class SpacePartition
{
    /// <summary>With fewer nodes, the seam between two parts costs about what the second thread gains.</summary>
    public const int LeastNodes = 20_000;

    /// <summary>So many samples halve a smooth density to within a few percent.</summary>
    public const int SampleCount = 2048;

    /// <summary>Leaves each part some dozens of samples.</summary>
    private const int MostParts = 64;

    /// <summary>A binary tree from index 1, in which the children of i are 2i and 2i + 1.</summary>
    private readonly (int Axis, double Position)[] _cuts;

    /// <param name="samples">Spread over the domain.</param>
    /// <param name="nodes">How many nodes the domain will have, at least <see cref="LeastNodes"/>.</param>
    /// <param name="dimension">2 or 3.</param>
    public SpacePartition(NodeSample[] samples, double nodes, int dimension)
    {
        // Seams are made in series. With parts in proportion to the nodes across the domain, their share still falls.
        double parts = 2 * Math.Pow(nodes / LeastNodes, 1.0 / dimension);
        Count = 1 << BitOperations.Log2((uint)Math.Min(parts, MostParts));
        _cuts = new (int, double)[Count];
        Halve(samples, cut: 1);
    }

    public int Count { get; }

    /// <summary>Parts with near numbers are near in space.</summary>
    public int PartOf(Point3 point)
    {
        int cut = 1;
        while (cut < Count)
            cut = 2 * cut + (point[_cuts[cut].Axis] < _cuts[cut].Position ? 0 : 1);
        return cut - Count;
    }

    /// <summary>Cuts across the longest side of the samples' box, where half their nodes lie on either side.</summary>
    private void Halve(NodeSample[] samples, int cut)
    {
        if (cut >= Count || samples.Length == 0)
            return;

        int axis = SpacePredicates.LongestAxis(Box.Around(Array.ConvertAll(samples, sample => sample.At)).Extent);
        NodeSample[] sorted = [.. samples.OrderBy(sample => sample.At[axis])];
        double nodesLeft = sorted.Sum(sample => sample.Nodes) / 2;
        int middle = 0;
        while (middle < sorted.Length - 1 && nodesLeft > sorted[middle].Nodes)
            nodesLeft -= sorted[middle++].Nodes;

        _cuts[cut] = (axis, sorted[middle].At[axis]);
        Halve(sorted[..middle], 2 * cut);
        Halve(sorted[middle..], 2 * cut + 1);
    }
}
