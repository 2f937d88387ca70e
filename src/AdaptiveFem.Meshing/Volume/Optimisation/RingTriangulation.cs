using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume.Optimisation;

/// <summary>
/// Finds the best way to do without an edge. The points of its ring form a polygon, and each triangle of that polygon
/// gives two tetrahedra, one to each end of the edge. The triangulation whose worst tetrahedron is best comes from
/// dynamic programming (Klincsek 1980) over the sub-polygons from point i to point j.
/// </summary>
internal sealed class RingTriangulation(Tetrahedralisation mesh, EdgeRing ring)
{
    /// <summary>The work grows as the cube of a ring's points, so an edge with more is left alone.</summary>
    public const int MostPoints = 9;

    /// <summary>For each sub-polygon, the worst score in its best triangulation; 0 if none beats the bar.</summary>
    private readonly double[,] _bestScore = new double[MostPoints, MostPoints];

    /// <summary>For each sub-polygon, the third corner of the triangle on its side from i to j.</summary>
    private readonly int[,] _thirdCorner = new int[MostPoints, MostPoints];

    /// <summary>Whether the ring as it is now has a triangulation whose tetrahedra all beat a positive score.</summary>
    public bool Search(double scoreToBeat)
    {
        var points = ring.Points;
        int a = ring.A;
        int b = ring.B;

        // A side of the polygon holds no tetrahedron, and so limits nothing.
        for (int i = 0; i + 1 < points.Count; i++)
            _bestScore[i, i + 1] = double.MaxValue;

        for (int span = 2; span < points.Count; span++)
        {
            for (int i = 0; i + span < points.Count; i++)
            {
                int j = i + span;
                double best = 0;
                for (int k = i + 1; k < j; k++)
                {
                    // Scores are costly, so they are taken only while this choice can still win.
                    double bar = Math.Max(scoreToBeat, best);
                    double worst = Math.Min(_bestScore[i, k], _bestScore[k, j]);
                    if (!(worst > bar))
                        continue;

                    var atA = new TetCorners(a, points[i], points[k], points[j]);
                    var atB = new TetCorners(b, points[i], points[j], points[k]);
                    worst = Math.Min(worst, mesh.WorstScore(atA, atB, atB));
                    if (worst > bar)
                    {
                        best = worst;
                        _thirdCorner[i, j] = k;
                    }
                }

                _bestScore[i, j] = best;
            }
        }

        return _bestScore[0, points.Count - 1] > scoreToBeat;
    }

    /// <summary>After a search that succeeded, lists the tetrahedra that it found.</summary>
    public void AddTetsTo(List<TetCorners> tets) => AddTetsOfSubPolygon(0, ring.Points.Count - 1, tets);

    private void AddTetsOfSubPolygon(int i, int j, List<TetCorners> tets)
    {
        if (j == i + 1)
            return;

        var points = ring.Points;
        int k = _thirdCorner[i, j];
        tets.Add(new TetCorners(ring.A, points[i], points[k], points[j]));
        tets.Add(new TetCorners(ring.B, points[i], points[j], points[k]));
        AddTetsOfSubPolygon(i, k, tets);
        AddTetsOfSubPolygon(k, j, tets);
    }
}
