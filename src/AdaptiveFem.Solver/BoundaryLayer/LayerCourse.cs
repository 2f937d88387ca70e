namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>
/// The stations of one element. First come those of its skin, from the trailing edge over the upper side and back along
/// the lower. Then come those of its wake, the first of which lies on the trailing edge.
/// </summary>
/// <param name="Stations">All of them.</param>
/// <param name="WakeStart">The index of the wake's first, which is also the number of those on the skin.</param>
internal sealed record LayerCourse(LayerStation[] Stations, int WakeStart)
{
    /// <summary>The arc at which the upper layer turns turbulent at the latest. It flows toward lesser arcs.</summary>
    public double UpperTrip { get; init; } = double.NegativeInfinity;

    /// <summary>The same for the lower layer, which flows toward greater arcs.</summary>
    public double LowerTrip { get; init; } = double.PositiveInfinity;

    public int Count => Stations.Length;

    /// <summary>The length of the skin, whose last station lies half a panel from its end.</summary>
    public required double SkinLength { get; init; }

    public double Distance(int from, int to) => Math.Abs(Stations[to].Arc - Stations[from].Arc);

    /// <summary>The share of the way between two stations of the skin at which the layer meets its trip.</summary>
    public double TripShare(int from, int to)
    {
        double trip = to < from ? UpperTrip : LowerTrip;
        return (trip - Stations[from].Arc) / (Stations[to].Arc - Stations[from].Arc);
    }
}
