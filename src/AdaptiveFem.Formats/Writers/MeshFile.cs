namespace AdaptiveFem.Formats.Writers;

/// <summary>Writes meshes in the format that a file's extension names.</summary>
public static class MeshFile
{
    /// <summary>The extension of each format, by the name that --format knows it by.</summary>
    internal static readonly Dictionary<string, string> Extensions = new()
    {
        ["vtu"] = ".vtu",
        ["msh"] = ".msh",
        ["su2"] = ".su2",
        ["medit"] = ".mesh",
        ["stl"] = ".stl",
        ["obj"] = ".obj",
        ["ply"] = ".ply",
    };

    /// <summary>Replaces a file atomically.</summary>
    /// <param name="path">Ends in .vtu, .msh (Gmsh), .su2, .mesh (Medit), .stl, .obj or .ply. Of tetrahedra the last three hold the boundary.</param>
    /// <param name="mesh">The mesh.</param>
    /// <param name="fields">Values at the nodes, which .vtu and .ply hold.</param>
    /// <exception cref="InvalidInputException">The format is unknown, or cannot hold this kind of mesh.</exception>
    public static void Write(string path, Mesh mesh, params IReadOnlyList<NodeField> fields)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        Names.Require(extension, Extensions.Values, "mesh format");
        if (fields.FirstOrDefault(field => field.Values.Length != mesh.NodeCount * field.Components) is { } misfit)
            throw new ArgumentException($"The field '{misfit.Name}' does not have one value a node.", nameof(fields));
        switch (extension)
        {
            case ".msh":
                AtomicFile.WriteText(path, text => ExchangeFiles.WriteMsh(text, mesh));
                break;
            case ".su2":
                AtomicFile.WriteText(path, text => ExchangeFiles.WriteSu2(text, mesh));
                break;
            case ".mesh":
                AtomicFile.WriteText(path, text => ExchangeFiles.WriteMedit(text, mesh));
                break;
            case ".stl":
                SurfaceFiles.WriteStl(path, mesh);
                break;
            case ".obj":
                SurfaceFiles.WriteObj(path, mesh);
                break;
            case ".ply":
                SurfaceFiles.WritePly(path, mesh, fields);
                break;
            default:
                AtomicFile.Write(path, stream => VtuFile.Write(stream, mesh, fields));
                break;
        }
    }
}
