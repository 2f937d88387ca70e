namespace AdaptiveFem.Solver.Flow;

/// <summary>What gives a flow its boundary layer: the Reynolds number, and where the layer turns turbulent.</summary>
/// <param name="Reynolds">The Reynolds number on the reference chord.</param>
public sealed record ViscousModel(double Reynolds)
{
    /// <summary>Below this the layer is as thick as a section, and no boundary layer at all.</summary>
    private const double LeastReynolds = 1e3;

    /// <summary>This is beyond the largest ships.</summary>
    private const double MostReynolds = 1e10;

    /// <summary>Sailplanes in still air reach 14.</summary>
    private const double MostNcrit = 30;

    /// <summary>The layer turns turbulent once its waves have grown by e to this power. It is 9 by default.</summary>
    public double Ncrit { get; init; } = 9;

    /// <summary>The x/c at which the upper layer turns turbulent at the latest; by default 1, the edge.</summary>
    public double UpperTrip { get; init; } = 1;

    /// <summary>The same for the lower layer. Each element has both trips, on its own chord.</summary>
    public double LowerTrip { get; init; } = 1;

    /// <exception cref="InvalidInputException">A figure is out of range.</exception>
    internal ViscousModel Validate()
    {
        if (Reynolds is not (>= LeastReynolds and <= MostReynolds))
        {
            throw new InvalidInputException(
                Invariant($"The Reynolds number is {Reynolds}. It must be from {LeastReynolds} to {MostReynolds:0e0}, ")
                    + "and is written in full: 3e6 is three million."
            );
        }

        if (Ncrit is not (> 0 and <= MostNcrit))
            throw new InvalidInputException(
                Invariant($"Ncrit is {Ncrit}. It must be above 0, and at most {MostNcrit}.")
            );

        foreach (double trip in (double[])[UpperTrip, LowerTrip])
        {
            if (trip is not (>= 0 and <= 1))
                throw new InvalidInputException(Invariant($"A trip is at x/c = {trip}. It must be from 0 to 1."));
        }

        return this;
    }
}
