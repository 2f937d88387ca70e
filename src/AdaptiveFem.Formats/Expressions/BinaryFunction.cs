using AdaptiveFem.Solver.Coefficients;

namespace AdaptiveFem.Formats.Expressions;

/// <summary>A function of two arguments, and its derivatives by each.</summary>
/// <param name="Value">The function.</param>
/// <param name="Slopes">The partial derivatives.</param>
/// <param name="Enclose">Its bounds, given those of its arguments.</param>
/// <param name="TakesMore">Whether f(a, b, c) may be written for f(f(a, b), c), and so on.</param>
/// <param name="Compares">Whether it changes only where its two arguments are equal.</param>
internal sealed record BinaryFunction(
    Func<double, double, double> Value,
    Func<double, double, (double ByFirst, double BySecond)> Slopes,
    Func<Enclosure, Enclosure, Enclosure> Enclose,
    bool TakesMore = false,
    bool Compares = false
);
