using AdaptiveFem.Formats.Readers;
using AdaptiveFem.Meshing.Bodies;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Reads the tables [[body]].</summary>
internal static class BodyKeys
{
    public static VolumeMesher Read(Entry tables, CancellationToken cancellation)
    {
        var bodies = new List<Body>();
        var notes = new List<string>();
        foreach (var table in tables.OneOrMore)
        {
            table.AllowOnly("box", "file", "region", "name", "cut");
            var (kind, entry) = table.ExactlyOneOf("box", "file");
            var shapes = kind == "box" ? [ReadBox(entry)] : ReadFile(entry, notes, cancellation);
            bodies.AddRange(shapes.Select(shape => WithRole(shape, table)));
        }

        var union = tables.WithPlaceInErrors(() => BodyUnion.Of(bodies, cancellation));
        return new VolumeMesher(union) { ReaderNotes = notes };
    }

    private static Body WithRole(Body shape, Entry table)
    {
        bool cuts = table["cut"]?.Flag ?? false;
        if (cuts && table["region"] is not null)
            throw table.Error("a body that cuts has no region. Give either cut or region.");
        return shape with
        {
            Region = table["region"]?.Name ?? shape.Region,
            Name = table["name"]?.Name ?? shape.Name,
            Cuts = cuts,
        };
    }

    private static Body ReadBox(Entry box)
    {
        if (box.List is not [var corner, var opposite])
            throw box.Error("expected two opposite corners, as in [[0, 0, 0], [1, 2, 3]].");
        return box.WithPlaceInErrors(() => Body.Box(corner.Point3, opposite.Point3));
    }

    private static Body[] ReadFile(Entry file, List<string> notes, CancellationToken cancellation)
    {
        var surface = file.WithPlaceInErrors(() => SolidFile.ReadSurface(file.Path));
        if (surface.Triangles.Length == 0)
            throw file.Error($"{file.Text} has no faces.");

        try
        {
            var read = FileBodies.Of(surface, mayOverlap: true, cancellation);
            notes.AddRange(read.Notes.Select(note => $"{file.Text}: {note}"));
            return read.Bodies;
        }
        catch (DefectiveSurfaceException defect)
        {
            // The triangles at fault are kept, since the run writes them to a file.
            throw new DefectiveSurfaceException(file.AfterPlace(defect.Message), defect.Triangles);
        }
    }
}
