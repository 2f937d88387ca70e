using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>The finished tetrahedra that are too flat to solve on, which a thin wall or a sharp wedge forces.</summary>
internal sealed class FlatCells
{
    /// <summary>
    /// A cell is too flat with a dihedral angle within so many degrees of 0 or 180. Its stiffness across is then over
    /// 3,000 times that along it, as one over the squared sine.
    /// </summary>
    private const double LeastDegrees = 1;

    /// <summary>No score is above the least sine of the angles, so a cell that scores more is sound.</summary>
    private static readonly double s_suspectScore = Math.Sin(double.DegreesToRadians(LeastDegrees));

    private readonly Tetrahedralisation _mesh;
    private readonly List<int> _suspects;

    public FlatCells(Tetrahedralisation mesh, StageTracker tracker)
    {
        _mesh = mesh;
        _suspects = mesh.TetsBelow(s_suspectScore, tracker).ConvertAll(suspect => suspect.Tet);
    }

    public bool AnyLacksVolume => _suspects.Exists(_mesh.LacksVolume);

    /// <summary>A warning that names the flattest cell; null if none is too flat.</summary>
    public string? Warning()
    {
        var flat = _suspects.Select(Measure).Where(cell => cell.DegreesFromFlat < LeastDegrees).ToList();
        if (flat.Count == 0)
            return null;

        var worst = flat.MinBy(cell => cell.DegreesFromFlat);
        string cells = flat.Count == 1 ? "1 cell is" : Invariant($"{flat.Count} cells are");
        return $"{cells} too flat to solve on: the worst, at {worst.Centre}, has dihedral angles from "
            + Invariant($"{worst.LeastAngle:G2}° to {worst.LargestAngle:F2}°. ")
            + "mesh.follow_gaps lowers the size at thin walls, and mesh.deviation removes narrow facets; "
            + "a sharp wedge keeps its angle.";
    }

    private static double Degrees(double cosine) => double.RadiansToDegrees(Math.Acos(cosine));

    private CellAngles Measure(int tet)
    {
        var (sharpest, bluntest) = _mesh.ExtremeCosines(tet);
        return new CellAngles(_mesh.CentreOf(tet), Degrees(sharpest), Degrees(bluntest));
    }

    /// <summary>A cell's extreme dihedral angles, in degrees.</summary>
    private readonly record struct CellAngles(Point3 Centre, double LeastAngle, double LargestAngle)
    {
        public double DegreesFromFlat => Math.Min(LeastAngle, 180 - LargestAngle);
    }
}
