namespace AdaptiveFem.Meshing.Geometry;

/// <summary>
/// B-spline basis functions over 0 to 1. The knots are clamped: the first degree + 1 are 0, and as many at the end
/// are 1.
/// </summary>
internal sealed class SplineBasis(int degree, double[] knots)
{
    /// <summary>A bound on the degree lets callers keep the functions' values on the stack.</summary>
    public const int MostDegree = 9;

    public int Degree => degree;

    public double[] Knots => knots;

    /// <summary>Even knots for a number of control points; the degree drops where they are too few.</summary>
    public static SplineBasis Uniform(int count, int degree)
    {
        if (count < 2 || degree < 1 || degree > MostDegree)
        {
            throw new InvalidInputException(
                Invariant($"A B-spline needs at least 2 control points and a degree from 1 to {MostDegree}; ")
                    + Invariant($"this one has {count} and degree {degree}.")
            );
        }

        degree = Math.Min(degree, count - 1);
        int spans = count - degree;
        var knots = new double[count + degree + 1];
        for (int i = 0; i < knots.Length; i++)
            knots[i] = Math.Clamp((double)(i - degree) / spans, 0, 1);
        return new(degree, knots);
    }

    /// <summary>
    /// Writes the values of the Degree + 1 functions that are not zero at t, and returns the first one's index.
    /// </summary>
    public int Evaluate(double t, Span<double> values) => EvaluateIn(SpanAt(t), t, values);

    /// <summary>
    /// The same within the span that starts at a given knot, whose ends it includes. Any knots serve.
    /// </summary>
    public int EvaluateIn(int span, double t, Span<double> values)
    {
        // The Cox-de Boor recursion: each function shares its value between two functions of the next degree.
        values[0] = 1;
        for (int nextDegree = 1; nextDegree <= degree; nextDegree++)
        {
            double carried = 0;
            for (int i = 0; i < nextDegree; i++)
            {
                double supportStart = knots[span + 1 + i - nextDegree];
                double supportEnd = knots[span + 1 + i];
                double share = (t - supportStart) / (supportEnd - supportStart);

                double value = values[i];
                values[i] = carried + (1 - share) * value;
                carried = share * value;
            }

            values[nextDegree] = carried;
        }

        return span - degree;
    }

    /// <summary>The index of the knot that starts the span around t. That span is never empty.</summary>
    private int SpanAt(double t)
    {
        int knotsAtEachEnd = degree + 1;
        int innerKnots = knots.Length - 2 * knotsAtEachEnd;
        int found = Array.BinarySearch(knots, knotsAtEachEnd, innerKnots, t);

        // Where t is no knot, the search gives the complement of the next knot's index.
        int span = found >= 0 ? found : ~found - 1;
        while (knots[span + 1] == knots[span])
            span++;
        return span;
    }
}
