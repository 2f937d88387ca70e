using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>The positions of the corners of four triangles, each triangle in one lane.</summary>
internal readonly struct TrianglePack
{
    public readonly PointPack A;
    public readonly PointPack B;
    public readonly PointPack C;

    /// <summary>Packs the first four triangles. Where they are fewer, the last fills the spare lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TrianglePack(Point3[] points, ReadOnlySpan<OrientedTriangle> triangles)
    {
        int last = triangles.Length - 1;
        var first = triangles[0];
        var second = triangles[Math.Min(1, last)];
        var third = triangles[Math.Min(2, last)];
        var fourth = triangles[Math.Min(3, last)];
        A = PointPack.Of(points[first.A], points[second.A], points[third.A], points[fourth.A]);
        B = PointPack.Of(points[first.B], points[second.B], points[third.B], points[fourth.B]);
        C = PointPack.Of(points[first.C], points[second.C], points[third.C], points[fourth.C]);
    }
}
