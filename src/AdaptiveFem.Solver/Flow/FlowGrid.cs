using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Linear;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// What a flow's equations need of one mesh, and the order of their unknowns. First comes the disturbance potential
/// at each node, which is the potential less the free stream's. If shocks make entropy, that at each node is next. Then
/// comes each element's circulation, which is the jump of the potential across its slit (Kucwaj 2010, eq. 6). Last
/// are the unknowns of each <see cref="DeadAir"/>.
/// </summary>
internal sealed class FlowGrid
{
    /// <summary>Flows are plane, so their cells are triangles. A side has the number of the corner it faces.</summary>
    public const int CornersPerCell = 3;

    private readonly int[] _neighbours;
    private readonly bool[] _hasVortex;

    /// <param name="mesh">The mesh of the air.</param>
    /// <param name="section">The elements in it.</param>
    /// <param name="freeStream">The free stream's velocity, of length 1.</param>
    /// <param name="carriesEntropy">Whether the entropy is among the unknowns.</param>
    /// <param name="slitDirection">Which way the slits run, which changes no flow; by default downstream.</param>
    /// <param name="hasLayer">Whether boundary layers will be laid over it.</param>
    public FlowGrid(
        Mesh mesh,
        WingSection section,
        Point2 freeStream,
        bool carriesEntropy = false,
        Point2? slitDirection = null,
        bool hasLayer = false
    )
    {
        Mesh = mesh;
        CarriesEntropy = carriesEntropy;
        HasLayer = hasLayer;
        FreeStream = freeStream;
        Cells = Workers.Map(mesh.CellCount, cell => new Simplex(mesh, cell));
        Walls = new Panel[section.Elements.Count][];
        Bases = new Panel[section.Elements.Count][];
        for (int element = 0; element < Walls.Length; element++)
            AddElement(section, element);

        Length = Walls.Max(Wall.Perimeter) / 2;
        MissedTurns = [.. Walls.Zip(section.Elements, KuttaCondition.MissedTurn)];
        FarField = Wall.PanelsOf(mesh, WingSection.FarFieldName);
        Vortices = [.. FindVortices(slitDirection ?? freeStream)];
        FarFieldInflow = InflowOf(freeStream);
        NodeSizes = Workers.Map(mesh.NodeCount, node => Math.Sqrt(Cells[mesh.NodeCells[node][0]].Measure));
        _neighbours = mesh.CellNeighbours;
        _hasVortex = new bool[mesh.CellCount];
        foreach (int cell in Vortices.SelectMany(vortex => vortex.Velocities.Keys))
            _hasVortex[cell] = true;
    }

    public Mesh Mesh { get; }

    /// <summary>The space of the potential, less its jumps across the slits.</summary>
    public Space Space => field ??= Space.Linear(Mesh);

    /// <summary>The free stream's velocity, of length 1.</summary>
    public Point2 FreeStream { get; }

    /// <summary>Each cell's area and shape gradients.</summary>
    public Simplex[] Cells { get; }

    /// <summary>Each element's skin, from the trailing edge over the upper side and back along the lower.</summary>
    public Panel[][] Walls { get; }

    /// <summary>Each element's base, from its lower corner to its upper; empty for a sharp edge.</summary>
    public Panel[][] Bases { get; }

    /// <summary>Whether air passes through the walls, to stand for boundary layers.</summary>
    public bool HasLayer { get; }

    /// <summary>One for each element with a blunt trailing edge. A layer's wake holds the dead air instead.</summary>
    public List<DeadAir> DeadAirs { get; } = [];

    /// <summary>Half the longest perimeter, which is about a chord.</summary>
    public double Length { get; }

    /// <summary>For each element, its <see cref="KuttaCondition.MissedTurn"/>.</summary>
    public double[] MissedTurns { get; }

    /// <summary>The panels of the air's outer boundary, which is a circle or a box.</summary>
    public Panel[] FarField { get; }

    /// <summary>The circulation of each element, and the vortex of each dead air.</summary>
    public Vortex[] Vortices { get; }

    /// <summary>The free stream's mass flow into the domain at each node (Kucwaj 2010, eq. 7 and 14).</summary>
    public double[] FarFieldInflow { get; }

    /// <summary>The mass flow without entropy that enters at each node: from the far field, or out of a base.</summary>
    public double[] CleanInflow => field ??= FindCleanInflow();

    public MeshLaplacian Laplacian => field ??= MeshLaplacian.Of(this);

    /// <summary>Serves the Jacobians of flows with shocks, of which only the latest can be solved with.</summary>
    public FrontalSolver FrontalSolver { get; } = new();

    /// <summary>The pattern of those Jacobians.</summary>
    public JacobianPattern Pattern => field ??= new JacobianPattern(Mesh, stations: []);

    public int ElementCount => Walls.Length;

    /// <summary>Whether the entropy is among the unknowns.</summary>
    public bool CarriesEntropy { get; }

    /// <summary>The unknowns at the nodes. Those that follow them are called the border.</summary>
    public int NodalUnknownCount => CarriesEntropy ? 2 * Mesh.NodeCount : Mesh.NodeCount;

    public int BorderCount => ElementCount + DeadAir.UnknownCount * DeadAirs.Count;

    public int UnknownCount => NodalUnknownCount + BorderCount;

    /// <summary>The root of the area of some cell at each node.</summary>
    public double[] NodeSizes { get; }

    /// <summary>The direction of the incompressible flow at each node, which no shock disturbs.</summary>
    public Point3[] StreamDirections => field ??= IncompressibleFlow.Directions(this);

    /// <summary>The node at which the potential is held, since fluxes fix it only up to a constant.</summary>
    public int Anchor => Walls[0][0].From;

    /// <summary>The panels of all skins.</summary>
    public IEnumerable<Panel> Panels => Walls.SelectMany(wall => wall);

    private HashSet<int> WallNodes =>
        field ??= [.. Walls.Concat(Bases).SelectMany(wall => wall, (_, panel) => panel.From)];

    /// <summary>An element's skin, with its base unless a <see cref="DeadAir"/> bears that.</summary>
    public Panel[] LoadedPanels(int element) => HasLayer ? [.. Walls[element], .. Bases[element]] : Walls[element];

    /// <summary>The cell with the highest speed.</summary>
    public static int FastestCell(Point3[] velocities) =>
        Enumerable.Range(0, velocities.Length).MaxBy(cell => velocities[cell].SquaredLength);

    /// <summary>The place of an element's circulation among the unknowns, and of its Kutta condition's row.</summary>
    public int CirculationIndex(int element) => NodalUnknownCount + element;

    /// <summary>Whether a layer's air enters through a wall at a node.</summary>
    public bool Transpires(int node) => HasLayer && WallNodes.Contains(node);

    /// <summary>The place of a node's entropy among the unknowns, and of its equation.</summary>
    public int EntropyIndex(int node) => Mesh.NodeCount + node;

    /// <summary>The cell beyond a side of a cell. There is none at a wall or at the far field.</summary>
    public bool TryGetNeighbour(int cell, int side, out int neighbour)
    {
        neighbour = _neighbours[CornersPerCell * cell + side];
        return neighbour >= 0;
    }

    /// <summary>The mass flow that a uniform stream of density 1 brings to each node of the far field.</summary>
    public double[] InflowOf(Point2 stream)
    {
        var inflow = new double[Mesh.NodeCount];
        foreach (var panel in FarField)
        {
            inflow[panel.From] -= panel.OutOfAir.Dot(stream) / 2;
            inflow[panel.To] -= panel.OutOfAir.Dot(stream) / 2;
        }

        return inflow;
    }

    /// <summary>The matrix of an integrand that knows its own velocities, with the anchor held.</summary>
    public SparseMatrix MatrixOf(IIntegrand integrand)
    {
        var matrix = new SparseMatrix(Mesh.NodeNeighbours);
        var unused = new double[Mesh.NodeCount];
        new Assembler(Space, integrand).Assemble(new double[Mesh.NodeCount], unused, matrix);
        Assembler.Hold([Anchor], matrix);
        return matrix;
    }

    /// <summary>The potential's gradient in each cell, for the unknowns <paramref name="x"/>.</summary>
    public Point3[] Gradients(double[] x)
    {
        var velocities = GC.AllocateUninitializedArray<Point3>(Cells.Length);
        Workers.Blocks(Cells.Length, (first, end) =>
        {
            Point3 freeStream = FreeStream;
            for (int cell = first; cell < end; cell++)
                velocities[cell] = freeStream + Cells[cell].Gradient(x);
        });
        foreach (var vortex in Vortices)
        {
            foreach (var (cell, unitVelocity) in vortex.Velocities)
                velocities[cell] += x[vortex.Index] * unitVelocity;
        }

        return velocities;
    }

    /// <summary>
    /// The chain rule through <see cref="Gradients"/>. Given a quantity's derivative by one cell's velocity, it calls
    /// <paramref name="add"/> with each unknown that sets that velocity, and the quantity's derivative by it.
    /// </summary>
    public void ChainToUnknowns(int cell, Point3 byVelocity, Action<int, double> add)
    {
        ref readonly var triangle = ref Cells[cell];
        for (int corner = 0; corner < CornersPerCell; corner++)
            add(triangle.Nodes[corner], byVelocity.Dot(triangle.Gradients[corner]));

        if (!_hasVortex[cell])
            return;
        foreach (var vortex in Vortices)
        {
            if (vortex.Velocities.TryGetValue(cell, out var unitVelocity))
                add(vortex.Index, byVelocity.Dot(unitVelocity));
        }
    }

    /// <summary>The same for a quantity that depends on a cell's velocity, and on the entropy at its corners.</summary>
    public void ChainToUnknowns(int cell, in Dual number, Action<int, double> add)
    {
        ChainToUnknowns(cell, number.ByVelocity(), add);
        for (int corner = 0; corner < CornersPerCell; corner++)
        {
            if (number.ByEntropy(corner) != 0)
                add(EntropyIndex(Cells[cell].Nodes[corner]), number.ByEntropy(corner));
        }
    }

    /// <summary>Finds an element's skin, and gives any dead air behind it the next unknowns.</summary>
    private void AddElement(WingSection section, int element)
    {
        var airfoil = section.Elements[element];
        var (skin, basePanels) = Wall.Of(Mesh, section.WallName(element), airfoil);
        Walls[element] = skin;
        Bases[element] = basePanels;
        if (basePanels.Length == 0 || HasLayer)
            return;

        var shape = new DeadAirShape(airfoil);
        DeadAirs.Add(new DeadAir(Mesh, shape, skin, basePanels) { Element = element, FluxIndex = UnknownCount });
    }

    private IEnumerable<Vortex> FindVortices(Point2 slitDirection)
    {
        foreach (var (element, wall) in Walls.Index())
            yield return new Vortex(CirculationIndex(element), Slit.UnitJump(Mesh, wall, slitDirection));
        foreach (var deadAir in DeadAirs)
            yield return new Vortex(deadAir.VortexIndex, deadAir.VortexVelocities);
    }

    private double[] FindCleanInflow()
    {
        double[] inflow = Array.ConvertAll(FarFieldInflow, flow => Math.Max(0, flow));

        // The corners of a base belong to the sides.
        foreach (var panel in Bases.SelectMany(panels => panels.Skip(1)))
            inflow[panel.From] = panel.Length;
        return inflow;
    }
}
