namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>
/// Follows the transitions of one element through Newton's steps. On stations too coarse for a bubble, a transition can
/// swing to and fro without end. It is then tripped where it came first. That is an error of the discretisation like
/// any other: it counts in the bars, and the next mesh starts free again.
/// </summary>
internal sealed class TransitionWatch(ElementLayer layer)
{
    /// <summary>A swing is looked for in this many steps, which hold two of the usual cycles.</summary>
    public const int Steps = 6;

    /// <summary>A transition swings if it has got less far than this share of the way that it has gone.</summary>
    private const double SwingingShare = 0.7;

    /// <summary>Trouble more stations off than this is not a transition's doing.</summary>
    private const int Reach = 3;

    private readonly List<(int Station, double Arc)?> _upper = [];
    private readonly List<(int Station, double Arc)?> _lower = [];

    /// <summary>Notes where the transitions are now.</summary>
    public void Record()
    {
        _upper.Add(PlaceOn(layer.Upper));
        _lower.Add(PlaceOn(layer.Lower));
    }

    /// <summary>Trips a transition that swings near a station which does not converge.</summary>
    public void HoldNear(int station)
    {
        if (ArcsNear(_upper, station) is { } upper)
            layer.Course = layer.Course with { UpperTrip = Math.Max(layer.Course.UpperTrip, upper.Max()) };
        else if (ArcsNear(_lower, station) is { } lower)
            layer.Course = layer.Course with { LowerTrip = Math.Min(layer.Course.LowerTrip, lower.Min()) };
    }

    private static double[]? ArcsNear(List<(int Station, double Arc)?> history, int station)
    {
        (int Station, double Arc)[] places = [.. history.TakeLast(Steps).OfType<(int, double)>()];
        if (places.Length == 0 || Math.Abs(places[^1].Station - station) > Reach)
            return null;

        double[] arcs = Array.ConvertAll(places, place => place.Arc);
        double travelled = arcs.Zip(arcs.Skip(1), (from, to) => Math.Abs(to - from)).Sum();
        return Math.Abs(arcs[^1] - arcs[0]) < SwingingShare * travelled ? arcs : null;
    }

    private (int Station, double Arc)? PlaceOn(IEnumerable<int> side)
    {
        if (layer.FindTransition(side) is not var (from, to, share))
            return null;
        return (to, double.Lerp(layer.Course.Stations[from].Arc, layer.Course.Stations[to].Arc, share));
    }
}
