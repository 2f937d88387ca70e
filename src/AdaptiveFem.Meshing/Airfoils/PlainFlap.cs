namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>
/// The rear part of an element, turned about a hinge at mid thickness. The skin stays closed: there is no slot.
/// </summary>
public sealed record PlainFlap
{
    /// <summary>Beyond this angle in degrees, the trailing edge would point into the stream.</summary>
    private const double SteepestAngle = 90;

    /// <summary>Checks the two numbers. Whether an element has room for the flap shows when it is deflected.</summary>
    /// <param name="hinge">The place of the hinge, as a share of the element's own chord from its nose.</param>
    /// <param name="degrees">The deflection, positive with the trailing edge down.</param>
    /// <exception cref="InvalidInputException">The hinge is off the chord, or the angle over 90 degrees.</exception>
    public PlainFlap(double hinge, double degrees)
    {
        if (hinge is not (> 0 and < 1))
        {
            throw new InvalidInputException(
                Invariant($"The flap's hinge is at x/c = {hinge}. ")
                    + "Give a share of the chord between 0 and 1, such as 0.75."
            );
        }

        if (!(Math.Abs(degrees) <= SteepestAngle))
        {
            throw new InvalidInputException(
                Invariant($"The flap's angle is {degrees}. ")
                    + Invariant($"It must be from -{SteepestAngle} to {SteepestAngle} degrees.")
            );
        }

        Hinge = hinge;
        Degrees = degrees;
    }

    /// <summary>The place of the hinge, as a share of the element's own chord from its nose.</summary>
    public double Hinge { get; }

    /// <summary>The deflection, positive with the trailing edge down.</summary>
    public double Degrees { get; }
}
