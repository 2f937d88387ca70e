namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>Finds where a function is least, from samples that are close enough to show every dip.</summary>
internal static class TernarySearch
{
    /// <summary>Each step keeps 2/3 of an interval; these leave 2e-9, where distances differ by rounding.</summary>
    private const int Steps = 50;

    /// <summary>Takes the best of some places, and refines it between its neighbours.</summary>
    /// <param name="function">What to make least.</param>
    /// <param name="places">Rising or falling.</param>
    public static double Least(Func<double, double> function, double[] places)
    {
        int best = Enumerable.Range(0, places.Length).MinBy(i => function(places[i]));
        double before = places[Math.Max(0, best - 1)];
        double after = places[Math.Min(places.Length - 1, best + 1)];
        for (int step = 0; step < Steps; step++)
        {
            double third = (after - before) / 3;
            if (function(before + third) > function(after - third))
                before += third;
            else
                after -= third;
        }

        return (before + after) / 2;
    }
}
