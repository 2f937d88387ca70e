using System.Runtime.CompilerServices;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>
/// A square table from the edges of a cavity's rim to the new faces on them. It goes by <see cref="PointPlaces"/>, so
/// that no edge is searched for and nothing is cleared. A larger rim takes the <see cref="RimEdgeTable"/>.
/// </summary>
internal sealed class SmallRimTable
{
    /// <summary>A rim has two more points than half its faces, and the usual one has 27 faces.</summary>
    public const int MostFaces = 2 * (Places - 3);

    private const int Places = 64;

    private readonly HalfFace[] _faces = new HalfFace[Places * Places];

    /// <summary>The face on the edge that runs between the points at two places.</summary>
    public ref HalfFace this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _faces[Places * from + to];
    }
}
