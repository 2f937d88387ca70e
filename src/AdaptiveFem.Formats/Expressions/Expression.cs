using AdaptiveFem.Solver.Coefficients;

namespace AdaptiveFem.Formats.Expressions;

/// <summary>
/// A formula as a tree, which is evaluated by walking it. Its variables are the coordinates of a point and, in some
/// formulas, the solution there and its gradient.
/// </summary>
internal abstract class Expression
{
    private Expression(params ReadOnlySpan<Expression> operands)
    {
        Depth = 1;
        OperationCount = 1;
        foreach (var operand in operands)
        {
            Depth = Math.Max(Depth, operand.Depth + 1);
            OperationCount += operand.OperationCount;
            Uses |= operand.Uses;
        }
    }

    /// <summary>The levels of the tree, and so the depth to which an evaluation recurses.</summary>
    public int Depth { get; }

    /// <summary>The operations that one evaluation takes. A definition counts each time that it is used.</summary>
    public int OperationCount { get; }

    public bool IsConstant => Uses == Variables.None;

    /// <summary>The variables that occur in it.</summary>
    public Variables Uses { get; private init; }

    /// <summary>The value of a formula without variables.</summary>
    public double ConstantValue => At(default(Arguments));

    /// <summary>The value of a formula of position alone.</summary>
    public double At(Point3 point) => At(new Arguments(point));

    public abstract double At(in Arguments at);

    /// <summary>The value and its exact gradient, by the chain rule; or its slope, if u is what varies.</summary>
    public abstract (double Value, Point3 Gradient) WithGradient(in Arguments at);

    /// <summary>Bounds that hold over a whole simplex, whatever lies between the points that are sampled.</summary>
    public abstract Enclosure Over(in EnclosedPoint point);

    /// <summary>The two sides of each comparison in it that depends on position.</summary>
    public virtual IEnumerable<(Expression Left, Expression Right)> Comparisons() => [];

    /// <summary>The formula of position that is left when u and its gradient have these values everywhere.</summary>
    public Expression Frozen(in Arguments at)
    {
        if ((Uses & Variables.Position) == 0)
            return new Constant(At(at));
        return Uses == Variables.Position ? this : WithFrozenOperands(at);
    }

    /// <summary>Only an operation can use both position and the solution.</summary>
    private protected virtual Expression WithFrozenOperands(in Arguments at) => this;

    /// <summary>
    /// One term of the chain rule. A zero gradient stays zero even where the slope is not finite, as that of x^2 with
    /// respect to its exponent is for a negative x.
    /// </summary>
    private static Point3 Chain(double slope, Point3 gradient) => gradient == default ? default : slope * gradient;

    /// <summary>A number.</summary>
    internal sealed class Constant(double value) : Expression
    {
        private readonly Enclosure _enclosure = value;

        public override double At(in Arguments at) => value;

        public override (double, Point3) WithGradient(in Arguments at) => (value, default);

        public override Enclosure Over(in EnclosedPoint point) => _enclosure;
    }

    /// <summary>One coordinate of the point.</summary>
    internal sealed class Variable : Expression
    {
        private readonly int _axis;
        private readonly Point3 _gradient;

        public Variable(int axis)
        {
            _axis = axis;
            _gradient = new Point3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            Uses = Variables.Position;
        }

        public override double At(in Arguments at) => at.Point[_axis];

        public override (double, Point3) WithGradient(in Arguments at) => (At(at), at.VariesU ? default : _gradient);

        public override Enclosure Over(in EnclosedPoint point) => point[_axis];
    }

    /// <summary>u, or one component of its gradient.</summary>
    internal sealed class OfSolution : Expression
    {
        private readonly int? _axis;

        /// <param name="axis">The axis that u is differentiated along; null for u itself.</param>
        public OfSolution(int? axis)
        {
            _axis = axis;
            Uses = axis is null ? Variables.U : Variables.Gradient;
        }

        public override double At(in Arguments at) => _axis is { } axis ? at.Gradient[axis] : at.U;

        public override (double, Point3) WithGradient(in Arguments at) =>
            (At(at), new Point3(at.VariesU && _axis is null ? 1 : 0, 0, 0));

        public override Enclosure Over(in EnclosedPoint point) => Enclosure.Of(Interval.All);
    }

    /// <summary>A function of one argument, or a minus sign.</summary>
    internal sealed class UnaryCall(UnaryFunction function, Expression operand) : Expression(operand)
    {
        public override double At(in Arguments at) => function.Value(operand.At(at));

        public override (double, Point3) WithGradient(in Arguments at)
        {
            var (argument, gradient) = operand.WithGradient(at);
            return (function.Value(argument), Chain(function.Slope(argument), gradient));
        }

        public override Enclosure Over(in EnclosedPoint point) => function.Enclose(operand.Over(point));

        public override IEnumerable<(Expression, Expression)> Comparisons() => operand.Comparisons();

        private protected override Expression WithFrozenOperands(in Arguments at) =>
            new UnaryCall(function, operand.Frozen(at));
    }

    /// <summary>A function of two arguments, or an operator.</summary>
    internal sealed class BinaryCall(BinaryFunction function, Expression left, Expression right)
        : Expression(left, right)
    {
        public override double At(in Arguments at) =>
            at.Blur > 0 && IsTied(at) ? function.Value(0, 0) : function.Value(left.At(at), right.At(at));

        public override (double, Point3) WithGradient(in Arguments at)
        {
            if (at.VariesU && !Uses.HasFlag(Variables.U))
                return (At(at), default);

            var (leftValue, leftGradient) = left.WithGradient(at);
            var (rightValue, rightGradient) = right.WithGradient(at);
            var (leftSlope, rightSlope) = function.Slopes(leftValue, rightValue);
            var gradient = Chain(leftSlope, leftGradient) + Chain(rightSlope, rightGradient);
            return (function.Value(leftValue, rightValue), gradient);
        }

        public override Enclosure Over(in EnclosedPoint point) => function.Enclose(left.Over(point), right.Over(point));

        public override IEnumerable<(Expression, Expression)> Comparisons()
        {
            var within = left.Comparisons().Concat(right.Comparisons());
            return function.Compares && !IsConstant ? within.Append((left, right)) : within;
        }

        private protected override Expression WithFrozenOperands(in Arguments at) =>
            new BinaryCall(function, left.Frozen(at), right.Frozen(at));

        private bool IsTied(in Arguments at)
        {
            if (!function.Compares)
                return false;

            var (leftValue, leftGradient) = left.WithGradient(at);
            var (rightValue, rightGradient) = right.WithGradient(at);
            double slope = (leftGradient - rightGradient).Length;
            return double.IsFinite(slope) && Math.Abs(leftValue - rightValue) <= at.Blur * slope;
        }
    }

    /// <summary>An <c>if</c>. Only the branch that is taken is evaluated.</summary>
    internal sealed class Conditional(Expression condition, Expression ifTrue, Expression ifFalse)
        : Expression(condition, ifTrue, ifFalse)
    {
        public override double At(in Arguments at) => BranchAt(at).At(at);

        public override (double, Point3) WithGradient(in Arguments at) => BranchAt(at).WithGradient(at);

        public override Enclosure Over(in EnclosedPoint point)
        {
            var truth = condition.Over(point).Range;
            if (!truth.Contains(0))
                return ifTrue.Over(point);
            if (truth.Width == 0)
                return ifFalse.Over(point);
            return Enclosure.Either(ifTrue.Over(point), ifFalse.Over(point));
        }

        public override IEnumerable<(Expression, Expression)> Comparisons() =>
            [.. condition.Comparisons(), .. ifTrue.Comparisons(), .. ifFalse.Comparisons()];

        private protected override Expression WithFrozenOperands(in Arguments at) =>
            new Conditional(condition.Frozen(at), ifTrue.Frozen(at), ifFalse.Frozen(at));

        /// <summary>A condition that is not a number is itself the result, so that the fault is not hidden.</summary>
        private Expression BranchAt(in Arguments at)
        {
            double truth = condition.At(at);
            if (double.IsNaN(truth))
                return condition;
            return truth != 0 ? ifTrue : ifFalse;
        }
    }
}
