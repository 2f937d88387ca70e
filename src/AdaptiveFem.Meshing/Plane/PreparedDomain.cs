using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Plane;

/// <summary>What a plane mesher knows of its domain before any size is asked for. It has been found valid.</summary>
internal sealed class PreparedDomain
{
    /// <summary>A round finds one crossing between two chords, and a line can cross a bend twice.</summary>
    private const int MostCrossingRounds = 8;

    private PreparedDomain(PlaneDomain domain, WeldRule rule, bool mayCross, StageWatch watch)
    {
        (Network, var chords) = Connect(domain, rule, mayCross, watch);
        var graph = CoarseGraph(watch);
        var (coarse, labels) = graph.Triangulate();

        var lostLoops = new List<string>();
        bool lostEdges = labels.Nesting?.Covered.RemoveHiddenEdges(lostLoops) ?? false;
        if (lostEdges)
        {
            chords = new NetworkChords(Network.Edges);
            graph = CoarseGraph(watch);
            (coarse, labels) = graph.Triangulate();
        }

        Gaps = new CurveGaps(chords);
        Coarse = coarse;
        Zones = labels.Zones;
        ZonesAtEdges = EdgeZones.Of(graph, coarse, Zones);

        var cracks = domain.IsExact ? [] : CrackSearch.Warnings(Network, chords, ZonesAtEdges, watch);
        Warnings = [.. cracks, .. lostLoops, .. labels.Warnings];
        string?[] notes = [.. domain.Notes, NoteOn(Network.Welds), OutlineChecks.UnnameDividers(Network, ZonesAtEdges)];
        Notes = [.. notes.OfType<string>()];
    }

    public CurveNetwork Network { get; }

    public CurveGaps Gaps { get; }

    /// <summary>The triangulation of the curves' stations.</summary>
    public Triangulation Coarse { get; }

    public Zone[] Zones { get; }

    /// <summary>The zones beside each edge of the network.</summary>
    public EdgeZones[] ZonesAtEdges { get; }

    /// <summary>What is doubtful about the domain.</summary>
    public string[] Warnings { get; }

    /// <summary>How the domain was read.</summary>
    public string[] Notes { get; }

    /// <summary>
    /// Curves that overshoot each other by a hair were meant to meet. So they are taken to cross only where no welding
    /// gives a valid domain.
    /// </summary>
    /// <exception cref="InvalidInputException">Curves cross that may not, or enclose nothing.</exception>
    public static PreparedDomain Of(PlaneDomain domain, StageWatch watch)
    {
        if (domain.IsExact)
            return new PreparedDomain(domain, WeldRule.None, mayCross: false, watch);
        return IfValid(() => Welded(domain, mayCross: false, watch)) ?? Welded(domain, mayCross: true, watch);
    }

    /// <summary>
    /// Welds between strokes. Where that loses a region or gives no valid domain, the curves are taken as they are.
    /// Only if those are not valid either, because they overshoot, is everything welded that lies within a hair.
    /// </summary>
    private static PreparedDomain Welded(PlaneDomain domain, bool mayCross, StageWatch watch)
    {
        PreparedDomain? Under(WeldRule rule) => IfValid(() => new PreparedDomain(domain, rule, mayCross, watch));

        PreparedDomain welded;
        try
        {
            welded = new PreparedDomain(domain, WeldRule.BetweenStrokes, mayCross, watch);
        }
        catch (InvalidInputException)
        {
            var valid = Under(WeldRule.None) ?? Under(WeldRule.Everywhere);
            if (valid is null)
                throw;
            return valid;
        }

        if (welded.Network.Welds.Count == 0 || welded.HasAllRegions())
            return welded;

        var asGiven = Under(WeldRule.None);
        return asGiven is not null && asGiven.HasAllRegions() ? asGiven : welded;
    }

    private static PreparedDomain? IfValid(Func<PreparedDomain> prepare)
    {
        try
        {
            return prepare();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>The network of the curves, with a vertex wherever they cross.</summary>
    private static (CurveNetwork Network, NetworkChords Chords) Connect(
        PlaneDomain domain,
        WeldRule rule,
        bool mayCross,
        StageWatch watch
    )
    {
        var crossings = new List<Point2>();
        for (int round = 0; ; round++)
        {
            var network = new CurveNetwork(domain, crossings, rule, watch);
            OutlineChecks.RequireClosed(network);

            var chords = new NetworkChords(network.Edges);
            var found = CurveCrossings.Find(chords, domain, areAllowed: mayCross && round < MostCrossingRounds, watch);
            if (found.Count == 0)
                return (network, chords);
            crossings.AddRange(found);
        }
    }

    private static string? NoteOn(List<NearMiss> welds)
    {
        if (welds.Count == 0)
            return null;

        var widest = welds.MaxBy(weld => weld.Gap);
        return Invariant(
            $"Curves that miss each other by a hair were welded; the most is {widest.Gap:G2}, at {widest.At}."
        );
    }

    private SegmentGraph CoarseGraph(StageWatch watch) =>
        new(Network, [.. Network.Edges.Select(edge => edge.Curve.Stations.ToList())], watch);

    /// <summary>Whether every region that a loop names has some area.</summary>
    private bool HasAllRegions()
    {
        var named = Network.Domain.Loops.Select(loop => loop.Region).OfType<string>();
        return !named.Except(Zones.Select(zone => zone.Region)).Any();
    }
}
