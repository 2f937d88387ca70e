using System.Collections.ObjectModel;
using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Coefficients;
using AdaptiveFem.Solver.Quantities;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Estimation;

/// <summary>A finite-element solution with an estimate of its error.</summary>
public abstract class Solution
{
    private protected Solution(Field field, Point3[] gradients)
    {
        Field = field;
        Mesh = field.Space.Mesh;
        U = field.AtNodes();
        Gradients = gradients;
        Range = Interval.Around(field.Values);
    }

    /// <summary>The mesh that it lives on.</summary>
    public Mesh Mesh { get; }

    /// <summary>The value at each node.</summary>
    public IReadOnlyList<double> Values => U;

    /// <summary>The order of its elements.</summary>
    public int Order => Field.Space.Order;

    /// <summary>How many values it is made of: those at the nodes and, above order 1, those between them.</summary>
    public int Unknowns => Field.Space.Count;

    /// <summary>The least of those values.</summary>
    public double Minimum => Range.Low;

    /// <summary>The greatest of those values.</summary>
    public double Maximum => Range.High;

    /// <summary>The outputs that the problem asked for, by name and in its order.</summary>
    public IReadOnlyDictionary<string, OutputValue> Outputs { get; private protected init; } =
        ReadOnlyDictionary<string, OutputValue>.Empty;

    /// <summary>
    /// The integral of k du/dn over each boundary, with n outward, so that what enters is positive. They balance the
    /// sources to rounding. A flow has none, nor has an inner curve without a value or a flux. One that is infinite,
    /// because its values jump to those of a neighbour, is left out.
    /// </summary>
    public virtual IReadOnlyDictionary<string, double> Fluxes => ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The estimated error: in the energy norm, or for a flow in the lift coefficient.</summary>
    public double Estimate { get; private protected init; }

    /// <summary>
    /// The estimate as a share of the solution: of the energy norm of its gradient, or for a flow of its lift.
    /// </summary>
    public double RelativeEstimate => Estimate == 0 ? 0 : Estimate / Scale;

    /// <summary>The true error in the same measure, where the problem was given the exact answer.</summary>
    public double? Error { get; private protected init; }

    /// <summary>How many Jacobians the solution took.</summary>
    public int Iterations { get; private protected init; }

    /// <summary>What the user should know before trusting this solution.</summary>
    public IReadOnlyList<string> Warnings { get; private protected init; } = [];

    /// <summary>The solution in its space.</summary>
    internal Field Field { get; }

    /// <summary>The array behind <see cref="Values"/>.</summary>
    internal double[] U { get; }

    /// <summary>The least and the greatest value.</summary>
    internal Interval Range { get; }

    /// <summary>Whether the values differ by rounding only.</summary>
    internal bool IsConstant => Range.IsWithinRounding;

    /// <summary>The gradient at the centre of each cell.</summary>
    internal Point3[] Gradients { get; }

    /// <summary>
    /// Each cell's part of an error measure that adds up over cells and falls as size^(2 <see cref="Order"/>).
    /// </summary>
    internal double[] CellErrors { get; private protected init; } = [];

    /// <summary>The nodes at which the exact gradient is unbounded.</summary>
    internal Singularity[] Singularities { get; private protected init; } = [];

    /// <summary>
    /// The power of <see cref="Estimate"/> that is proportional to the sum of <see cref="CellErrors"/>:
    /// 2 for the energy norm, and 1 for the lift.
    /// </summary>
    internal abstract int ErrorPower { get; }

    /// <summary>The share of the elements' order at which the error really falls with the size.</summary>
    internal virtual double RateShare => 1;

    /// <summary>The error of the outputs that have tolerances, as a multiple of those; null if none has.</summary>
    internal virtual ErrorShares? OutputError => null;

    /// <summary>The size of the solution in the measure of <see cref="Estimate"/>.</summary>
    internal abstract double Scale { get; }

    /// <summary>The estimate to reach where the user asks for none.</summary>
    internal abstract double DefaultTolerance { get; }

    /// <summary>What must meet the tolerance: the estimate, or more if that leaves out an error that counts.</summary>
    internal virtual double DecidingEstimate => Estimate;

    /// <summary>An estimate below this is far inside the error of the model itself, and not worth its nodes.</summary>
    internal virtual double FinestUsefulTolerance => 0;

    /// <summary>Whether given values jump, so that the estimate must leave out the error beside the jumps.</summary>
    internal virtual bool HasValueJumps => false;

    /// <summary>What keeps the error from falling as it should, to be told if the tolerance is not reached.</summary>
    internal virtual IEnumerable<string> Hindrances => [];

    /// <summary>What result files, tables and pictures are made from.</summary>
    internal abstract Findings Findings { get; }

    /// <summary>
    /// Whether the estimate covers all that the user takes from the solution, so that places may be coarsened by it.
    /// </summary>
    internal virtual bool MayCoarsen => true;

    /// <summary>Whether the estimate can be trusted to end a run. If not, a finer mesh must confirm it.</summary>
    internal virtual bool IsConfirmed => true;

    /// <summary>Whether the cells are too few for the estimate to say anything, even where to refine.</summary>
    internal virtual bool HasTooFewCells => false;

    /// <summary>Whether stretched cells could serve this solution better than equilateral ones.</summary>
    internal virtual bool HasDirection => true;

    /// <summary>The most that a triangle should be longer than wide.</summary>
    internal virtual double MostStretch => 30;

    /// <summary>The continuous gradient, recovered from the cells' on first use.</summary>
    internal Recovery Recovered => field ??= new Recovery(Mesh, Gradients);

    /// <summary>Finds the cell around a point.</summary>
    internal PointFinder Finder => field ??= new PointFinder(Field.Space.Map);

    /// <summary>The same among the straight cells.</summary>
    internal MeshLocator Locator => Finder.Straight;

    /// <summary>The solution at a point. Outside the mesh it is that of the nearest cell.</summary>
    public double At(Point3 point)
    {
        var (cell, inCell) = Finder.Nearest(point);
        return Field.ValueAt(cell, inCell);
    }

    /// <summary>The solution at a point, with its gradient; null if the point is outside the domain.</summary>
    public FieldValue? Probe(Point3 point)
    {
        if (Finder.AllAt(point) is not [var (cell, inCell), ..])
            return null;

        var (value, gradient) = Field.At(cell, inCell);

        // A flow's own gradients know of its slits, and the nodal values do not.
        bool isLinear = Order == 1 && !Field.Space.Map.IsCurved(cell);
        return new FieldValue(value, isLinear ? Gradients[cell] : gradient);
    }

    /// <summary>
    /// At each node of a plane mesh, a symmetric matrix that tells in which direction the elements follow the solution
    /// worst. For linear elements it is the Hessian.
    /// </summary>
    internal virtual Symmetric2[] Bending() =>
        Recovered.HasInterfaces ? Hessians.Of(Mesh, Recovered) : Hessians.Of(Mesh, U);

    /// <summary>The estimate that the next mesh should be planned for, so that it meets a tolerance.</summary>
    internal virtual double AimFor(double tolerance) => tolerance;

    /// <summary>The derivatives of the problem's integrand at a cell's centre.</summary>
    internal abstract Derivatives IntegrandAt(int cell);

    /// <summary>The conductivity at a cell's centre, as one number.</summary>
    internal double ConductivityIn(int cell) => IntegrandAt(cell).Fpp.Mean(Mesh.Dimension);
}
