using System.Runtime.CompilerServices;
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

    /// <summary>For each function, the corners of the edge, face or cell that its point lies in.</summary>
    private readonly int[][] _cornersOfFunction;

    /// <summary>For each corner, the functions that have it among those.</summary>
    private readonly int[][] _functionsAtCorner;

    public UnknownNumbering(Cuts cuts, LagrangeBasis basis)
    {
        _vertexOfCorner = cuts.VertexOfCorner;
        _basis = basis;
        int[] corners = [.. Enumerable.Range(0, basis.Corners)];
        int[] functions = [.. Enumerable.Range(0, basis.Count)];
        bool Touches(int function, int corner) => basis.Steps[function][corner] > 0;
        _cornersOfFunction = [.. functions.Select(function => Array.FindAll(corners, at => Touches(function, at)))];
        _functionsAtCorner = [.. corners.Select(at => Array.FindAll(functions, function => Touches(function, at)))];

        int cellCount = _vertexOfCorner.Length / basis.Corners;
        OfCells = new int[cellCount * basis.Count];

        var cellsAtVertex = Adjacency.Invert(_vertexOfCorner, cuts.VertexCount, basis.Corners);
        var counts = new int[cuts.VertexCount];
        Workers.Batches(counts.Length, (first, end) =>
        {
            var points = new List<PointKey>();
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
    private int NumberFromZero(int vertex, ReadOnlySpan<int> cells, List<PointKey> points)
    {
        points.Clear();
        points.Add(default);
        foreach (int cell in cells)
        {
            foreach (int function in _functionsAtCorner[VerticesOf(cell).IndexOf(vertex)])
            {
                if (OwnerOf(cell, function) != vertex)
                    continue;

                var key = KeyOf(cell, function, vertex);
                int place = 0;
                while (place < points.Count && points[place] != key)
                    place++;
                if (place == points.Count)
                    points.Add(key);
                OfCells[cell * _basis.Count + function] = place;
            }
        }

        return points.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OwnerOf(int cell, int function)
    {
        var vertices = VerticesOf(cell);
        int lowest = int.MaxValue;
        foreach (int corner in _cornersOfFunction[function])
            lowest = Math.Min(lowest, vertices[corner]);
        return lowest;
    }

    private PointKey KeyOf(int cell, int function, int owner)
    {
        const long StepValues = LagrangeBasis.MostOrder + 1;

        var vertices = VerticesOf(cell);
        PointKey key = default;
        foreach (int corner in _cornersOfFunction[function])
        {
            if (vertices[corner] != owner)
                key = key.With(vertices[corner] * StepValues + _basis.Steps[function][corner]);
        }

        return key;
    }

    /// <summary>
    /// What every cell calls a point: its vertices but the owner, each in one number with its steps, from the greatest
    /// down. Zeros fill the rest.
    /// </summary>
    private readonly record struct PointKey(long First, long Second, long Third)
    {
        public PointKey With(long vertex)
        {
            if (vertex > First)
                return new(vertex, First, Second);
            return vertex > Second ? new(First, vertex, Second) : new(First, Second, vertex);
        }
    }
}
