using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>
/// Solves a layer station by station, downstream. With a given speed that is singular at separation, so there the march
/// gives the shape instead. The result is only a start for the coupled equations.
/// </summary>
internal sealed class LayerMarch(ElementLayer layer)
{
    /// <summary>Up to this kinematic shape factor a laminar layer follows a given speed.</summary>
    private const double MostLaminarShape = 3.8;

    private const double MostTurbulentShape = 2.5;

    /// <summary>How the shape of a separated laminar layer is taken to rise over a momentum thickness.</summary>
    private const double LaminarShapeRise = 0.03;

    /// <summary>How that of a turbulent one is taken to fall, as it reattaches.</summary>
    private const double TurbulentShapeFall = 0.15;

    /// <summary>How a wake fills over a momentum thickness, per cube of its shape factor less 1.</summary>
    private const double WakeFilling = 0.03;

    /// <summary>Thwaites' value of theta^2 du/dx / nu at a stagnation point.</summary>
    private const double StagnationThickness = 0.075;

    private const double StagnationShape = 2.2;

    /// <summary>
    /// The share by which a bump speeds the air up, per height over length. Thin-airfoil theory gives 4 / pi, and cold
    /// starts converged about equally from 1 to 4.
    /// </summary>
    private const double OuterStiffness = 2;

    /// <summary>A usual root of the shear coefficient, to start from.</summary>
    private const double UsualShear = 0.03;

    /// <summary>
    /// A transition right on a station can swing between the intervals on its two sides. So each time that it returns
    /// to one, it stays there until it is this share of the interval further beyond the end.
    /// </summary>
    private const double SlackPerReturn = 0.25;

    private const int MostReturns = 4;

    private readonly LayerState[] _states = layer.States;

    /// <summary>How often each station has become the first turbulent one.</summary>
    private readonly int[] _turns = new int[layer.States.Length];

    /// <summary>Makes all states anew from their speeds.</summary>
    public void FromSpeeds()
    {
        foreach (int station in layer.Upper.Concat(layer.Lower))
        {
            if (layer.IsAtStagnation(station))
                StartAtStagnation(station);
            else
                Advance(station, UpstreamOf(station));
        }

        StartWake((_states[0].Speed + _states[layer.Course.WakeStart - 1].Speed) / 2);
        foreach (int station in layer.Wake.Skip(1))
            Advance(station, UpstreamOf(station));
    }

    /// <summary>
    /// Moves the transitions to where the states put them, and solves each station again near its state.
    /// </summary>
    public void Settle()
    {
        foreach (int station in layer.Upper.Concat(layer.Lower))
        {
            if (layer.IsAtStagnation(station))
                StartAtStagnation(station);
            else
                Settle(station, UpstreamOf(station));
        }

        StartWake(_states[layer.Course.WakeStart].Speed);
        foreach (int station in layer.Wake.Skip(1))
            Relax(station, UpstreamOf(station));
    }

    private LayerSlice UpstreamOf(int station) => layer.SliceAt(layer.Upstream(station));

    private void Settle(int station, LayerSlice upstream)
    {
        var regime = RegimeOf(station, upstream);
        if (regime == _states[station].Regime)
        {
            Relax(station, upstream);
        }
        else if (regime == Regime.Laminar)
        {
            // A turbulent shape says nothing of the laminar one, and would stop the waves' growth.
            Advance(station, upstream);
        }
        else
        {
            bool isFirst = upstream.Regime == Regime.Laminar;
            _turns[station] += isFirst ? 1 : 0;
            double shear = isFirst ? UsualShear : upstream.Disturbance.Value;
            _states[station] = _states[station] with { Regime = regime, Disturbance = shear };
            Relax(station, upstream);
        }
    }

    private void StartWake(double speed)
    {
        var (logTheta, logDeltaStar, shear) = layer.JoinedSides();
        var state = new LayerState(
            Regime.Wake,
            Math.Exp(logTheta.Value),
            Math.Exp(logDeltaStar.Value),
            shear.Value,
            speed
        );
        _states[layer.Course.WakeStart] = state;
    }

    private Regime RegimeOf(int station, LayerSlice upstream)
    {
        if (upstream.Regime != Regime.Laminar)
            return upstream.Regime;
        var share = layer.TransitionShare(layer.Upstream(station), station, upstream, _states[station].Speed);
        int returns = _states[station].Regime == Regime.Turbulent ? Math.Clamp(_turns[station] - 1, 0, MostReturns) : 0;
        return share.Value < 1 + SlackPerReturn * returns ? Regime.Turbulent : Regime.Laminar;
    }

    private void StartAtStagnation(int station)
    {
        int other = layer.Upstream(station);
        double speed = _states[station].Speed;
        double gradient = (speed + _states[other].Speed) / layer.Course.Distance(station, other);
        double theta = Math.Sqrt(StagnationThickness * layer.Air.Viscosity(speed).Value / gradient);
        var guess = new LayerState(Regime.Laminar, theta, StagnationShape * theta, Disturbance: 0, speed);
        _states[station] = guess;

        // Only the other station's speed counts.
        var across = LayerVariables.Of(guess with { Speed = _states[other].Speed }, ElementLayer.PlaceOf(other));
        var opposite = new LayerSlice(Regime.Laminar, across, layer.Air);
        if (!StationNewton.TrySolve(layer, station, opposite, own => own.Speed - speed))
            _states[station] = guess;
    }

    /// <summary>
    /// Solves a station anew, for its speed if the layer can follow that, or else for a likely shape.
    /// </summary>
    private void Advance(int station, LayerSlice upstream)
    {
        var regime = RegimeOf(station, upstream);
        double speed = _states[station].Speed;
        var before = _states[layer.Upstream(station)];
        double disturbance = regime == before.Regime ? before.Disturbance : UsualShear;
        var guess = before with { Regime = regime, Disturbance = disturbance };

        _states[station] = guess with { Speed = speed };
        double mostShape = regime == Regime.Laminar ? MostLaminarShape : MostTurbulentShape;
        if (StationNewton.TrySolve(layer, station, upstream, own => own.Speed - speed, mostShape))
            return;

        _states[station] = guess;
        double shape = LikelyShape(station, upstream, regime);
        if (!StationNewton.TrySolve(layer, station, upstream, own => own.KinematicShape - shape))
            _states[station] = guess with { Speed = speed };
    }

    private double LikelyShape(int station, LayerSlice upstream, Regime regime)
    {
        int from = layer.Upstream(station);
        double shape = upstream.KinematicShape.Value;
        double thicknesses = layer.Course.Distance(from, station) / upstream.Theta.Value;
        if (regime == Regime.Wake)
            return 1 + 1 / Math.Sqrt(1 / ((shape - 1) * (shape - 1)) + 2 * WakeFilling * thicknesses);

        double laminarShare = upstream.Regime == Regime.Laminar ? 1 : 0;
        if (upstream.Regime != regime)
            laminarShare = Math.Min(1, layer.TransitionShare(from, station, upstream, _states[station].Speed).Value);
        double slope = double.Lerp(-TurbulentShapeFall, LaminarShapeRise, laminarShare);
        return Math.Max(shape + slope * thicknesses, regime == Regime.Laminar ? MostLaminarShape : MostTurbulentShape);
    }

    /// <summary>Solves a station again, with a rough model of how the outer flow answers (Veldman 1981).</summary>
    private void Relax(int station, LayerSlice upstream)
    {
        var state = _states[station];
        double stiffness = OuterStiffness * state.Speed / layer.Course.Distance(layer.Upstream(station), station);
        Dual Interaction(LayerSlice own) =>
            own.Speed - state.Speed - stiffness * (own.Variables.DeltaStar - state.DeltaStar);
        if (StationNewton.TrySolve(layer, station, upstream, Interaction))
            return;

        // The waves must still grow, since they place the transition.
        _states[station] = state;
        if (state.Regime == Regime.Laminar)
        {
            double error = layer.Residuals(station, upstream, layer.SliceAt(station)).Disturbance.Value;
            _states[station] = state with { Disturbance = state.Disturbance - error };
        }
    }
}
