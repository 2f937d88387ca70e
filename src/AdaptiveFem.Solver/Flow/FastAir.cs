namespace AdaptiveFem.Solver.Flow;

/// <summary>Air near or beyond the speed of sound, which a step of Newton's method must not change by much.</summary>
internal static class FastAir
{
    /// <summary>
    /// The most that a step changes it, over the speed of sound. Fitted to transonic flows on NACA 0012 and RAE 2822:
    /// with 0.5 most diverged, and 0.15 took 40% more steps.
    /// </summary>
    public const double MostChange = 0.25;

    /// <summary>Air is fast from this share of the speed of sound on. Slower air is nearly linear.</summary>
    private const double FastShare = 0.8;

    /// <summary>Over the speed of sound, or over the air's own speed if that is more, as at a sharp corner.</summary>
    public static double LargestChange(Gas gas, Point3[] gradients, Point3[] changes)
    {
        double sonicSpeed = Math.Sqrt(gas.SquaredSonicSpeed);
        double largest = 0;
        for (int cell = 0; cell < gradients.Length; cell++)
        {
            double speed = gradients[cell].Length;
            double speedAfter = (gradients[cell] + changes[cell]).Length;
            if (Math.Max(speed, speedAfter) > FastShare * sonicSpeed)
                largest = Math.Max(largest, changes[cell].Length / Math.Max(sonicSpeed, speed));
        }

        return largest;
    }
}
