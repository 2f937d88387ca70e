using AdaptiveFem.Formats.Text;
using AdaptiveFem.Meshing.Airfoils;

namespace AdaptiveFem.Formats.Readers;

/// <summary>Reads airfoil coordinate files.</summary>
public static class AirfoilFile
{
    /// <summary>Reads the elements in a file.</summary>
    public static IReadOnlyList<Airfoil> Read(string path)
    {
        var (lines, points) = (LineReader.Open(path, TextFile.TypedLimit), new List<Point2>());
        while (lines.Next())
        {
            if (points.Count > 0 || (lines.IsNumber(0) && lines.IsNumber(1))) points.Add(new(lines.Real(0), lines.Real(1)));
        }

        return points.Count < 5 ? throw lines.Error("an airfoil needs at least 5 points.") : [Airfoil.Through(Path.GetFileNameWithoutExtension(path), points)];
    }
}
