using AdaptiveFem.Solver.BoundaryLayer;

namespace AdaptiveFem.Solver.Flow;

/// <summary>The signs that a flow has left what an integral boundary layer can describe.</summary>
internal sealed class LayerWarnings(CoupledFlow flow, FlowSolution solution)
{
    private const string Distrust = "The model is not to be trusted here, whatever the error bars say.";

    /// <summary>Any fall of the lift with the angle shows stall if a side has separated ahead of this x/c.</summary>
    private const double StallingSeparation = 0.8;

    /// <summary>
    /// With less separation it must fall by this much per degree. The slope wavers by nearly as much while a transition
    /// passes from station to station.
    /// </summary>
    private const double ClearFall = 0.04;

    /// <summary>And the lift must be beyond this. Around zero lift, bubbles make it fall without any stall.</summary>
    private const double StallingLift = 0.6;

    /// <summary>A separation behind this x/c is not worth naming.</summary>
    private const double NearEdge = 0.95;

    /// <summary>Below this Reynolds number most sections do not close their laminar bubbles in a steady flow.</summary>
    private const double LeastTrustedReynolds = 5e4;

    /// <summary>That the section is past stall, or else one for each element that has separated massively.</summary>
    public IReadOnlyList<string> OfStall => field ??= [.. FindStall()];

    public IEnumerable<string> All => [.. OfStall, .. OfMerging(), .. OfReynolds()];

    private static double SeparationOf(ElementLoads element) =>
        Math.Min(element.Layer!.Upper.Separation, element.Layer.Lower.Separation);

    private IEnumerable<string> FindStall()
    {
        // A section can stall with its skins attached: by a bubble at the nose, or by a wake that bursts over a flap.
        var worst = solution.Elements.MinBy(SeparationOf)!;
        bool fallsClearly = solution.LiftSlope < -ClearFall && Math.Abs(solution.Cl) > StallingLift;
        if (fallsClearly || (solution.LiftSlope < 0 && SeparationOf(worst) < StallingSeparation))
        {
            string cause = SeparationOf(worst) < NearEdge ? $", and {OffSkin(worst)}" : "";
            return [$"The section is past stall: its lift falls with the angle{cause}. {Distrust}"];
        }

        var separated = solution.Elements.Where((_, element) => Separation.IsMassive(flow.Layers[element]));
        return separated.Select(element => $"The separation is massive: {OffSkin(element)}. {Distrust}");
    }

    private string OffSkin(ElementLoads element)
    {
        string owner = solution.Elements.Count > 1 ? $" of '{element.Name}'" : "";
        double separation = SeparationOf(element);
        string place = separation < 1 ? Invariant($"from x/c = {separation:F2} on") : "in a long bubble";
        return $"the layer{owner} is off the skin {place}";
    }

    private IEnumerable<string> OfReynolds()
    {
        if (solution.Problem.Viscous!.Reynolds < LeastTrustedReynolds)
        {
            yield return Invariant($"Below a Reynolds number of {LeastTrustedReynolds} real flows are seldom steady, ")
                + "and the model is only a rough guide.";
        }
    }

    private IEnumerable<string> OfMerging()
    {
        var elements = solution.Elements;
        for (int ahead = 0; ahead < elements.Count; ahead++)
        {
            foreach (int behind in Enumerable.Range(0, elements.Count).Where(other => other != ahead))
            {
                if (FirstMerging(flow.Layers[ahead], flow.Layers[behind]) is not { } place)
                    continue;
                yield return $"The wake of '{elements[ahead].Name}' meets the layer of '{elements[behind].Name}' "
                    + Invariant($"near ({place.X:G3}, {place.Y:G3}). Merging layers are not modelled, ")
                    + "so the loads are less certain than for one element.";
            }
        }
    }

    /// <summary>The first station at which a wake reaches into the layer on another element's skin.</summary>
    private static Point2? FirstMerging(ElementLayer ahead, ElementLayer behind)
    {
        var stations = ahead.Course.Stations;
        (Point2 At, double Thickness)[] skin =
        [
            .. behind
                .Upper.Concat(behind.Lower)
                .Select(at => (behind.Course.Stations[at].At, behind.SliceAt(at).Thickness.Value)),
        ];

        // Each side of the wake keeps the share of the thickness that it brought.
        double upperShare = ahead.States[0].Theta / ahead.States[ahead.Course.WakeStart].Theta;
        foreach (int station in ahead.Wake.Skip(1))
        {
            var at = stations[station].At;
            var along = at - stations[station - 1].At;
            double thickness = ahead.SliceAt(station).Thickness.Value;
            double ReachToward(Point2 point) => thickness * (along.Cross(point - at) > 0 ? upperShare : 1 - upperShare);
            if (skin.Any(other => (other.At - at).Length < ReachToward(other.At) + other.Thickness))
                return at;
        }

        return null;
    }
}
