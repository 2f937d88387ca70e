using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Solver.Adaptation;

/// <summary>Makes the meshes of one adaptive run, and scales up any sizes that would pass the node limit.</summary>
/// <param name="mesher">The geometry.</param>
/// <param name="first">The options of the first mesh.</param>
/// <param name="maxNodes">
/// The limit, which counts the nodes that elements of a higher order have between corners.
/// </param>
/// <param name="order">The order of the elements.</param>
internal sealed class NodeLimitedMesher(IMesher mesher, MeshOptions first, int maxNodes, int order = 1)
{
    /// <summary>
    /// The gradation of adapted meshes by order, where the user gives none. Toward a singularity, the best sizes grow
    /// faster at higher orders. Steeper ones saved under 8% on the cases l-shape, nist-slit and nist-peak.
    /// </summary>
    private static readonly double[] s_gradations = [0.3, 0.6, 0.9];

    /// <summary>
    /// Above order 1, a first mesh whose size is not given is this much coarser. In space that quarters its cells.
    /// </summary>
    private const double FirstCoarseness = 1.6;

    /// <summary>The share of the limit to aim at, since a plan's count of nodes is only a forecast.</summary>
    private const double Aim = 0.99;

    /// <summary>A forecast up to this many times the aim is near enough: it is still under the limit.</summary>
    private const double NearEnough = 1.005;

    /// <summary>
    /// Gradation keeps the count from following the scale exactly, so the scale is found by iteration.
    /// </summary>
    private const int MostRescalings = 24;

    /// <summary>The share by which the count is cut when the mesher first refuses. Each refusal doubles it.</summary>
    private const double FirstCut = 0.03;

    /// <summary>
    /// By then the count has been cut several thousandfold, and the geometry itself needs too many nodes.
    /// </summary>
    private const int MostRefusals = 10;

    /// <summary>The options of the latest mesh.</summary>
    public MeshOptions Options { get; private set; } =
        first with
        {
            MaxNodes = Math.Min(first.GivenMaxNodes ?? int.MaxValue, maxNodes),
        };

    /// <summary>Changes the options for the first mesh alone.</summary>
    public Func<MeshOptions, MeshOptions> ForFirstMesh { get; init; } = options => options;

    /// <summary>Whether the latest mesh's sizes were scaled up to fit, so that no finer mesh can follow.</summary>
    public bool IsAtLimit { get; private set; }

    /// <summary>The first mesh has the user's own sizes, so it is refused rather than scaled.</summary>
    public Mesh GenerateFirst(CancellationToken cancellation)
    {
        var options = order > 1 ? Options with { Coarseness = FirstCoarseness } : Options;
        var mesh = mesher.Generate(ForFirstMesh(options), cancellation);
        if (order < 2 || order > s_gradations.Length)
            return mesh;

        int nodesPerCorner = (int)Math.Pow(order, mesh.Dimension);
        int mostCorners = Math.Min(Options.MaxNodes, maxNodes / nodesPerCorner);
        if (mesh.NodeCount > mostCorners)
        {
            throw new InvalidInputException(
                Invariant($"At order {order} the first mesh has about {(long)nodesPerCorner * mesh.NodeCount} nodes, ")
                    + Invariant($"with those between corners. Raise adapt.max_nodes from {maxNodes}, or mesh.size.")
            );
        }

        Options = Options with
        {
            MaxNodes = mostCorners,
            Gradation = Options.GivenGradation ?? s_gradations[order - 1],
        };
        return mesh;
    }

    /// <summary>
    /// The mesh that follows one of <paramref name="presentNodes"/>; null if no scale fits the limit.
    /// </summary>
    public Mesh? GenerateNext(SizePlan plan, int presentNodes, CancellationToken cancellation)
    {
        plan = FittedByForecast(plan, presentNodes);
        for (int refusals = 0; refusals < MostRefusals; refusals++)
        {
            try
            {
                var resized = Options.Resized(plan.Field);
                var mesh = mesher.Generate(resized, cancellation);
                Options = resized;
                IsAtLimit = plan.Scale > 1;
                return mesh;
            }
            catch (NodeLimitException)
            {
                // The forecast is poor where the nodes are few.
                double cut = FirstCut * Math.Pow(2, refusals);
                plan = plan.WithNodesDividedBy(1 + cut);
            }
        }

        return null;
    }

    private SizePlan FittedByForecast(SizePlan plan, int presentNodes)
    {
        double room = Aim * Options.MaxNodes;
        for (int rescalings = 0; rescalings < MostRescalings; rescalings++)
        {
            double forecast = plan.Growth * presentNodes;
            if (!(forecast > NearEnough * room))
                break;
            plan = plan.WithNodesDividedBy(forecast / room);
        }

        return plan;
    }
}
