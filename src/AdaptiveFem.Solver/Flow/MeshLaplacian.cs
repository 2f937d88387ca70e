using System.Runtime.CompilerServices;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The sparse part of the Jacobian at Mach 0. It is the same for every flow on a mesh, so the points of a polar share
/// it and its factors, for as long as that mesh lives.
/// </summary>
internal sealed class MeshLaplacian
{
    private static readonly ConditionalWeakTable<Mesh, MeshLaplacian> s_ofMesh = [];

    private readonly int _anchor;
    private readonly Lazy<IFactor> _factor;

    private MeshLaplacian(FlowGrid grid)
    {
        _anchor = grid.Anchor;
        Matrix = grid.MatrixOf(new MassFlux(Gas.Incompressible, new Point3[grid.Cells.Length]));
        _factor = new(() => DirectSolver.Symmetric(Matrix));
    }

    public SparseMatrix Matrix { get; }

    public IFactor Factor => _factor.Value;

    /// <summary>Serves all symmetric matrices on the mesh, which share its ordering.</summary>
    public DirectSolver DirectSolver { get; } = new();

    public static MeshLaplacian Of(FlowGrid grid)
    {
        var shared = s_ofMesh.GetValue(grid.Mesh, _ => new MeshLaplacian(grid));
        return shared._anchor == grid.Anchor ? shared : new MeshLaplacian(grid);
    }
}
