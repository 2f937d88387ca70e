using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Solver.Estimation;

/// <summary>Something that can be solved on any mesh of its domain.</summary>
public abstract class Problem
{
    /// <summary>The order of the elements that it is solved with.</summary>
    internal virtual int ElementOrder => 1;

    /// <summary>The options for the first mesh of a run, with any sizes that suit this problem better.</summary>
    internal virtual MeshOptions ForFirstMesh(MeshOptions options) => options;

    /// <summary>Solves on one mesh and estimates the error.</summary>
    /// <param name="mesh">Plane triangles or tetrahedra.</param>
    /// <param name="start">A solution of a like problem on any mesh of the domain, to start from.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The problem has no unique solution, or a coefficient is out of range.
    /// </exception>
    /// <exception cref="ComputationException">The iteration did not converge.</exception>
    public abstract Solution Solve(Mesh mesh, Solution? start = null, CancellationToken cancellation = default);
}
