using static AdaptiveFem.Meshing.Plane.Triangulation;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// Removes caps: the triangles of no height with which exporters close T-junctions. Flipping a cap's long side splits
/// its neighbour at the junction instead.
/// </summary>
/// <param name="surface">The surface to change.</param>
/// <param name="capHeight">A triangle that is lower than this over its longest side is a cap.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class CapRemoval(BoundarySurface surface, double capHeight, CancellationToken cancellation)
{
    /// <summary>A stack of caps may take a sweep for each cap. Those left after so many sweeps stay.</summary>
    private const int MostSweeps = 200;

    /// <summary>A flat triangle with a side shorter than so many cap heights is a needle, and is left alone.</summary>
    private const double ShortestSide = 4;

    public void FlipAll()
    {
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            int flips = Sweep();
            if (flips == 0)
                return;
        }
    }

    private int Sweep()
    {
        var edges = surface.Edges;
        int flips = 0;
        for (int triangle = 0; triangle < surface.TriangleCount; triangle++)
        {
            cancellation.ThrowIfCancellationRequested();
            int longSide = surface.LongestSideOf(triangle);
            if (!IsFlatOver(longSide) || IsNeedle(longSide) || MustWait(longSide) || surface.HasOtherDiagonal(longSide))
                continue;

            // The flip leaves two halves of the neighbour, so both are of the neighbour's piece.
            int neighbour = TriangleOf(edges.Twin[longSide]);
            edges.Region[triangle] = surface.PieceOf(neighbour);
            surface.Flip(longSide);
            flips++;
        }

        return flips;
    }

    private bool IsFlatOver(int side) => surface.NormalAt(side).Length < capHeight * surface.LengthOf(side);

    private bool IsNeedle(int longSide)
    {
        double shortest = Math.Min(surface.LengthOf(Next(longSide)), surface.LengthOf(Previous(longSide)));
        return shortest < ShortestSide * capHeight;
    }

    /// <summary>Of caps in a stack the longest goes first. Two on one long side become two shorter ones.</summary>
    private bool MustWait(int longSide)
    {
        int twin = surface.Edges.Twin[longSide];
        return IsFlatOver(twin) && surface.LongestSideOf(TriangleOf(twin)) != twin;
    }
}
