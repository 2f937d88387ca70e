using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>How each point may move without changing the solid: anywhere, within a flat wall, or not at all.</summary>
internal sealed class Freedom
{
    private readonly Dictionary<int, Point3> _wallNormals = [];
    private readonly int[] _pieces;

    private const int Inside = 0, Held = int.MinValue;

    public Freedom(Tetrahedralisation mesh)
    {
        _pieces = new int[mesh.PointCount];
        for (int slot = 0; slot < 4 * mesh.TetCount; slot++)
        {
            if (mesh.Twin[slot] >= 0 || mesh.IsRemoved(slot >> 2)) continue;
            var (a, b, c) = mesh.FaceAt(slot);
            var normal = (mesh.Points[b] - mesh.Points[a]).Cross(mesh.Points[c] - mesh.Points[a]);
            normal /= normal.Length;
            foreach (int point in (ReadOnlySpan<int>)[a, b, c])
            {
                bool first = _wallNormals.TryAdd(point, normal);
                _pieces[point] = first || (_pieces[point] == mesh.Twin[slot] && _wallNormals[point].Dot(normal) > 1 - 1e-12) ? mesh.Twin[slot] : Held;
            }
        }
    }

    public bool IsInside(int point) => point >= _pieces.Length || _pieces[point] == Inside;

    public bool IsHeld(int point) => !IsInside(point) && _pieces[point] == Held;

    /// <summary>The unit normal that a point must not move along; zero inside.</summary>
    public Point3 Normal(int point) => IsInside(point) ? default : _wallNormals[point];
}
