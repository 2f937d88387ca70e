using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// Remembers the points and edges at which a costly search has done all it can. Poor tetrahedra come in clusters that
/// share their corners, and the search need not be repeated until a tetrahedron there has changed.
/// </summary>
internal sealed class Setbacks(Tetrahedralisation mesh)
{
    /// <summary>By edge, the time of its last search. A point is an edge from itself to itself.</summary>
    private readonly Dictionary<Link, int> _searchTimes = [];

    /// <summary>By point, the time of the last change to a tetrahedron around it.</summary>
    private int[] _changeTimes = [];

    /// <summary>Time is counted in changes.</summary>
    private int _now;

    public void NoteChanges(ReadOnlySpan<int> tets)
    {
        if (_changeTimes.Length < mesh.PointCount)
            Array.Resize(ref _changeTimes, mesh.Points.Length);

        _now++;
        foreach (int tet in tets)
        {
            foreach (int corner in mesh.CornersOf(tet))
                _changeTimes[corner] = _now;
        }
    }

    public void NoteSearch(int from, int to) => _searchTimes[Link.Between(from, to)] = _now;

    /// <summary>A tetrahedron at an edge has both its ends, so one end without a change is enough.</summary>
    public bool IsHopeless(int from, int to) =>
        _searchTimes.TryGetValue(Link.Between(from, to), out int searched)
        && Math.Min(ChangeTimeOf(from), ChangeTimeOf(to)) <= searched;

    private int ChangeTimeOf(int point) => point < _changeTimes.Length ? _changeTimes[point] : 0;
}
