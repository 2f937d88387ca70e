using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>
/// Curves that follow each other, under one parameter. A "place" on the chain is the index of a curve plus that curve's
/// own parameter, so searches and cuts need not care where the corners are.
/// </summary>
internal sealed class CurveChain(IReadOnlyList<Curve> curves)
{
    /// <summary>A line has no stations but its ends, so every curve is also sampled in this many even steps.</summary>
    private const int EvenSteps = 32;

    /// <summary>Each step halves an interval, so these use up the digits of a double.</summary>
    private const int BisectionSteps = 52;

    /// <summary>Rising places that are close enough to show every bend.</summary>
    private readonly double[] _samples = [.. curves.SelectMany(SamplesOf).Distinct().Order()];

    /// <summary>The place at which the chain ends. It starts at 0.</summary>
    public double End => curves.Count;

    public Point2 At(double place)
    {
        int index = Math.Min((int)place, curves.Count - 1);
        return curves[index].At(place - index);
    }

    /// <summary>The place between two others at which the chain is nearest to a point.</summary>
    public double Nearest(Point2 point, double from, double to) =>
        TernarySearch.Least(place => (At(place) - point).Length, Walk(from, to));

    /// <summary>The first place with some property on the way from one to another; null if there is none.</summary>
    public double? First(double from, double to, Func<Point2, bool> hasProperty)
    {
        double[] places = Walk(from, to);
        int first = Array.FindIndex(places, place => hasProperty(At(place)));
        if (first < 0)
            return null;

        double without = places[Math.Max(0, first - 1)];
        double with = places[first];
        for (int step = 0; step < BisectionSteps; step++)
        {
            double middle = (without + with) / 2;
            if (hasProperty(At(middle)))
                with = middle;
            else
                without = middle;
        }

        return with;
    }

    /// <summary>The curves from one place to a later one. One that is cut too short is left out.</summary>
    public IEnumerable<Curve> Between(double from, double to, double shortestCut)
    {
        foreach (var (index, curve) in curves.Index())
        {
            double start = Math.Max(0, from - index);
            double end = Math.Min(1, to - index);
            if (start == 0 && end == 1)
            {
                yield return curve;
            }
            else if (start < end)
            {
                var cut = new TrimmedCurve(curve, start, end, curve.At(start), curve.At(end));
                if (cut.TracedLength() >= shortestCut)
                    yield return cut;
            }
        }
    }

    private static IEnumerable<double> SamplesOf(Curve curve, int index) =>
        curve.Stations.Concat(Curve.Evenly(EvenSteps)).Select(t => index + t);

    /// <summary>Two places and the samples between them, in either direction.</summary>
    private double[] Walk(double from, double to)
    {
        var between = _samples.Where(place => place > Math.Min(from, to) && place < Math.Max(from, to));
        return [from, .. from < to ? between : between.Reverse(), to];
    }
}
