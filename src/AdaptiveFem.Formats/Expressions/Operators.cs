using AdaptiveFem.Solver.Coefficients;

namespace AdaptiveFem.Formats.Expressions;

/// <summary>Operators that bind equally tightly, and from the left.</summary>
/// <param name="Members">Each with its symbol. Where one symbol starts another, the longer comes first.</param>
/// <param name="Chains">Whether several may follow each other, as in a + b - c.</param>
internal sealed record OperatorLevel((string Symbol, BinaryFunction Function)[] Members, bool Chains = true);

/// <summary>The operators of formulas, each with its derivatives. True is 1, and any number but 0 is true.</summary>
internal static class Operators
{
    public static readonly UnaryFunction Negate = new(a => -a, Slope: _ => -1, Enclose: a => -a);

    public static readonly BinaryFunction Power = Functions.Binary["pow"];

    private static readonly BinaryFunction s_or = Connective((a, b) => a != 0 || b != 0);
    private static readonly BinaryFunction s_and = Connective((a, b) => a != 0 && b != 0);
    private static readonly BinaryFunction s_add = new((a, b) => a + b, Slopes: (_, _) => (1, 1), (a, b) => a + b);
    private static readonly BinaryFunction s_subtract = new(
        (a, b) => a - b,
        Slopes: (_, _) => (1, -1),
        (a, b) => a - b
    );
    private static readonly BinaryFunction s_multiply = new((a, b) => a * b, Slopes: (a, b) => (b, a), (a, b) => a * b);
    private static readonly BinaryFunction s_divide = new(
        (a, b) => a / b,
        Slopes: (a, b) => (1 / b, -a / (b * b)),
        Enclosures.Quotient
    );

    private static readonly (string, BinaryFunction)[] s_comparisons =
    [
        ("<=", Comparator((a, b) => a <= b)),
        (">=", Comparator((a, b) => a >= b)),
        ("==", Comparator((a, b) => a == b)),
        ("!=", Comparator((a, b) => a != b)),
        ("<", Comparator((a, b) => a < b)),
        (">", Comparator((a, b) => a > b)),
    ];

    /// <summary>From the loosest binding to the tightest. Signs and powers bind more tightly still.</summary>
    public static readonly OperatorLevel[] Levels =
    [
        new([("or", s_or), ("||", s_or)]),
        new([("and", s_and), ("&&", s_and)]),
        new(s_comparisons, Chains: false),
        new([("+", s_add), ("-", s_subtract)]),
        new([("*", s_multiply), ("/", s_divide)]),
    ];

    /// <summary>An operator that depends only on the sign of a - b.</summary>
    private static BinaryFunction Comparator(Func<double, double, bool> holds)
    {
        Enclosure Enclose(Enclosure a, Enclosure b)
        {
            var difference = a - b;
            var (low, high) = difference.Interior;
            bool atLow = holds(low, 0);
            bool mayBeEqual = difference.Range.Contains(0) && !difference.IsSloped;
            bool isDecided = holds(high, 0) == atLow && (!mayBeEqual || holds(0, 0) == atLow);
            return TruthOver(isDecided, atLow);
        }

        return Logical(holds, Enclose) with
        {
            Compares = true,
        };
    }

    /// <summary>"And" or "or", which are the truer the more of their operands are.</summary>
    private static BinaryFunction Connective(Func<double, double, bool> holds)
    {
        static double Falsest(Enclosure operand) => operand.Range.Contains(0) ? 0 : 1;

        Enclosure Enclose(Enclosure a, Enclosure b)
        {
            bool atLeast = holds(Falsest(a), Falsest(b));
            bool atMost = holds(a.Range.Magnitude, b.Range.Magnitude);
            return TruthOver(isDecided: atLeast == atMost, atLeast);
        }

        return Logical(holds, Enclose);
    }

    private static Enclosure TruthOver(bool isDecided, bool holds)
    {
        if (!isDecided)
            return Enclosure.Of(new Interval(0, 1));
        return holds ? 1 : 0;
    }

    /// <summary>An operator that gives 1 or 0. It passes on a NaN, so that a fault is not taken for false.</summary>
    private static BinaryFunction Logical(
        Func<double, double, bool> holds,
        Func<Enclosure, Enclosure, Enclosure> enclose
    )
    {
        double Truth(double a, double b)
        {
            if (double.IsNaN(a) || double.IsNaN(b))
                return double.NaN;
            return holds(a, b) ? 1 : 0;
        }

        return new BinaryFunction(Truth, Slopes: (_, _) => (0, 0), enclose);
    }
}
