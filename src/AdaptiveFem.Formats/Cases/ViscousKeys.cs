using AdaptiveFem.Formats.Text;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Reads the keys of [flow] that give it a boundary layer: reynolds, trip and ncrit.</summary>
internal static class ViscousKeys
{
    /// <summary>One model for each Reynolds number, or a single null for an inviscid flow.</summary>
    public static ViscousModel?[] Read(Entry table)
    {
        if (table["reynolds"] is not { } reynolds)
        {
            if ((table["trip"] ?? table["ncrit"]) is { } unused)
                throw unused.Error(
                    "this belongs to a boundary layer, so give a Reynolds number: --re or flow.reynolds."
                );
            return [null];
        }

        double[] numbers = reynolds.NumberOrRange;
        var model = Checked(reynolds, new ViscousModel(numbers[0]));
        if (table["ncrit"] is { } ncrit)
            model = Checked(ncrit, model with { Ncrit = ncrit.Number });
        if (table["trip"] is { } trip)
        {
            var (upper, lower) = ReadTrips(trip);
            model = Checked(trip, model with { UpperTrip = upper, LowerTrip = lower });
        }

        return Array.ConvertAll(numbers, number => Checked(reynolds, model with { Reynolds = number }));
    }

    private static ViscousModel Checked(Entry changed, ViscousModel model) => changed.WithPlaceInErrors(model.Validate);

    /// <summary>One x/c for both sides, or [UPPER, LOWER] or, for short, "UPPER:LOWER".</summary>
    private static (double Upper, double Lower) ReadTrips(Entry trip)
    {
        // A setting that is no TOML carries advice on how to make it so, which the short form does not need.
        trip = trip with { Advice = null };
        List<Entry> places = trip.IsRange
            ? [.. trip.Text.Split(':').Select(part => trip with { Value = part })]
            : trip.OneOrMore;
        if (places.Count is 1 or 2)
            return (places[0].Number, places[^1].Number);

        string found = TextFile.Excerpt(TomlWriter.Inline(trip));
        throw trip.Error($"expected one x/c for both sides, or two as \"UPPER:LOWER\", but found {found}.");
    }
}
