namespace AdaptiveFem.Meshing.Plane;

/// <summary>
/// Tells a drawing's material from its holes, although its outlines come in no order. A face is material if the way to
/// it from outside that crosses the fewest outlines crosses an odd number. So a line that divides a part leaves
/// material on both its sides, and a line that is drawn twice counts once.
/// </summary>
internal static class OutlineDepths
{
    private const int NotReached = -1;

    /// <summary>For each face, whether it is material.</summary>
    public static bool[] MaterialFaces(PlanarSubdivision faces, SegmentGraph graph)
    {
        var sidesOfFace = faces.Sides.ToLookup(faces.FaceOn);
        var depths = new int[faces.FaceCount];
        Array.Fill(depths, NotReached);

        var pending = new PriorityQueue<int, int>([(faces.OuterFace, 0)]);
        while (pending.TryDequeue(out int face, out int depth))
        {
            if (depths[face] != NotReached)
                continue;

            depths[face] = depth;
            foreach (var side in sidesOfFace[face])
            {
                int beyond = faces.FaceOn(side.Opposite);
                if (depths[beyond] == NotReached)
                    pending.Enqueue(beyond, graph.EdgeOf(side.Segment).IsOnOutline ? depth + 1 : depth);
            }
        }

        return Array.ConvertAll(depths, int.IsOddInteger);
    }
}
