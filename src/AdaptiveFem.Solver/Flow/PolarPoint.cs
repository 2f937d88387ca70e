// A released type keeps its namespace, whichever folder holds it.
namespace AdaptiveFem.Solver.Adaptation;

/// <summary>One flow of a polar: its result, or why there is none.</summary>
/// <param name="Index">Its place among the polar's flows.</param>
/// <param name="Result">The last solution and why the loop stopped; null if it failed.</param>
/// <param name="Failure">Why it failed; null if it did not.</param>
public sealed record PolarPoint(int Index, AdaptiveResult? Result, string? Failure)
{
    /// <summary>The point that a run gives, or whose run fails.</summary>
    internal static PolarPoint Of(int index, Func<AdaptiveResult> run)
    {
        try
        {
            return new PolarPoint(index, run(), null);
        }
        catch (ComputationException failure)
        {
            return new PolarPoint(index, null, failure.Message);
        }
    }
}
