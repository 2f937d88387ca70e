using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Plane;
using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>Gives each half-edge of loose triangles its twin, or else its place in a junction.</summary>
internal sealed class SurfaceLinking(Triangulation edges, Junctions junctions)
{
    /// <summary>The half-edges that leave each point.</summary>
    private readonly Adjacency _leaving = Adjacency.Invert(edges.Origin.AsSpan(0, edges.EdgeCount), edges.PointCount);

    public void LinkAll()
    {
        var isLinked = new bool[edges.EdgeCount];
        var along = new List<int>();
        for (int edge = 0; edge < edges.EdgeCount; edge++)
        {
            if (isLinked[edge])
                continue;

            GatherAlong(edge, along);
            foreach (int halfEdge in along)
                isLinked[halfEdge] = true;
            if (along is [int first, int second] && edges.Origin[first] != edges.Origin[second])
                edges.Link(first, second);
            else
                MakeJunction(along);
        }

        for (int point = 0; point < edges.PointCount; point++)
            OpenFansThatTouch(point);
    }

    private void GatherAlong(int edge, List<int> along)
    {
        // The hub of a fan has very many triangles, so those at the other end are searched.
        int from = edges.Origin[edge];
        int to = edges.Target(edge);
        if (_leaving[from].Length > _leaving[to].Length)
            (from, to) = (to, from);

        along.Clear();
        foreach (int leaving in _leaving[from])
        {
            if (edges.Target(leaving) == to)
                along.Add(leaving);
            else if (edges.Apex(leaving) == to)
                along.Add(Previous(leaving));
        }
    }

    private void MakeJunction(List<int> along)
    {
        along.ForEach(junctions.Cut);
        junctions.Join(along);
    }

    /// <summary>Where sheets touch in a point, a junction in each keeps that point in all of them.</summary>
    private void OpenFansThatTouch(int point)
    {
        var leaving = _leaving[point];
        foreach (int edge in leaving)
        {
            int fanSize = SizeOfClosedFan(edge, leaving.Length);
            if (fanSize == leaving.Length)
                return;
            if (fanSize > 0)
                MakeJunction([edge, edges.Twin[edge]]);
        }
    }

    /// <summary>The number of triangles around the start of a half-edge; 0 if a junction stops the way round.</summary>
    private int SizeOfClosedFan(int first, int mostTriangles)
    {
        int edge = first;
        for (int size = 1; size <= mostTriangles; size++)
        {
            edge = edges.Around(edge);
            if (edge == first)
                return size;
            if (!IsHalfEdge(edge))
                break;
        }

        return 0;
    }
}
