namespace AdaptiveFem.Solver.Linear;

/// <summary>Chooses the faster solver for the matrices of one space, which are symmetric or nearly so.</summary>
/// <param name="reduction">The factor by which an iterative solve must lower the error, in the energy norm.</param>
/// <param name="cancellation">Stops an iterative solve.</param>
internal sealed class SymmetricSolver(double reduction, CancellationToken cancellation)
{
    /// <summary>Near the size at which multigrid overtakes Cholesky, as measured in docs/benchmarks.md.</summary>
    public const int UsualDirectUnknowns = 2000;

    private readonly DirectSolver _direct = new();

    /// <summary>Up to this many unknowns, a matrix is factorised.</summary>
    public int MostDirectUnknowns { get; init; } = UsualDirectUnknowns;

    /// <summary>For elements of a higher order, the prolongation from linear ones.</summary>
    public Lazy<SparseMatrix>? ToLinear { get; init; }

    /// <summary>Whether a matrix serves one solve only, so that iterating is worth a try below that size too.</summary>
    public bool SolvesOnce { get; init; }

    public IFactor Prepare(SparseMatrix matrix)
    {
        if (matrix.RowCount > MostDirectUnknowns)
            return IterationOn(matrix);
        return SolvesOnce && matrix.RowCount > UsualDirectUnknowns
            ? new IterationThenFactor(IterationOn(matrix), () => _direct.Symmetric(matrix))
            : _direct.Symmetric(matrix);
    }

    /// <summary>For any matrix that differs from a symmetric positive definite one by terms of lower order.</summary>
    public IFactor Prepare(SparseMatrix matrix, Func<SparseMatrix> symmetricPart) =>
        matrix.RowCount > MostDirectUnknowns
            ? new BiconjugateGradients(matrix, new Multigrid(symmetricPart(), ToLinear?.Value), reduction, cancellation)
            : DirectSolver.General(matrix);

    private ConjugateGradients IterationOn(SparseMatrix matrix) =>
        new(matrix, reduction, ToLinear?.Value, cancellation);
}
