using AdaptiveFem.Solver.Assembly;
using AdaptiveFem.Solver.Coefficients;
using AdaptiveFem.Solver.Elements;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Outputs;
using AdaptiveFem.Solver.Quantities;
using AdaptiveFem.Solver.Spaces;

namespace AdaptiveFem.Solver.Poisson;

/// <summary>The solution of a variational problem, with its error in the energy norm and that of its outputs.</summary>
public sealed class EnergySolution : Solution
{
    /// <summary>The default relative tolerance in the plane, which takes some thousands of linear unknowns.</summary>
    private const double PlaneShare = 0.02;

    /// <summary>The same in space, where halving the error takes eight times as many.</summary>
    private const double SpaceShare = 0.07;

    /// <summary>A mesh whose error is a larger share of the solution does not show it, at any tolerance.</summary>
    private const double MostShareToTrust = 0.5;

    /// <summary>On fewer cells, symmetry or the boundary can leave the next order nothing to add.</summary>
    private const int LeastCellsToTrust = 8;

    /// <summary>A jump of this share of the solution's range keeps an error near the default tolerance.</summary>
    private const double GraveJump = 0.01;

    /// <summary>The share of the squared estimate from which one cause is worth naming.</summary>
    private const double HinderingShare = 0.1;

    /// <summary>Two solves at different orders differ by this many times the rounding of one value.</summary>
    private const double SurplusRounding = 100;

    private readonly DiscreteProblem _problem;
    private readonly EnergyError _error;
    private readonly List<ValueJump> _jumps;
    private readonly List<ValueJump> _graveJumps;
    private readonly OutputSet? _outputs;

    /// <summary>The solution at the next order; null on the fast path.</summary>
    private readonly Field? _richer;

    /// <summary>The fluxes of the richer solution, where outputs are taken from that.</summary>
    private readonly BoundaryFluxes? _richerFluxes;

    /// <summary>The integral of k |grad u|^2, without its infinite parts.</summary>
    private readonly double _gradientEnergy;

    internal EnergySolution(
        DiscreteProblem problem,
        Field u,
        VariationalProblem posed,
        SolveReport report,
        Lazy<Enrichment> enrichment,
        CancellationToken cancellation
    )
        : base(u, CentreGradients(problem, u))
    {
        _problem = problem;
        Posed = posed;
        Iterations = report.Iterations;
        CellErrors = new double[Mesh.CellCount];
        _jumps = ValueJumps.Find(this, problem.Boundaries);
        _graveJumps = _jumps.FindAll(jump => jump.Values.Width > GraveJump * Range.Width);
        Pole[] poles =
        [
            .. posed
                .PointSources.Where(source => source.Strength != 0)
                .Select(source => new Pole(source.At, source.Strength)),
        ];

        if (problem.Rules is null)
        {
            _error = RecoveryEstimator.Estimate(this, problem, cancellation);
        }
        else
        {
            var richer = enrichment.Value.From(u);
            var estimator = new SurplusEstimator(this, problem, richer);
            _richer = richer.Field;
            _error = estimator.Error;
            if (posed.Outputs.Count > 0)
            {
                _richerFluxes = new BoundaryFluxes(richer.Problem, richer.Field);
                var context = new OutputContext(this, richer, estimator, _richerFluxes, poles, _jumps, cancellation);
                _outputs = new OutputSet(posed.Outputs, context);
                Outputs = _outputs.Values;
            }
        }

        Point3[] infinities = [.. poles.Select(pole => pole.At), .. _graveJumps.Select(jump => jump.At)];
        HasInfiniteEnergy = infinities.Length > 0;
        _gradientEnergy = HasInfiniteEnergy ? JumpShade.Apply(this, infinities) : _error.GradientEnergy;
        Singularities = [.. _error.Singularities, .. JumpsAsSingularities(), .. _outputs?.Singularities ?? []];
        Estimate = TotalError();

        if (posed.Exact is { } exact)
            (Error, L2Error) = new TrueError(this, problem, exact).Measure();
        else if (posed.KnownEnergy is { } exactEnergy)
            Error = ErrorByEnergy(exactEnergy);
        Warnings = [.. report.Warnings, .. FindWarnings()];
    }

    /// <summary>
    /// The square of the solution's energy norm: the integral of k |grad u|^2 + c u^2, with the terms of Robin
    /// conditions and contacts.
    /// </summary>
    public double Energy => _error.Energy;

    /// <summary>The true error in L2, where the exact solution is known.</summary>
    public double? L2Error { get; }

    /// <inheritdoc/>
    public override IReadOnlyDictionary<string, double> Fluxes =>
        field ??= (_richerFluxes ?? new BoundaryFluxes(_problem, Field))
            .ByName.Where(flux => !_graveJumps.Exists(jump => jump.Between.Contains(flux.Key)))
            .ToDictionary();

    /// <summary>What was solved.</summary>
    internal VariationalProblem Posed { get; }

    /// <summary>
    /// Whether given values jump or there is a point source, beside which the estimate leaves out the error.
    /// </summary>
    internal bool HasInfiniteEnergy { get; }

    /// <summary>The flux -k grad u.</summary>
    internal FluxField Flux => new(_problem, this);

    internal override int ErrorPower => 2;

    internal override ErrorShares? OutputError => field ??= _outputs?.ErrorOf(this);

    /// <summary>The error is orthogonal to the solution, so this is the estimated norm of the exact one.</summary>
    internal override double Scale => Math.Sqrt(_gradientEnergy + Estimate * Estimate);

    internal override double DefaultTolerance => Scale * (Mesh.Dimension == 2 ? PlaneShare : SpaceShare);

    internal override bool IsConfirmed => RelativeEstimate <= MostShareToTrust && !HasTooFewCells;

    internal override bool HasTooFewCells => _richer is not null && Mesh.CellCount < LeastCellsToTrust;

    internal override bool HasValueJumps => _graveJumps.Count > 0;

    internal override IEnumerable<string> Hindrances
    {
        get
        {
            if (_jumps.Count > 0 && !HasValueJumps)
                yield return ConditionWarnings.OfJumps(Mesh, _jumps);

            var (squaredError, cell) = _error.OfConductivity;
            if (squaredError > HinderingShare * Estimate * Estimate)
            {
                yield return "Much of the error is from a conductivity that changes within cells, as near "
                    + $"{Mesh.Place(Mesh.Centre(Mesh.Cell(cell)))}. If it jumps there, make each material a region.";
            }

            foreach (string hindrance in _outputs?.Hindrances ?? [])
                yield return hindrance;
        }
    }

    internal override Findings Findings => field ??= new EnergyFindings(this);

    internal override Derivatives IntegrandAt(int cell) =>
        _problem.Assembler.AtCentre(cell, Field.Values, Gradients[cell]);

    /// <summary>Outputs err by the product of two errors, so their adjoints have a say in the cells' shape.</summary>
    internal override Symmetric2[] Bending()
    {
        if (_richer is null)
            return base.Bending();

        var bending = LeadingTerms.Of(_richer);
        Field[] adjoints = [.. _outputs?.Adjoints ?? []];
        foreach (var ofAdjoint in adjoints.Select(LeadingTerms.Of))
        {
            for (int node = 0; node < bending.Length; node++)
                bending[node] += 1.0 / adjoints.Length * ofAdjoint[node];
        }

        return bending;
    }

    private static Point3[] CentreGradients(DiscreteProblem problem, Field u)
    {
        var mesh = problem.Mesh;
        var centre = Quadrature.Centre(mesh.CornersPerCell)[0];
        return problem.Rules is null
            ? Workers.Map(mesh.CellCount, cell => new Simplex(mesh, cell).Gradient(u.Values))
            : Workers.Map(mesh.CellCount, cell => u.At(cell, centre).Gradient);
    }

    /// <summary>The error that a jump leaves in an output falls only as the size there, whatever the order.</summary>
    private IEnumerable<Singularity> JumpsAsSingularities()
    {
        if (_outputs is null || Mesh.Dimension == 3)
            yield break;

        foreach (var jump in _jumps)
        {
            int[] corners = Mesh.Cell(Finder.Nearest(jump.At).Cell).ToArray();
            yield return new Singularity(corners.MinBy(node => (Mesh.Points[node] - jump.At).Length), Exponent: 0.5);
        }
    }

    private double TotalError()
    {
        double estimate = Math.Sqrt(CellErrors.Sum());
        if (!double.IsFinite(estimate + Energy))
            throw new ComputationException("The solution's energy overflows. Scale the coefficients down.");

        bool isNoise = _richer is null
            ? IsConstant && estimate <= RoundingNoise()
            : estimate <= SurplusRounding * RoundingNoise();
        return isNoise ? 0 : estimate;
    }

    /// <summary>
    /// By Galerkin orthogonality, the two energies differ by the error's. That of curved walls has either sign.
    /// </summary>
    private double ErrorByEnergy(double exactEnergy) => Math.Sqrt(Math.Abs(exactEnergy - Energy));

    private IEnumerable<string> FindWarnings()
    {
        foreach (string warning in ConditionWarnings.OfIdleFluxes(Mesh, Posed.Boundaries))
            yield return warning;
        if (HasValueJumps)
            yield return ConditionWarnings.OfJumps(Mesh, _graveJumps);
        if (HasTooFewCells)
            yield return "The mesh has so few cells that two orders can agree by chance. Do not trust its errors.";
        else if (Outputs.Count > 0 && !IsConfirmed)
            yield return "The mesh is too coarse to show the solution, so the outputs may lie outside their bars.";
        if (Error is null)
            yield break;

        bool isByEnergy = Posed.Exact is null;
        double leastExpected = Math.Sqrt(Math.Max(0, _error.Seen - (isByEnergy ? 2 * _error.OfWalls : 0)));
        foreach (string doubt in ExactAnswerCheck.Doubts(this, isByEnergy ? "energy" : "solution", leastExpected))
            yield return doubt;
    }

    /// <summary>The energy norm of a noise in the last digits of u, were all cells as soft as the softest.</summary>
    private double RoundingNoise()
    {
        double[] stiffness = Workers.Map(Mesh.CellCount, cell =>
        {
            var simplex = new Simplex(Mesh, cell);
            var f = IntegrandAt(cell);
            double sweep = Field.Space.Map.SweepOf(cell);
            return sweep * simplex.Measure * (f.Fpp.Square(simplex.Gradients[0]) + Math.Max(0, f.Fuu));
        });
        return Interval.RoundingShare * Range.Magnitude * Math.Sqrt(stiffness.Min() * Mesh.CellCount);
    }
}
