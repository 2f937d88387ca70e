namespace AdaptiveFem.Formats.Writers;

/// <summary>Writes meshes in the format that a file's extension names.</summary>
public static class MeshFile
{
    /// <summary>The extension of each format, by the name that --format knows it by.</summary>
    internal static readonly Dictionary<string, string> Extensions = new() { ["vtu"] = ".vtu" };

    /// <summary>Replaces a file atomically.</summary>
    /// <param name="path">Ends in .vtu.</param>
    /// <param name="mesh">The mesh.</param>
    /// <param name="fields">Values at the nodes.</param>
    public static void Write(string path, Mesh mesh, params IReadOnlyList<NodeField> fields)
    {
        Names.Require(Path.GetExtension(path).ToLowerInvariant(), Extensions.Values, "mesh format");
        if (fields.FirstOrDefault(field => field.Values.Length != mesh.NodeCount * field.Components) is { } misfit)
            throw new ArgumentException($"The field '{misfit.Name}' does not have one value a node.", nameof(fields));
        AtomicFile.Write(path, stream => VtuFile.Write(stream, mesh, fields));
    }
}
