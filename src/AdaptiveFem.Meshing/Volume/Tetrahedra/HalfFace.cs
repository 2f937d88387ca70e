using System.Runtime.CompilerServices;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>
/// A face as one tetrahedron sees it, named by that tetrahedron and the corner opposite. Its twin is the same face as
/// the neighbour sees it. On the boundary there is no neighbour, and the twin is a wall, which has a piece instead.
/// </summary>
/// <param name="Index">
/// Numbers all half-faces, four to a tetrahedron. For a wall it is the complement of its piece and side, and so
/// negative.
/// </param>
internal readonly record struct HalfFace(int Index)
{
    public const int PerTet = 4;

    public int Tet
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Index >> 2;
    }

    /// <summary>Which of the tetrahedron's corners, 0 to 3, is not on the face.</summary>
    public int OppositeCorner
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Index & 3;
    }

    /// <summary>The next face of the same tetrahedron; after the last comes the first.</summary>
    public HalfFace Next
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new((Index & ~3) | ((Index + 1) & 3));
    }

    /// <summary>Whether this twin stands for the boundary, and so has no tetrahedron.</summary>
    public bool IsWall
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Index < 0;
    }

    /// <summary>Whether this twin is a wall with the solid beyond it.</summary>
    public bool IsInnerWall
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsWall && Side != WallSide.Outer;
    }

    /// <summary>For a wall, the piece of the boundary surface that it belongs to.</summary>
    public int Piece => ~Index >> 2;

    /// <summary>For a wall, the side of that piece.</summary>
    public WallSide Side => (WallSide)(~Index & 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HalfFace Of(int tet, int oppositeCorner) => new(PerTet * tet + oppositeCorner);

    /// <summary>The twin of a face that lies in a piece of the boundary surface.</summary>
    public static HalfFace Wall(int piece, WallSide side = WallSide.Outer) => new(~(piece << 2 | (int)side));

    /// <summary>The four faces of a tetrahedron, for <c>foreach</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HalfFaceEnumerator AllOf(int tet) => new(tet);

    /// <summary>The three other faces of the same tetrahedron, for <paramref name="which"/> from 1 to 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HalfFace Sibling(int which) => new(Index ^ which);
}

/// <summary>Steps through the faces of a tetrahedron without allocating.</summary>
internal struct HalfFaceEnumerator(int tet)
{
    private readonly int _end = HalfFace.PerTet * (tet + 1);
    private int _index = HalfFace.PerTet * tet - 1;

    public readonly HalfFace Current => new(_index);

    public readonly HalfFaceEnumerator GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        _index++;
        return _index < _end;
    }
}
