using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>The triangles that a point is joined to, four to a pack, for trying that point at many places.</summary>
internal sealed class PackedStar
{
    private TrianglePack[] _packs = [];
    private int _packCount;
    private int _triangleCount;

    public ReadOnlySpan<TrianglePack> Packs => _packs.AsSpan(0, _packCount);

    public void Pack(Point3[] points, List<OrientedTriangle> triangles)
    {
        _triangleCount = triangles.Count;
        _packCount = (_triangleCount + PointPack.Lanes - 1) / PointPack.Lanes;
        if (_packs.Length < _packCount)
            _packs = new TrianglePack[2 * _packCount];

        var all = CollectionsMarshal.AsSpan(triangles);
        for (int pack = 0; pack < _packCount; pack++)
            _packs[pack] = new TrianglePack(points, all[(PointPack.Lanes * pack)..]);
    }

    /// <summary>Zeroes the spare lanes of the last pack, so that a sum counts no triangle twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> WithoutSpares(int pack, Vector256<double> values)
    {
        var trianglesLeft = Vector256.Create((double)(_triangleCount - PointPack.Lanes * pack));
        return values & Vector256.LessThan(Vector256<double>.Indices, trianglesLeft);
    }
}
