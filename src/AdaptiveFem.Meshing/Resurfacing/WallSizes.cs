using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// Holds sizes down at thin walls, so that the cells in them are not flat, as far as the nodes allow.
/// </summary>
internal sealed class WallSizes
{
    /// <summary>One layer of cells so many times as wide as high has dihedral angles from about 20 degrees.</summary>
    public const double SizePerThickness = 2.5;

    /// <summary>The walls get this share of the limit on nodes, since the rest of the solid needs some too.</summary>
    private const double ShareOfNodes = 0.5;

    /// <summary>
    /// The limit where the user gave none: a foil would otherwise take the ten million of the default.
    /// </summary>
    private const int DefaultNodeLimit = 400_000;

    /// <summary>Nodes in the square of one size, on a surface.</summary>
    private const double NodesPerSquare = 1.2;

    /// <summary>The least size is raised by this factor until the nodes fit.</summary>
    private const double FloorStep = 1.05;

    public WallSizes(List<WallPart> parts, SizeField asked, MeshOptions options)
    {
        Field = asked;
        if (parts.Count == 0)
            return;

        var thinnest = parts.MinBy(part => part.Thickness);
        double wanted = SizePerThickness * thinnest.Thickness;
        double budget = ShareOfNodes * (options.GivenMaxNodes ?? DefaultNodeLimit);
        double floor = wanted;
        while (NodesOn(parts, floor) > budget)
            floor *= FloorStep;

        var limit = new WallLimit(parts, thickness => SizeFor(thickness, floor), options.Gradation);
        Field = SizeField.From(point => limit.Limit(point, asked.At(point)));
        if (floor > wanted)
        {
            Warning =
                Invariant($"The wall at {thinnest.Side.Centre} is {thinnest.Thickness:G2} thick. ")
                + Invariant($"Following such walls takes about {NodesOn(parts, wanted):G2} nodes, ")
                + Invariant($"so sizes there stop at {floor:G2}. A larger max_nodes gives rounder cells.");
        }
    }

    public SizeField Field { get; }

    /// <summary>Null unless the nodes are too few.</summary>
    public string? Warning { get; }

    private static double SizeFor(double thickness, double floor) => Math.Max(floor, SizePerThickness * thickness);

    private static double NodesOn(List<WallPart> parts, double floor) =>
        NodesPerSquare * parts.Sum(part => part.Side.Area / Math.Pow(SizeFor(part.Thickness, floor), 2));
}
