using AdaptiveFem.Solver.BoundaryLayer;
using AdaptiveFem.Solver.Estimation;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// A grid with the stations of all its layers. The unknowns of the outer flow come first, in the order of
/// <see cref="FlowGrid"/>. Those of the stations follow, one element after another.
/// </summary>
internal sealed class CoupledGrid
{
    /// <summary>For each element, the number of the stations before its own.</summary>
    private readonly int[] _firstStations;

    public CoupledGrid(Mesh mesh, FlowProblem problem)
    {
        Problem = problem;

        // With the same slits at every angle, one flow's unknowns can start the next.
        var section = problem.Section;
        bool carriesEntropy = problem.Shocks == ShockModel.Entropy;
        Outer = new FlowGrid(mesh, section, problem.FreeStream, carriesEntropy, new Point2(1, 0), hasLayer: true);

        var wakes = new WakePath(Outer, section, new Recovery(mesh, Outer.Gradients(IncompressibleFlow.Solve(Outer))));
        var elements = Enumerable.Range(0, Outer.ElementCount);
        Sheets = [.. elements.Select(element => new LayerSheet(Outer, problem, element, wakes))];
        _firstStations = [.. elements.Select(element => Sheets[..element].Sum(sheet => sheet.Course.Count))];
        Links = [.. Sheets.SelectMany(sheet => sheet.Links)];

        InflowsAtNodes = new List<(int Station, double Share)>?[mesh.NodeCount];
        foreach (var (station, link) in Links.Index())
        {
            foreach (var (node, share) in link.Inflows.Where(inflow => inflow.Key != Outer.Anchor))
                (InflowsAtNodes[node] ??= []).Add((station, share));
        }
    }

    public FlowProblem Problem { get; }

    public FlowGrid Outer { get; }

    /// <summary>One for each element.</summary>
    public LayerSheet[] Sheets { get; }

    /// <summary>Those of all sheets.</summary>
    public StationLink[] Links { get; }

    /// <summary>The links' inflows by node; null where there are none. The anchor has no balance of mass.</summary>
    public List<(int Station, double Share)>?[] InflowsAtNodes { get; }

    public int LayerUnknownCount => LayerState.UnknownCount * Links.Length;

    public int UnknownCount => Outer.UnknownCount + LayerUnknownCount;

    public JacobianPattern Pattern => field ??= new JacobianPattern(Outer.Mesh, [.. StationNeighbours()], IsConstant);

    /// <summary>The place of an element's station among those of all elements.</summary>
    public int StationIndex(int element, int station) => _firstStations[element] + station;

    /// <summary>The place of a station's first unknown, and of its first equation.</summary>
    public int UnknownIndex(int element, int station) =>
        Outer.UnknownCount + LayerState.UnknownCount * StationIndex(element, station);

    /// <summary>At Mach 0, the balance of a node that no layer blows into is linear.</summary>
    private bool IsConstant(int row) => Problem.Mach == 0 && row < Outer.Mesh.NodeCount && InflowsAtNodes[row] is null;

    /// <summary>For each station, the nodes and the earlier stations that it is coupled with.</summary>
    private IEnumerable<(int[] Nodes, int[] Stations)> StationNeighbours()
    {
        foreach (var (element, sheet) in Sheets.Index())
        {
            foreach (var (station, link) in sheet.Links.Index())
            {
                var probed = link.Probes.SelectMany(probe => Outer.Mesh.Cell(probe.Cell).ToArray());
                int[] before = station == 0 ? [] : [StationIndex(element, station - 1)];
                int[] upperEdge = station == sheet.Course.WakeStart ? [StationIndex(element, 0)] : [];
                yield return ([.. probed.Union(link.Inflows.Keys)], [.. before, .. upperEdge]);
            }
        }
    }
}
