using AdaptiveFem.Meshing.Bodies;
using AdaptiveFem.Meshing.Volume;

namespace AdaptiveFem.Formats.Readers;

/// <summary>Reads the surface of a solid from STL, OBJ, OFF or PLY.</summary>
public static class SolidFile
{
    internal static readonly string[] Extensions = [".stl", ".obj", ".off", ".ply"];

    /// <summary>
    /// Reads and checks a solid. The names of STL solids and of OBJ groups become boundary names. A face that is listed
    /// more than once counts once. If every name has a closed surface and some of these touch, they become regions.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, or its surface does not bound a solid.
    /// </exception>
    public static VolumeMesher Read(string path) => MesherFor(ReadSurface(path));

    /// <summary>
    /// Reads the same as bodies, to be joined with others. A file is one body, unless its named solids touch or
    /// overlap.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, or its surface does not bound a solid.
    /// </exception>
    public static IReadOnlyList<Body> ReadBodies(string path) =>
        FileBodies.Of(ReadSurface(path), mayOverlap: true, default).Bodies;

    /// <summary>Checks that a surface bounds a solid, and gives the mesher that fills it.</summary>
    internal static VolumeMesher MesherFor(SurfaceData data, CancellationToken cancellation = default)
    {
        var (bodies, notes) = FileBodies.Of(data, mayOverlap: false, cancellation);
        if (bodies is [var single])
            return new VolumeMesher(single.Shape) { ReaderNotes = notes };
        return new VolumeMesher(BodyUnion.Of(bodies, cancellation)) { ReaderNotes = notes };
    }

    /// <summary>Reads the points and triangles, in the format that the extension names.</summary>
    internal static SurfaceData ReadSurface(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        Names.Require(extension, Extensions, "kind of solid");
        var surface = extension switch
        {
            ".stl" => StlReader.Read(path),
            ".obj" => ObjReader.Read(path),
            ".off" => OffReader.Read(path),
            _ => PlyReader.Read(path),
        };

        bool mayBeCloud = extension == ".ply";
        if (surface.Triangles.Length == 0 && !mayBeCloud)
            throw new InvalidInputException($"{path} has no faces.");
        return surface;
    }
}
