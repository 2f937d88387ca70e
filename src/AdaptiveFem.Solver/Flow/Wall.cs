using AdaptiveFem.Meshing.Airfoils;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Finds the boundaries of the air in a mesh, as panels: the wall of each airfoil, and the far field. Throughout this
/// folder an "element" is one airfoil of a wing section, such as its flap. A triangle is called a cell.
/// </summary>
internal static class Wall
{
    /// <summary>An airfoil's panels from <see cref="Around"/>, parted into its skin and any base.</summary>
    public static (Panel[] Skin, Panel[] Base) Of(Mesh mesh, string boundary, Airfoil airfoil)
    {
        var loop = Around(mesh, boundary, airfoil.UpperCorner);
        if (!airfoil.IsBlunt)
            return (loop, []);

        double ToLowerCorner(int count) => (mesh.Points[loop[count - 1].To].XY - airfoil.LowerCorner).Length;
        int skinCount = Enumerable.Range(1, loop.Length).MinBy(ToLowerCorner);
        return (loop[..skinCount], loop[skinCount..]);
    }

    /// <summary>
    /// One airfoil's panels, counter-clockwise: from the trailing edge over the upper side and back along the lower.
    /// </summary>
    /// <param name="mesh">The mesh of the air.</param>
    /// <param name="boundary">The name of the airfoil's boundary in the mesh.</param>
    /// <param name="trailingEdge">The first panel starts at the node that is nearest to this point.</param>
    /// <exception cref="InvalidInputException">The boundary is missing, or is not one closed loop.</exception>
    public static Panel[] Around(Mesh mesh, string boundary, Point2 trailingEdge)
    {
        var panels = PanelsOf(mesh, boundary);
        var unvisitedByStart = new Dictionary<int, Panel>();
        foreach (var panel in panels)
            unvisitedByStart[panel.From] = panel;

        int firstNode = panels.MinBy(panel => (mesh.Points[panel.From].XY - trailingEdge).Length).From;
        int node = firstNode;
        var loop = new Panel[panels.Length];
        for (int i = 0; i < loop.Length; i++)
        {
            // No panel leads on where a chain ends, or where a loop closes before it has taken in all panels.
            if (!unvisitedByStart.TryGetValue(node, out var panel))
                throw NotOneLoop(mesh, boundary, node);

            unvisitedByStart.Remove(node);
            loop[i] = panel;
            node = panel.To;
        }

        if (node != firstNode)
            throw NotOneLoop(mesh, boundary, node);
        return loop;
    }

    /// <summary>A panel for each facet of a named boundary, in the order of the facets.</summary>
    /// <exception cref="InvalidInputException">The mesh has no such boundary.</exception>
    public static Panel[] PanelsOf(Mesh mesh, string boundary)
    {
        var panels = new List<Panel>();
        for (int facet = 0; facet < mesh.FacetCount; facet++)
        {
            if (mesh.BoundaryNameOf(facet) == boundary)
                panels.Add(PanelOn(mesh, facet));
        }

        if (panels.Count == 0)
            throw new InvalidInputException($"The mesh has no boundary '{boundary}'. Mesh the flow's own section.");
        return [.. panels];
    }

    /// <summary>The length of a wall along its panels.</summary>
    public static double Perimeter(Panel[] wall) => wall.Sum(panel => panel.Length);

    /// <summary>A boundary facet as a panel, with the cell of air beside it.</summary>
    private static Panel PanelOn(Mesh mesh, int facet)
    {
        // A mesh's facets run clockwise around a hole such as an airfoil. Panels run the other way, as the points of
        // a coordinate file do, so a panel starts where its facet ends.
        var nodes = mesh.Facet(facet);
        int from = nodes[1];
        int to = nodes[0];
        var edge = (mesh.Points[to] - mesh.Points[from]).XY;

        // A mesh that was not made from curves does not know them, and its straight facets are then the true shape.
        var middle = mesh.FacetMidpoints?[facet] ?? mesh.Centre(nodes).XY;
        return new Panel(from, to, mesh.CellWith(nodes), edge, middle);
    }

    private static InvalidInputException NotOneLoop(Mesh mesh, string boundary, int node) =>
        new(
            $"The boundary '{boundary}' is not one closed loop: it breaks off at {mesh.Points[node].XY}. "
                + "Mesh the flow's own section, and keep its airfoils apart."
        );
}
