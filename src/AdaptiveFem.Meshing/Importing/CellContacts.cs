using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Remeshing;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Importing;

/// <summary>
/// Finds where the positive cells of a plane or volume mesh overlap, or touch without being joined. Two neighbours
/// must lie on either side of what they share. Where all do, any overlap is bounded by open sides, so only the cells
/// that have one are tried against the rest.
/// </summary>
internal sealed class CellContacts
{
    /// <summary>How far a barycentric coordinate may fall below 0 by rounding, for a point on a cell's rim.</summary>
    private const double BarycentricTolerance = 1e-12;

    private readonly Mesh _mesh;
    private readonly BoxTree _cellBoxes;

    /// <summary>Room for the result of one search after another.</summary>
    private readonly List<int> _nearbyCells = [];

    private CellContacts(Mesh mesh)
    {
        _mesh = mesh;
        _cellBoxes = mesh.CellTree;
    }

    /// <returns>The centre of the first open side that has another cell against it, or null.</returns>
    /// <exception cref="InvalidInputException">Cells overlap.</exception>
    public static Point3? RefuseOverlapsAndFindSlit(Mesh mesh)
    {
        var contacts = new CellContacts(mesh);
        Point3? firstSlit = null;
        foreach (var side in ImportedSide.AllOf(mesh))
        {
            if (side.IsOpen)
            {
                var slit = contacts.CheckOpenSide(side);
                firstSlit ??= slit;
            }
            else if (side.IsFirstOfPair)
            {
                contacts.RefuseFold(side);
            }
        }

        return firstSlit;
    }

    /// <summary>Refuses a neighbour that is folded back over the side that it shares.</summary>
    private void RefuseFold(ImportedSide side)
    {
        int[] nodes = side.Nodes();
        var neighbourNodes = _mesh.Cell(side.Neighbour);
        int apex = neighbourNodes[neighbourNodes.IndexOfAnyExcept(nodes)];

        var towardApex = _mesh.Points[apex] - _mesh.Points[nodes[0]];
        if (_mesh.Normal(nodes).Dot(towardApex) <= 0)
            throw OverlapAt(nodes);
    }

    /// <summary>Refuses any overlap with this side's cell, and gives the side's centre if it is on a slit.</summary>
    private Point3? CheckOpenSide(ImportedSide side)
    {
        int[] nodes = side.Nodes();
        var justOutside = GivenMesher.JustOutside(_mesh, nodes);
        var reach = _mesh.CellBounds(side.Cell).With(Box.Around(justOutside));

        bool isOnSlit = false;
        foreach (int other in _cellBoxes.Overlapping(reach, _nearbyCells))
        {
            if (other == side.Cell)
                continue;

            RefuseOverlap(side.Cell, other);
            if (Contains(other, justOutside))
                isOnSlit = true;
        }

        return isOnSlit ? _mesh.Centre(nodes) : null;
    }

    private void RefuseOverlap(int cell, int other)
    {
        if (new SeparatingAxes(_mesh, cell, other).Exist())
            return;

        // The smaller cell tells the place more closely.
        int smaller = _mesh.Measure(cell) < _mesh.Measure(other) ? cell : other;
        throw OverlapAt(_mesh.Cell(smaller));
    }

    private bool Contains(int cell, Point3 point)
    {
        // A triangle's fourth weight is 0.
        var weights = new Simplex(_mesh, cell).Weights(_mesh.Points, point);
        double lowest = Math.Min(Math.Min(weights[0], weights[1]), Math.Min(weights[2], weights[3]));
        return lowest >= -BarycentricTolerance;
    }

    private InvalidInputException OverlapAt(ReadOnlySpan<int> nodes) =>
        new($"Cells overlap at {_mesh.Place(_mesh.Centre(nodes))}. Mend the mesh, or make it anew.");
}
