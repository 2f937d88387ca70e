using System.Runtime.CompilerServices;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>
/// A square table from the edges of a cavity's rim to the new faces on them. The rim's points are numbered from zero,
/// so that no edge is searched for and nothing is cleared. A larger rim takes the <see cref="RimEdgeTable"/>.
/// </summary>
internal sealed class SmallRimTable
{
    /// <summary>A rim has two more points than half its faces, and the usual one has 27 faces.</summary>
    public const int MostFaces = 2 * (Places - 3);

    private const int Places = 64;

    private readonly HalfFace[] _faces = new HalfFace[Places * Places];
    private readonly int[] _pointAtPlace = new int[Places];

    /// <summary>A place counts only if it is taken, and by this point (Briggs and Torczon 1993).</summary>
    private byte[] _placeOfPoint = [];

    private int _taken;

    /// <summary>The face on the edge that runs between the points at two places.</summary>
    public ref HalfFace this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _faces[Places * from + to];
    }

    public void Reset(int pointCapacity)
    {
        if (_placeOfPoint.Length < pointCapacity)
            _placeOfPoint = new byte[pointCapacity];
        _taken = 0;
    }

    /// <summary>Gives a point a place if it has none. That is too hard to predict to branch on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceOf(int point)
    {
        int noted = _placeOfPoint[point];
        int isNew = noted >= _taken | _pointAtPlace[noted] != point ? 1 : 0;
        int place = noted + isNew * (_taken - noted);
        _taken += isNew;
        _placeOfPoint[point] = (byte)place;
        _pointAtPlace[place] = point;
        return place;
    }
}
