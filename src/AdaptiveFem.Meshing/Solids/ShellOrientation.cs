using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// Turns every shell of a closed surface away from the solid, whatever way it was given. A shell bounds a cavity if a
/// ray from it crosses the other shells an odd number of times (Kucwaj and Borowik, section 4).
/// </summary>
internal sealed class ShellOrientation
{
    private readonly Mesh _surface;
    private readonly Shells _shells;
    private readonly Adjacency _trianglesOfShell;
    private readonly RayCaster _rays;

    private ShellOrientation(Mesh surface, Shells shells)
    {
        _surface = surface;
        _shells = shells;
        _trianglesOfShell = Adjacency.Invert(shells.OfTriangle, shells.Count);
        _rays = new RayCaster(surface);
    }

    /// <summary>The corners of all triangles, counter-clockwise as seen from outside the solid.</summary>
    public static int[] OutwardCorners(Mesh surface) => Orient(surface, CancellationToken.None).Corners;

    /// <summary>Those corners, and for each shell that bounds a cavity the centre of its box.</summary>
    public static (int[] Corners, List<Point3> Cavities) Orient(Mesh surface, CancellationToken cancellation)
    {
        var shells = new Shells(surface);
        if (shells.Count == 1)
            return (shells.Oriented(), []);

        var orientation = new ShellOrientation(surface, shells);
        var isCavity = new bool[shells.Count];
        var cavities = new List<Point3>();
        for (int shell = 0; shell < shells.Count; shell++)
        {
            cancellation.ThrowIfCancellationRequested();
            isCavity[shell] = orientation.BoundsCavity(shell);
            if (isCavity[shell])
                cavities.Add(orientation.BoundsOf(shell).Centre);
        }

        return (shells.Oriented(shell => isCavity[shell]), cavities);
    }

    private Box BoundsOf(int shell)
    {
        var bounds = Box.Empty;
        foreach (int triangle in _trianglesOfShell[shell])
            bounds = bounds.With(_surface.CellBounds(triangle));
        return bounds;
    }

    private bool BoundsCavity(int shell)
    {
        int[] triangles = [.. _trianglesOfShell[shell]];
        Point3 StartOf(int ray) => _surface.Centre(_surface.Cell(triangles[ray % triangles.Length]));

        return _rays.Encloses(StartOf, counts: triangle => _shells.OfTriangle[triangle] != shell)
            ?? throw new ComputationException($"No ray tells whether the shell at {StartOf(0)} is a cavity.");
    }
}
