using AdaptiveFem.Reports.Pictures;
using AdaptiveFem.Solver.Elements;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Reports;

/// <summary>Draws meshes and solutions as the afem command does.</summary>
public static class MeshPicture
{
    private const string SolutionLabel = "Solution u";

    /// <summary>Draws a mesh with its edges.</summary>
    /// <param name="path">The file to replace; it ends in .png or .svg.</param>
    /// <param name="mesh">A mesh of any kind.</param>
    /// <param name="title">The heading.</param>
    public static void Save(string path, Mesh mesh, string title)
    {
        var map = CellMap.Straight(mesh);
        if (mesh.Kind == MeshKind.Plane)
            SaveFigure(path, PlanePictures.OfMesh(map, title, mesh.Bounds, closeUp: null));
        else
            SaveFigure(path, SpacePictures.OfMesh(map, title));
    }

    /// <summary>Draws filled contours of a solution, and in the plane the lines of its flux.</summary>
    /// <param name="path">The file to replace; it ends in .png or .svg.</param>
    /// <param name="solution">A solution on a plane or volume mesh.</param>
    /// <param name="title">The heading.</param>
    public static void Save(string path, Solution solution, string title)
    {
        // A flow's findings show its speed, and what is asked for here is the solution itself.
        var ofFindings = solution.Findings.Shown;
        var shown = ofFindings.Field == solution.Field ? ofFindings : new ShownField(SolutionLabel, solution.Field);
        if (solution.Mesh.Kind == MeshKind.Plane)
            SaveFigure(path, PlanePictures.OfField(shown, title, ShownBounds.Of(shown.Field.Space.Map)));
        else
            SaveFigure(path, SpacePictures.OfField(shown, title));
    }

    private static void SaveFigure(string path, Figure figure)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        Names.Require(extension, [".png", ".svg"], "picture format");
        if (extension == ".png")
            figure.SavePng(path);
        else
            figure.SaveSvg(path);
    }
}
