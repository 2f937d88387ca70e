using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.BoundaryLayer;

/// <summary>Where a laminar layer turns turbulent: once its waves have grown by e^N, or at a trip.</summary>
/// <param name="ncrit">N.</param>
/// <param name="air">The air at the layer's edge.</param>
internal sealed class Transition(double ncrit, IEdgeAir air)
{
    /// <summary>A trip in slower air waits for this speed, since a stagnation point has no turbulence.</summary>
    private const double LeastTripSpeed = 0.2;

    /// <summary>The growth over a momentum thickness that is added as n nears N (Fidkowski 2022).</summary>
    private const double PushAtNcrit = 0.001;

    /// <summary>That push sets in over about the inverse of this in n.</summary>
    private const double PushSharpness = 5;

    /// <summary>A transition that is further off than this many intervals is not told more exactly.</summary>
    private const double FarShare = 50;

    /// <summary>Takes n through N, also where the waves have stopped growing just short of it.</summary>
    public Dual Push(LayerSlice laminar) =>
        PushAtNcrit * (1 + Dual.Tanh(PushSharpness * (laminar.Disturbance - ncrit))) / laminar.Theta;

    /// <summary>
    /// The share of the way from a laminar station to the next at which the layer turns; 1 or more if it does not.
    /// The growth is the laminar station's alone, so the answer does not depend on what the next one is taken to be.
    /// </summary>
    public Dual ShareOfWay(LayerSlice laminar, in Dual nextSpeed, double length, double tripShare)
    {
        var missing = ncrit - laminar.Disturbance;
        var gained = length * (laminar.Growth + Push(laminar));
        Dual share = missing.Value < FarShare * gained.Value ? Dual.Max(missing / gained, 0) : FarShare;
        if (tripShare >= share.Value || nextSpeed.Value <= LeastTripSpeed)
            return share;

        Dual tripped = Math.Max(0, tripShare);
        if (laminar.Speed.Value < LeastTripSpeed)
            tripped = Dual.Max(tripped, (LeastTripSpeed - laminar.Speed) / (nextSpeed - laminar.Speed));
        return Dual.Min(share, tripped);
    }

    /// <summary>The equations of the laminar part of an interval, added to those of its turbulent part.</summary>
    public LayerResiduals Across(LayerSlice laminar, LayerSlice turbulent, double length, Dual share)
    {
        share = Dual.Min(share, 1);
        var atTransition = LayerVariables.Between(laminar.Variables, turbulent.Variables, share);
        var before = IntegralEquations.Between(laminar, new(Regime.Laminar, atTransition, air), length * share);

        var started = atTransition with { Disturbance = StartingShear(atTransition) };
        var after = IntegralEquations.Between(new(Regime.Turbulent, started, air), turbulent, length * (1 - share));
        return after with { Momentum = before.Momentum + after.Momentum, Shape = before.Shape + after.Shape };
    }

    /// <summary>The shear that a laminar layer has once it has turned.</summary>
    public Dual StartingShear(in LayerVariables laminar) =>
        new LayerSlice(Regime.Turbulent, laminar, air).StartingShear;
}
