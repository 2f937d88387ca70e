namespace AdaptiveFem.Meshing.Bodies;

/// <summary>Finds the lines and points in which the flat pieces of different bodies cross or touch.</summary>
internal static class BodyContacts
{
    /// <summary>Each line is listed in both its sheets. It is whole, however many triangles it passes.</summary>
    public static List<SheetLine> Of(Sheets sheets, CancellationToken cancellation)
    {
        var lines = new List<SheetLine>();
        foreach (var pairs in sheets.NearPairs.GroupBy(pair => (First: pair.First.Piece, Second: pair.Second.Piece)))
        {
            cancellation.ThrowIfCancellationRequested();
            int firstSheet = sheets.SheetOf(pairs.Key.First);
            int secondSheet = sheets.SheetOf(pairs.Key.Second);
            if (firstSheet == secondSheet)
                continue;

            var stretches = pairs.Select(pair => Meeting(pair.First, pair.Second, sheets)).OfType<Stretch>();
            foreach (var stretch in Stretch.Merged(stretches, sheets.Tolerance))
            {
                lines.Add(new SheetLine(stretch.Start, stretch.End, firstSheet));
                lines.Add(new SheetLine(stretch.Start, stretch.End, secondSheet));
            }
        }

        return lines;
    }

    private static Stretch? Meeting(BodyTriangle first, BodyTriangle second, Sheets sheets)
    {
        var firstPlane = sheets.Planes[first.Piece];
        var secondPlane = sheets.Planes[second.Piece];
        var along = firstPlane.Normal.Cross(secondPlane.Normal);
        if (along.Length == 0)
            return null;

        double tolerance = sheets.Tolerance;
        if (Stretch.Across(first.Shape, secondPlane, along.Unit, tolerance) is not { } inFirst)
            return null;
        return Stretch.Across(second.Shape, firstPlane, along.Unit, tolerance)?.Within(inFirst, tolerance);
    }
}
