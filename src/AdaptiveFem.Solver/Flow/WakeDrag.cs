using AdaptiveFem.Solver.BoundaryLayer;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The drag of friction and of pressure together, as the momentum that the wakes lack far downstream. Squire and Young
/// (1938) carry it there from the last station, by the momentum equation with a shape that falls linearly in ln u.
/// </summary>
internal static class WakeDrag
{
    /// <summary>The drag coefficient of one element, with its derivatives by the last station's unknowns.</summary>
    public static Dual Of(ElementLayer layer, FlowProblem problem)
    {
        var last = layer.SliceAt(layer.Course.Count - 1, LayerVariables.First);

        // A wake that has filled is still warm.
        double farShape = 1 + (problem.Gamma - 1) * problem.Mach * problem.Mach;
        var exponent = 2 + Dual.Mean(last.Shape, farShape);
        var farTheta = last.Theta * layer.Air.Density(last.Speed) * Dual.Exp(exponent * Dual.Log(last.Speed));
        return 2 / problem.Section.Chord * farTheta;
    }

    /// <summary>The drag of all elements, corrected by its adjoint, and each cell's part in that bar.</summary>
    public static (CorrectedLoad Cd, double[] CellErrors) Of(DiscreteFlow flow, CoupledFlow coupled)
    {
        double drag = 0;
        var dragByUnknowns = new double[coupled.Grid.UnknownCount];
        foreach (var (element, layer) in coupled.Layers.Index())
        {
            var part = Of(layer, coupled.Grid.Problem);
            drag += part.Value;
            int first = coupled.Grid.UnknownIndex(element, layer.Course.Count - 1);
            for (int unknown = 0; unknown < LayerState.UnknownCount; unknown++)
                dragByUnknowns[first + unknown] = part.Slope(LayerVariables.First + unknown);
        }

        var residuals = new WeightedResiduals(flow, dragByUnknowns);
        return (residuals.Correct(drag), residuals.CellErrors);
    }
}
