using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>Which way the air passes through a triangle.</summary>
internal readonly struct Crossing
{
    /// <summary>
    /// The volume that flows toward each corner, at the potential's gradient. It is half of what enters through the
    /// side that faces the corner, and negative where air leaves there. The three add up to zero.
    /// </summary>
    public readonly PerCorner<Dual> Toward;

    /// <summary>The sum of the positive ones.</summary>
    public readonly Dual Total;

    public Crossing(in Simplex triangle, in DualVector gradient)
    {
        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
        {
            Toward[corner] = triangle.Measure * gradient.Dot(triangle.Gradients[corner]);
            if (IsDownstream(corner))
                Total += Toward[corner];
        }
    }

    /// <summary>Whether air flows toward a corner, and so enters through the side that faces it.</summary>
    public bool IsDownstream(int corner) => Toward[corner].Value > 0;

    /// <summary>What the air brings from the corners that it leaves: their mean, weighted by its flow.</summary>
    public Dual FromUpstream(in PerCorner<Dual> atCorners)
    {
        if (Total.Value == 0)
            return atCorners[0];

        Dual sum = 0;
        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
        {
            if (!IsDownstream(corner))
                sum -= Toward[corner] * atCorners[corner];
        }

        return sum / Total;
    }
}
