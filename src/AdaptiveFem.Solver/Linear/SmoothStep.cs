namespace AdaptiveFem.Solver.Linear;

/// <summary>The cubic that rises from 0 at 0 to 1 at 1, with no slope at either end. It is level beyond them.</summary>
internal static class SmoothStep
{
    public static double Of(double t)
    {
        t = Math.Clamp(t, 0, 1);
        return t * t * (3 - 2 * t);
    }

    public static Dual Of(in Dual t)
    {
        double clamped = Math.Clamp(t.Value, 0, 1);
        return t.Into((Of(clamped), 6 * clamped * (1 - clamped)));
    }
}
