using AdaptiveFem.Meshing.Bodies;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Formats.Readers;

/// <summary>The bodies in a file of faces: one as a rule, but one for each name where named solids touch.</summary>
/// <param name="Bodies">The bodies.</param>
/// <param name="Notes">What was done to the file as a matter of course.</param>
internal sealed record FileBodies(Body[] Bodies, string[] Notes)
{
    /// <exception cref="DefectiveSurfaceException">Neither the whole nor each name bounds a solid.</exception>
    /// <param name="data">What the file holds.</param>
    /// <param name="mayOverlap">Whether the user has accepted that the later of two overlapping solids wins.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static FileBodies Of(SurfaceData data, bool mayOverlap, CancellationToken cancellation)
    {
        FileBodies whole;
        try
        {
            whole = AsOne(data, cancellation);
        }
        catch (DefectiveSurfaceException)
        {
            if (AsTouchingSolids(data, mayOverlap, cancellation) is { } assembly)
                return assembly;
            throw;
        }

        // Rounding can leave a hair between solids that were drawn to touch, and that would insulate them.
        bool mayHideContact = whole.Notes.Length == 0;
        return (mayHideContact ? AsTouchingSolids(data, mayOverlap, cancellation) : null) ?? whole;
    }

    private static FileBodies AsOne(SurfaceData data, CancellationToken cancellation)
    {
        try
        {
            return new FileBodies([BodyOf(data, cancellation)], Notes: []);
        }
        catch (DefectiveSurfaceException)
        {
            // No surface with a repeated face passes the check, so a sound one is spared the search.
            if (RepeatedFaces.Remove(data) is not var (mended, note))
                throw;
            return new FileBodies([BodyOf(mended, cancellation)], [note]);
        }
    }

    /// <summary>Null unless there are several names, each has a closed surface, and some of these touch.</summary>
    private static FileBodies? AsTouchingSolids(SurfaceData data, bool mayOverlap, CancellationToken cancellation)
    {
        var trianglesOfName = data
            .Triangles.Chunk(3)
            .Zip(data.Names ?? [])
            .ToLookup(face => face.Second, face => face.First);
        if (trianglesOfName.Count < 2)
            return null;

        var bodies = new List<Body>();
        foreach (var triangles in trianglesOfName)
        {
            var part = new SurfaceData(data.Points, Normals: null, [.. triangles.SelectMany(corners => corners)]);
            try
            {
                bodies.Add(BodyOf(part, cancellation) with { Region = triangles.Key, Name = triangles.Key });
            }
            catch (InvalidInputException)
            {
                return null;
            }
        }

        if (!BodyUnion.AnyTouch(bodies, cancellation))
            return null;
        if (!mayOverlap && BodyUnion.Of(bodies, cancellation).HasOverlap)
            return null;
        return new FileBodies([.. bodies], ["The file's named solids touch, so each is a region of one mesh."]);
    }

    private static Body BodyOf(SurfaceData data, CancellationToken cancellation) =>
        new(CheckedSurface.Of(data.Points, data.Triangles, data.Names, cancellation));
}
