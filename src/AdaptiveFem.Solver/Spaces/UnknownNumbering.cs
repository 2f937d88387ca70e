using AdaptiveFem.Solver.Elements;

namespace AdaptiveFem.Solver.Spaces;

/// <summary>
/// Numbers the points of a basis throughout a mesh, so that neighbouring cells agree. A point belongs to the lowest
/// vertex of the edge, face or cell that it lies in, and is numbered right after that vertex. So unknowns that are near
/// in the mesh are near in the matrix.
/// </summary>
internal sealed class UnknownNumbering
{
    private readonly int[] _vertexOfCorner;
    private readonly LagrangeBasis _basis;

    public UnknownNumbering(Cuts cuts, LagrangeBasis basis)
    {
        _vertexOfCorner = cuts.VertexOfCorner;
        _basis = basis;
        int cellCount = _vertexOfCorner.Length / basis.Corners;
        OfCells = new int[cellCount * basis.Count];

        var cellsAtVertex = Adjacency.Invert(_vertexOfCorner, cuts.VertexCount, basis.Corners);
        var counts = new int[cuts.VertexCount];
        Workers.Batches(counts.Length, (first, end) =>
        {
            var points = new List<UInt128>();
            for (int vertex = first; vertex < end; vertex++)
                counts[vertex] = NumberFromZero(vertex, cellsAtVertex[vertex], points);
        });

        OfVertices = new int[counts.Length];
        for (int vertex = 0; vertex < counts.Length; vertex++)
        {
            OfVertices[vertex] = Count;
            Count += counts[vertex];
        }

        Workers.Batches(cellCount, (first, end) =>
        {
            for (int cell = first; cell < end; cell++)
            {
                for (int function = 0; function < basis.Count; function++)
                    OfCells[cell * basis.Count + function] += OfVertices[OwnerOf(cell, function)];
            }
        });
    }

    public int Count { get; }

    /// <summary>The unknowns of one cell after another, each in the order of the basis.</summary>
    public int[] OfCells { get; }

    /// <summary>The unknown at each vertex.</summary>
    public int[] OfVertices { get; }

    private ReadOnlySpan<int> VerticesOf(int cell) => _vertexOfCorner.AsSpan(cell * _basis.Corners, _basis.Corners);

    /// <summary>Numbers the points that belong to one vertex, its own first. Returns how many there are.</summary>
    private int NumberFromZero(int vertex, ReadOnlySpan<int> cells, List<UInt128> points)
    {
        points.Clear();
        points.Add(UInt128.Zero);
        foreach (int cell in cells)
        {
            for (int function = 0; function < _basis.Count; function++)
            {
                if (OwnerOf(cell, function) != vertex)
                    continue;

                var key = KeyOf(cell, function, vertex);
                if (!points.Contains(key))
                    points.Add(key);
                OfCells[cell * _basis.Count + function] = points.IndexOf(key);
            }
        }

        return points.Count;
    }

    private int OwnerOf(int cell, int function)
    {
        var vertices = VerticesOf(cell);
        int lowest = int.MaxValue;
        for (int corner = 0; corner < vertices.Length; corner++)
        {
            if (_basis.Steps[function][corner] > 0)
                lowest = Math.Min(lowest, vertices[corner]);
        }

        return lowest;
    }

    /// <summary>
    /// What every cell calls a point: its other vertices in rising order, each with its steps, as the digits of one
    /// number. The owner's own point has none, and is zero.
    /// </summary>
    private UInt128 KeyOf(int cell, int function, int owner)
    {
        const long StepValues = LagrangeBasis.MostOrder + 1;
        const ulong DigitValues = StepValues * int.MaxValue;

        var vertices = VerticesOf(cell);
        Span<long> digits = stackalloc long[vertices.Length];
        for (int corner = 0; corner < vertices.Length; corner++)
        {
            int steps = _basis.Steps[function][corner];
            bool counts = steps > 0 && vertices[corner] != owner;
            digits[corner] = counts ? vertices[corner] * StepValues + steps : 0;
        }

        digits.Sort();
        var key = UInt128.Zero;
        foreach (long digit in digits)
            key = key * DigitValues + (ulong)digit;
        return key;
    }
}
