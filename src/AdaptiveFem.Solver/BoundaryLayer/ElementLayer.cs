using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>
/// The boundary layer of one element and its wake, with the equations that tie each station to that upstream of it.
/// The stations stay where they are. The stagnation point and the transitions move between them.
/// </summary>
internal sealed class ElementLayer
{
    /// <summary>The speed that a station keeps when the stagnation point lies right on it.</summary>
    public const double LeastSpeed = 1e-7;

    /// <summary>Each side keeps at least this many stations.</summary>
    private const int LeastSideStations = 2;

    /// <param name="course">The stations.</param>
    /// <param name="air">The air at the layer's edge.</param>
    /// <param name="ncrit">The growth of waves at which the layer turns turbulent.</param>
    /// <param name="states">One for each station, which the layer keeps and changes.</param>
    /// <param name="firstLower">The first station beyond the stagnation point.</param>
    public ElementLayer(LayerCourse course, IEdgeAir air, double ncrit, LayerState[] states, int firstLower)
    {
        Course = course;
        Air = air;
        Transition = new Transition(ncrit, air);
        States = states;
        FirstLower = Math.Clamp(firstLower, LeastSideStations, course.WakeStart - LeastSideStations);
    }

    /// <summary>The stations, with the given trips or any that <see cref="TransitionWatch"/> has added.</summary>
    public LayerCourse Course { get; set; }

    public IEdgeAir Air { get; }

    public Transition Transition { get; }

    public LayerState[] States { get; }

    /// <summary>The stagnation point lies between this station and the one before.</summary>
    public int FirstLower { get; private set; }

    /// <summary>The stations of the upper layer, from the stagnation point to the trailing edge.</summary>
    public IEnumerable<int> Upper => Enumerable.Range(0, FirstLower).Reverse();

    public IEnumerable<int> Lower => Enumerable.Range(FirstLower, Course.WakeStart - FirstLower);

    public IEnumerable<int> Wake => Enumerable.Range(Course.WakeStart, Course.Count - Course.WakeStart);

    /// <summary>
    /// Neighbours take turns at the variables of a <see cref="Dual"/>, so one slice serves two intervals.
    /// </summary>
    public static int PlaceOf(int station) => station % 2 == 0 ? LayerVariables.First : LayerVariables.Second;

    /// <summary>1 where the layer flows toward greater arcs, and -1 on the upper side.</summary>
    public int Direction(int station) => station < FirstLower ? -1 : 1;

    /// <summary>The two stations beside the stagnation point are upstream of each other.</summary>
    public int Upstream(int station) => station - Direction(station);

    public bool IsAtStagnation(int station) => station == FirstLower || station == FirstLower - 1;

    public LayerSlice SliceAt(int station) => SliceAt(station, PlaceOf(station));

    public LayerSlice SliceAt(int station, int place) => new(States[station].Regime, VariablesAt(station, place), Air);

    /// <summary>The mass flow that the layer and any dead air lack, toward greater arcs.</summary>
    public Dual MassDefect(int station)
    {
        var variables = VariablesAt(station, LayerVariables.First);
        var massFlux = Air.Density(variables.Speed) * variables.Speed;
        return Direction(station) * massFlux * (variables.DeltaStar + variables.Gap);
    }

    /// <summary>The equations of any station but the wake's first.</summary>
    public LayerResiduals Residuals(int station, LayerSlice upstream, LayerSlice own)
    {
        if (!IsAtStagnation(station))
            return Between(Upstream(station), station, upstream, own);

        var gradient = (own.Speed + upstream.Speed) / Course.Distance(Upstream(station), station);
        return IntegralEquations.AtStagnation(own, gradient);
    }

    /// <summary>The equations between two stations of one layer, which need not be neighbours.</summary>
    public LayerResiduals Between(int from, int to, LayerSlice atFrom, LayerSlice atTo)
    {
        double length = Course.Distance(from, to);
        if (atFrom.Regime != atTo.Regime)
            return Transition.Across(atFrom, atTo, length, TransitionShare(from, to, atFrom, atTo.Speed));

        var residuals = IntegralEquations.Between(atFrom, atTo, length);
        if (atTo.Regime != Regime.Laminar)
            return residuals;
        return residuals with { Disturbance = residuals.Disturbance - length * Transition.Push(atFrom) };
    }

    /// <summary>
    /// The share of the way from a laminar station at which the layer turns; 1 or more if it does not.
    /// </summary>
    public Dual TransitionShare(int from, int to, LayerSlice atFrom, in Dual speedAtTo) =>
        Transition.ShareOfWay(atFrom, speedAtTo, Course.Distance(from, to), Course.TripShare(from, to));

    /// <summary>The interval in which a side turns turbulent, and the share of it; null if it stays laminar.</summary>
    public (int From, int To, double Share)? FindTransition(IEnumerable<int> side)
    {
        foreach (int to in side.Where(station => States[station].Regime == Regime.Turbulent))
        {
            int from = Upstream(to);
            return (from, to, Math.Min(1, TransitionShare(from, to, SliceAt(from), States[to].Speed).Value));
        }

        return null;
    }

    /// <summary>
    /// What the two sides bring to the wake: the logarithms of the thicknesses, and the shear. The upper side has the
    /// first variables, and the lower the second.
    /// </summary>
    public LayerResiduals JoinedSides()
    {
        var upper = Turned(0, LayerVariables.First);
        var lower = Turned(Course.WakeStart - 1, LayerVariables.Second);
        var theta = upper.Theta + lower.Theta;
        var shear = (upper.Theta * upper.Disturbance + lower.Theta * lower.Disturbance) / theta;
        return new(Dual.Log(theta), Dual.Log(upper.DeltaStar + lower.DeltaStar), shear);
    }

    /// <summary>Hands the stations whose speed has turned negative to the other side.</summary>
    public void MoveStagnation()
    {
        while (States[FirstLower].Speed < 0 && FirstLower < Course.WakeStart - LeastSideStations)
            Reverse(FirstLower++);
        while (States[FirstLower - 1].Speed < 0 && FirstLower > LeastSideStations)
            Reverse(--FirstLower);

        for (int station = 0; station < States.Length; station++)
        {
            if (States[station].Speed < LeastSpeed)
                States[station] = States[station] with { Speed = LeastSpeed };
        }
    }

    private void Reverse(int station) => States[station] = States[station] with { Speed = -States[station].Speed };

    private LayerVariables VariablesAt(int station, int place) =>
        LayerVariables.Of(States[station], place, Course.Stations[station].Gap);

    /// <summary>A side that is still laminar turns at the trailing edge.</summary>
    private LayerVariables Turned(int station, int place)
    {
        var variables = VariablesAt(station, place);
        bool isLaminar = States[station].Regime == Regime.Laminar;
        return isLaminar ? variables with { Disturbance = Transition.StartingShear(variables) } : variables;
    }
}
