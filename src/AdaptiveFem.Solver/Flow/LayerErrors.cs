using AdaptiveFem.Solver.BoundaryLayer;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// What the spacing of the layers' stations does to a load. The solution leaves a residual over two intervals taken as
/// one, which tells how far each is from the exact equations (Richardson). The load's adjoint weighs that.
/// </summary>
internal sealed class LayerErrors
{
    /// <summary>
    /// The factor on each interval's estimate. It is above 1, since the layer also changes between stations where the
    /// skin has small waves. Fitted to 130 flows around public sections, against runs on far finer meshes.
    /// </summary>
    private const double SafetyFactor = 1.25;

    /// <summary>
    /// How far a transition may be from its place, as a share of its interval. Fitted to the same flows.
    /// </summary>
    private const double TransitionDoubt = 0.45;

    private readonly CoupledFlow _flow;
    private readonly List<Defect> _defects = [];

    public LayerErrors(CoupledFlow flow)
    {
        _flow = flow;
        foreach (var (element, layer) in flow.Layers.Index())
        {
            foreach (var stations in (IEnumerable<int>[])[layer.Upper, layer.Lower, layer.Wake])
                AddAlong(element, [.. stations]);
        }
    }

    /// <summary>Each error's part in a load's bar, with a cell whose size decides it.</summary>
    public IEnumerable<(int Cell, double Error)> Weigh(double[] adjoint)
    {
        foreach (var (element, station, residuals) in _defects)
        {
            int firstRow = _flow.Grid.UnknownIndex(element, station);
            double change = residuals.Index().Sum(residual => adjoint[firstRow + residual.Index] * residual.Item);
            var link = _flow.Grid.Sheets[element].Links[station];
            yield return (link.Probes[0].Cell, Math.Abs(change));
        }
    }

    private static double[] Scaled(double factor, LayerResiduals residuals) =>
        [factor * residuals.Momentum.Value, factor * residuals.Shape.Value, factor * residuals.Disturbance.Value];

    private void AddAlong(int element, int[] stations)
    {
        var layer = _flow.Layers[element];
        var slices = Array.ConvertAll(stations, station => layer.SliceAt(station));
        for (int i = 1; i < stations.Length; i++)
        {
            if (slices[i].Regime != slices[i - 1].Regime)
                AddTransition(element, stations[i - 1], stations[i]);
            if (i < 2)
                continue;

            // An interval of length a errs by c a^3, and two as one by c (a + b)^3. Each lies in two such pairs.
            double a = layer.Course.Distance(stations[i - 2], stations[i - 1]);
            double b = layer.Course.Distance(stations[i - 1], stations[i]);
            double share = (a * a * a + b * b * b) / (3 * a * b * (a + b)) / 2;
            var asOne = layer.Between(stations[i - 2], stations[i], slices[i - 2], slices[i]);
            _defects.Add(new(element, stations[i], Scaled(SafetyFactor * share, asOne)));
        }
    }

    /// <summary>The pairs test neither a transition's place, nor the quick change of the layer behind it.</summary>
    private void AddTransition(int element, int from, int to)
    {
        var layer = _flow.Layers[element];
        var laminar = layer.SliceAt(from);
        var turbulent = layer.SliceAt(to);
        double length = layer.Course.Distance(from, to);

        // A transition that was held against swinging is short of its free place.
        double givenTrip = _flow.Grid.Sheets[element].Course.TripShare(from, to);
        double free = layer.Transition.ShareOfWay(laminar, turbulent.Speed, length, givenTrip).Value;
        double doubt =
            TransitionDoubt + free - Math.Min(1, layer.TransitionShare(from, to, laminar, turbulent.Speed).Value);
        double[] atEnd = Scaled(doubt, layer.Transition.Across(laminar, turbulent, length, share: 1));
        double[] atStart = Scaled(doubt, layer.Transition.Across(laminar, turbulent, length, share: 0));
        _defects.Add(new(element, to, [.. atEnd.Zip(atStart, (end, start) => end - start)]));
    }

    /// <summary>What the exact solution would leave in the equations of a station.</summary>
    private readonly record struct Defect(int Element, int Station, double[] Residuals);
}
