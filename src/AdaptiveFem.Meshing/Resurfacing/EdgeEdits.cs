using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>Splits, collapses and flips the edges of a surface, and keeps its topology and its lines.</summary>
internal sealed class EdgeEdits(EditableSurface surface, FeatureLines lines, LocalScales scales, ShapeGuard guard)
{
    /// <summary>An edge that is longer, in sizes, is split. No other edit makes one.</summary>
    public const double LongestEdge = 1.5;

    /// <summary>A collapse may lower the smallest angle around it to this sine, 27 degrees, but no further.</summary>
    private const double AcceptableSine = 0.45;

    /// <summary>
    /// Every collapse in a scanner's even grid makes an angle near 18 degrees. So the first sweeps allow 14, and leave
    /// it to the later ones to mend that.
    /// </summary>
    private const double EarlySine = 0.25;

    private const int EarlySweeps = 2;

    /// <summary>
    /// An edit for the sake of an angle must raise its sine by this factor, so that none is undone and redone.
    /// </summary>
    private const double LeastGain = 1.02;

    private readonly SurfaceEdit _edit = new(surface);
    private readonly List<int> _neighbours = [];

    private double SineAllowed => surface.Sweep <= EarlySweeps ? EarlySine : AcceptableSine;

    /// <summary>Puts a point at the middle of an edge, and gives its number.</summary>
    public int Split(Link edge)
    {
        int middle = surface.AddPoint((surface.Points[edge.Low] + surface.Points[edge.High]) / 2);
        scales.AddMiddleOf(edge);
        lines.Split(edge, middle);

        _edit.Replace(surface.TrianglesAt(edge));
        foreach (int old in _edit.Old)
        {
            var triangle = surface[old].From(surface[old].Opposite(edge.Low, edge.High));
            _edit.New.Add(triangle with { B = middle });
            _edit.New.Add(triangle with { C = middle });
        }

        guard.Apply(_edit);
        return middle;
    }

    /// <summary>Merges a point into a neighbour, for fewer triangles.</summary>
    public bool TryCoarsen(int point, int into) =>
        lines.AllowMerging(point, into)
        && PlanCollapse(point, into)
        && (_edit.NewLeastSine >= SineAllowed || _edit.NewLeastSine >= _edit.OldLeastSine)
        && TryApplyCollapse(point, into);

    /// <summary>Merges a point into a neighbour, for a better smallest angle.</summary>
    /// <param name="point">The point to remove.</param>
    /// <param name="into">The neighbour.</param>
    /// <param name="mayBlunt">Whether sharp edges and corners give way.</param>
    public bool TryCollapse(int point, int into, bool mayBlunt) =>
        (mayBlunt ? lines.BordersAllowMerging(point, into) : lines.AllowMerging(point, into))
        && PlanCollapse(point, into)
        && _edit.NewLeastSine > LeastGain * _edit.OldLeastSine
        && TryApplyCollapse(point, into);

    /// <summary>Replaces an edge by the other diagonal of its two triangles, for a better smallest angle.</summary>
    public bool TryFlip(Link edge, bool mayBlunt = false)
    {
        bool isKept = mayBlunt ? lines.IsBorder(edge) : lines.Has(edge);
        if (isKept || surface.TrianglesAt(edge) is not [int first, int second] along)
            return false;

        var left = surface[first].From(surface[first].Opposite(edge.Low, edge.High));
        int right = surface[second].Opposite(edge.Low, edge.High);
        _edit.Replace(along);
        _edit.New.Add(new MeshTriangle(right, left.A, left.B, left.Patch));
        _edit.New.Add(new MeshTriangle(left.A, right, left.C, left.Patch));

        bool isBetter = _edit.NewLeastSine > LeastGain * _edit.OldLeastSine;
        if (!isBetter || surface.HasEdge(Link.Between(left.A, right)) || !guard.TryApply(_edit))
            return false;

        lines.Remove(edge);
        return true;
    }

    private bool PlanCollapse(int point, int into)
    {
        _edit.Replace(surface.TrianglesAt(point));
        foreach (int old in _edit.Old)
        {
            if (surface[old].Has(into))
                continue;

            var stretched = surface[old].From(point) with { A = into };
            if (IsTooLong(point, into, stretched.B) || IsTooLong(point, into, stretched.C))
                return false;
            _edit.New.Add(stretched);
        }

        return _edit.New.Count > 0;
    }

    private bool IsTooLong(int point, int into, int neighbour)
    {
        var edge = Link.Between(into, neighbour);
        return scales.RelativeLength(edge) > LongestEdge
            && surface.LengthOf(edge) > surface.LengthOf(Link.Between(point, neighbour));
    }

    private bool TryApplyCollapse(int point, int into)
    {
        if (!KeepsTopology(point, into) || !guard.TryApply(_edit))
            return false;

        lines.Merge(point, into);
        return true;
    }

    /// <summary>
    /// The link condition (Dey, Edelsbrunner, Guha and Nekhayev 1999): the ends of the edge have no neighbour in common
    /// but across its own triangles. Those must not be all that is left of a shell, or lie between two borders.
    /// </summary>
    private bool KeepsTopology(int point, int into)
    {
        var along = surface.TrianglesAt(Link.Between(point, into));
        foreach (int neighbour in surface.NeighboursOf(point, _neighbours))
        {
            if (neighbour == into || !surface.HasEdge(Link.Between(into, neighbour)))
                continue;

            bool isApex = along.Exists(triangle => surface[triangle].Has(neighbour));
            bool joinsBorders =
                lines.IsBorder(Link.Between(point, neighbour)) && lines.IsBorder(Link.Between(into, neighbour));
            if (!isApex || joinsBorders || surface.TrianglesAt(neighbour).Count <= 3)
                return false;
        }

        return true;
    }
}
