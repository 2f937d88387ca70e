namespace AdaptiveFem.Solver.Flow;

/// <summary>The part of a straight line that lies in one cell.</summary>
internal readonly record struct LinePiece(int Cell, Point2 From, Point2 To)
{
    public Point2 Edge => To - From;

    public Point2 Middle => Point2.Lerp(From, To, 0.5);
}

/// <summary>Cuts straight lines at the sides of a mesh's cells.</summary>
internal sealed class MeshPieces(FlowGrid grid)
{
    /// <summary>A piece's cell is sought this share of the line beyond its start, which lies on a side.</summary>
    private const double Nudge = 1e-6;

    /// <summary>No piece is shorter than this share, so that a line along a side or outside the mesh ends.</summary>
    private const double ShortestShare = 0.002;

    private readonly MeshLocator _locator = new(grid.Mesh);

    /// <summary>Each search starts from the cell that the last one found.</summary>
    private int _cell;

    /// <summary>The cell around a point, and the point's weights there; null outside the mesh.</summary>
    public (int Cell, PerCorner<double> Weights)? Find(Point2 point)
    {
        var weights = _locator.Locate(point, ref _cell);
        var unclamped = grid.Cells[_cell].Weights(grid.Mesh.Points, point);
        bool isInside = Math.Min(unclamped[0], Math.Min(unclamped[1], unclamped[2])) > -Nudge;
        return isInside ? (_cell, weights) : null;
    }

    public List<LinePiece> Cut(Point2 from, Point2 to)
    {
        var pieces = new List<LinePiece>();
        for (double start = 0; start < 1; )
        {
            _locator.Locate(Point2.Lerp(from, to, start + Nudge), ref _cell);
            double end = Math.Min(1, Math.Max(start + ShortestShare, ExitShare(from, to)));
            pieces.Add(new LinePiece(_cell, Point2.Lerp(from, to, start), Point2.Lerp(from, to, end)));
            start = end;
        }

        return pieces;
    }

    /// <summary>The share of the line at which it leaves the present cell, where some weight falls to zero.</summary>
    private double ExitShare(Point2 from, Point2 to)
    {
        var atStart = grid.Cells[_cell].Weights(grid.Mesh.Points, from);
        var atEnd = grid.Cells[_cell].Weights(grid.Mesh.Points, to);
        double exit = 1;
        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
        {
            if (atEnd[corner] < Math.Min(atStart[corner], -Nudge))
                exit = Math.Min(exit, atStart[corner] / (atStart[corner] - atEnd[corner]));
        }

        return exit;
    }
}
