using System.Numerics;
using System.Runtime.InteropServices;
using AdaptiveFem.Solver.Elements;
using AdaptiveFem.Solver.Linear;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Assembly;

/// <summary>The residual and the Jacobian of one cell, at any order. A thread needs its own.</summary>
internal sealed class CellSystem
{
    private readonly IIntegrand _integrand;
    private readonly CellRules _rules;
    private readonly CellWalk _walk;
    private readonly ReferenceIntegrals _reference;
    private readonly int _count;

    /// <summary>The count of shape functions, rounded up to whole SIMD vectors.</summary>
    private readonly int _stride;

    private readonly double[] _residual;
    private readonly double[] _jacobian;

    // Each shape function's value and derivatives at the present point, laid out for SIMD.
    private readonly double[] _shapes;
    private readonly double[] _byX;
    private readonly double[] _byY;
    private readonly double[] _byZ;

    /// <summary>The cell's unknowns, and their slots in a row of the whole Jacobian, laid out for SIMD.</summary>
    private readonly int[] _unknowns;
    private readonly int[] _slots;

    public CellSystem(Space space, CellRules rules, IIntegrand integrand)
    {
        _integrand = integrand;
        _walk = new CellWalk(space, rules);
        _count = space.Basis.Count;
        _stride = (_count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        _rules = rules;
        _reference = ReferenceIntegrals.Of(space.Basis, _stride);
        _residual = new double[_count];
        _jacobian = new double[_count * _stride];
        _shapes = new double[_stride];
        _byX = new double[_stride];
        _byY = new double[_stride];
        _byZ = new double[_stride];
        _unknowns = new int[Ranks.Padded(_count)];
        _slots = new int[_unknowns.Length];
    }

    /// <summary>The weak form, tested with each shape function.</summary>
    public ReadOnlySpan<double> Residual => _residual;

    /// <summary>Integrates over a cell, at a solution.</summary>
    public void Integrate(int cell, Field u, bool withJacobian)
    {
        Array.Clear(_residual);
        if (withJacobian)
        {
            Array.Clear(_jacobian);
            u.Space.UnknownsOf(cell).CopyTo(_unknowns);
        }

        bool isPlain = _rules.IsExactIn(u.Space.Map, cell) && !_rules.Partition.IsCut(cell);
        if (isPlain && withJacobian && TryIntegrateWithoutQuadrature(cell, u))
            return;

        _walk.Start(cell);
        while (_walk.Next())
            AddPoint(_integrand.Evaluate(_walk.SampleOf(u)), withJacobian);
    }

    /// <summary>Adds a shape function's row of the cell's Jacobian to a row of the whole one.</summary>
    public void AddRow(int function, SparseMatrix jacobian, int row)
    {
        var columns = jacobian.ColumnsOf(row);
        var values = jacobian.Values.AsSpan(jacobian.RowStart[row], columns.Length);
        var own = _jacobian.AsSpan(function * _stride, _count);
        Ranks.Find(_unknowns, columns, _slots);
        for (int i = 0; i < own.Length; i++)
            values[_slots[i]] += own[i];
    }

    private static Span<Vector<double>> AsVectors(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>
    /// For a straight cell with constant data. False unless those are just a conductivity and a source.
    /// </summary>
    private bool TryIntegrateWithoutQuadrature(int cell, Field u)
    {
        var mesh = u.Space.Mesh;
        var f = _integrand.Evaluate(new Sample(mesh.Centre(mesh.Cell(cell)), cell, U: 0, Gradient: default));
        if (f.Fuu != 0 || f.Fp != default || f.Fup != default)
            return false;

        var frame = u.Space.Map.FrameAt(cell, slopes: []);
        for (int first = 0; first < mesh.Dimension; first++)
        {
            var flux = frame.Measure * (f.Fpp * frame.GradientOf(first + 1));
            for (int second = 0; second < mesh.Dimension; second++)
            {
                double weight = flux.Dot(frame.GradientOf(second + 1));
                Vectors.AddScaled(_jacobian.AsSpan(), weight, _reference.SlopeProducts(first, second));
            }
        }

        // A constant has no flux. Taking one out keeps a large offset in u from drowning its differences.
        var unknowns = u.Space.UnknownsOf(cell);
        Span<double> rises = stackalloc double[_count];
        for (int i = 0; i < _count; i++)
            rises[i] = u.Values[unknowns[i]] - u.Values[unknowns[0]];
        for (int i = 0; i < _count; i++)
            _residual[i] =
                frame.Measure * f.Fu * _reference.Means[i] + Vectors.Dot(rises, _jacobian.AsSpan(i * _stride));
        return true;
    }

    private void AddPoint(in Derivatives f, bool withJacobian)
    {
        double weight = _walk.Weight;
        _walk.Shapes.CopyTo(_shapes);
        for (int i = 0; i < _count; i++)
        {
            var gradient = _walk.GradientOf(i);
            _byX[i] = gradient.X;
            _byY[i] = gradient.Y;
            _byZ[i] = gradient.Z;
            _residual[i] += weight * f.TestedWith(_shapes[i], gradient);
        }

        if (!withJacobian)
            return;

        var shapes = AsVectors(_shapes);
        var byX = AsVectors(_byX);
        var byY = AsVectors(_byY);
        var byZ = AsVectors(_byZ);
        for (int i = 0; i < _count; i++)
        {
            var test = new Point3(_byX[i], _byY[i], _byZ[i]);
            var (byValue, byGradient) = f.SlopesOfTest(weight * _shapes[i], weight * test);
            var row = AsVectors(_jacobian.AsSpan(i * _stride, _stride));
            for (int j = 0; j < row.Length; j++)
                row[j] += byValue * shapes[j] + byGradient.X * byX[j] + byGradient.Y * byY[j] + byGradient.Z * byZ[j];
        }
    }
}
