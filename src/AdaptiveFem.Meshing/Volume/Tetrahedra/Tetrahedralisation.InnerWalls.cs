using System.Runtime.CompilerServices;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <remarks>
/// A surface inside the solid is a wall to the tetrahedra on both its sides, so that no cavity or flip passes it. They
/// share their points, and find each other by the corners of the triangle between them.
/// </remarks>
internal sealed partial class Tetrahedralisation
{
    /// <summary>By its canonical triangle, each face that was last given an inner wall.</summary>
    private readonly Dictionary<OrientedTriangle, HalfFace> _facesAtInnerWalls = [];

    /// <summary>The same face in the tetrahedron beyond an inner wall.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public HalfFace AcrossWall(HalfFace face) => _facesAtInnerWalls[TriangleAt(face).Reversed.Canonical];

    /// <summary>Like <see cref="TwinOf"/>, but through inner walls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HalfFace Beyond(HalfFace face) => TwinOf(face) is { IsInnerWall: false } twin ? twin : AcrossWall(face);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void NoteInnerWall(HalfFace face) => _facesAtInnerWalls[TriangleAt(face).Canonical] = face;

    /// <summary>Follows a renumbering.</summary>
    private void NoteInnerWallsAnew()
    {
        if (_facesAtInnerWalls.Count == 0)
            return;

        _facesAtInnerWalls.Clear();
        for (int index = 0; index < HalfFace.PerTet * TetCount; index++)
        {
            if (_twins[index].IsInnerWall)
                NoteInnerWall(new HalfFace(index));
        }
    }
}
