using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>The sphere through a tetrahedron's corners, in rounded arithmetic. A flat one's may be far off.</summary>
internal readonly record struct Circumsphere(Point3 Centre, double SquaredRadius)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Circumsphere Of(Tetrahedralisation mesh, int tet)
    {
        var points = mesh.Points;
        var corners = mesh.CornersOf(tet);
        var first = points[corners[0]];
        var toCentre = Point3.Circumcentre(
            points[corners[1]] - first,
            points[corners[2]] - first,
            points[corners[3]] - first
        );
        return new Circumsphere(first + toCentre, toCentre.SquaredLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(in Point3 point) => (point - Centre).SquaredLength < SquaredRadius;
}
