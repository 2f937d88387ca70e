using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>A way to tell whether a tetrahedron's circumsphere holds a point. As structs, they are inlined.</summary>
internal interface ISphereTest
{
    /// <summary>Whether testing a tetrahedron again is quicker than asking if it was tested.</summary>
    static abstract bool IsQuick { get; }

    bool Holds(int tet, in Point3 point);
}

/// <summary>Always right.</summary>
internal readonly struct ExactSpheres(Tetrahedralisation mesh) : ISphereTest
{
    public static bool IsQuick => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int tet, in Point3 point)
    {
        var points = mesh.Points;
        var (a, b, c, d) = TetCorners.Of(mesh.CornersOf(tet));
        return SpacePredicates.InSphere(points[a], points[b], points[c], points[d], point) > 0;
    }
}

/// <summary>Right but for rounding.</summary>
internal readonly struct RoundedSpheres(Tetrahedralisation mesh) : ISphereTest
{
    public static bool IsQuick => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int tet, in Point3 point) => Circumsphere.Of(mesh, tet).Holds(point);
}

/// <summary>The same, from spheres that the caller keeps for every tetrahedron.</summary>
internal readonly struct KeptSpheres(Circumsphere[] spheres) : ISphereTest
{
    public static bool IsQuick => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int tet, in Point3 point) => spheres[tet].Holds(point);
}
