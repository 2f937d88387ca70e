using AdaptiveFem.Solver.Assembly;

namespace AdaptiveFem.Solver.Poisson;

/// <summary>
/// The weak form of -div(k grad u) + c u = f, with the data as they are at each point. Where k and f do not depend on
/// u, it is that of F = grad u . k grad u / 2 + c u^2 / 2 - f u.
/// </summary>
/// <param name="mesh">The mesh.</param>
/// <param name="regions">The data in each of its regions.</param>
internal sealed class RegionIntegrand(Mesh mesh, RegionData[] regions) : IIntegrand
{
    /// <summary>Moves a sample off a point or line at which a formula fails, such as x = 0 in sin(x) / x.</summary>
    private const double Nudge = 1e-6;

    /// <summary>The data of the regions in which they are the same everywhere, and allowed.</summary>
    private readonly PointData?[] _constants = Array.ConvertAll(regions, ConstantsOf);

    public bool IsQuadratic { get; } = !regions.Any(region => region.DependsOnU);

    public bool IsUniform { get; } = regions.All(region => region.IsUniform);

    public Derivatives Evaluate(in Sample at)
    {
        int region = mesh.RegionOf(at.Cell);
        var values = _constants[region] ?? AllowedValuesAt(regions[region], at);
        return new Derivatives
        {
            Fu = values.Reaction * at.U - values.Source,
            Fuu = values.Reaction - values.SourceSlope,
            Fp = values.Conductivity * at.Gradient,
            Fpp = values.Conductivity,
            FluxByValue = IsQuadratic ? default : values.ConductivitySlope * at.Gradient,
        };
    }

    private static PointData? ConstantsOf(RegionData region)
    {
        if (!region.IsUniform || region.DependsOnU)
            return null;

        var values = ValuesAt(region, position: default, u: 0);
        return values.AreAllowed ? values : null;
    }

    private PointData AllowedValuesAt(RegionData region, in Sample at)
    {
        var values = ValuesAt(region, at.Position, at.U);
        return values.AreAllowed ? values : ValuesBeside(region, at, values);
    }

    private static PointData ValuesAt(RegionData region, Point3 position, double u)
    {
        var entries = region.ConductivityEntries;
        Span<double> k = stackalloc double[entries.Length];
        Span<double> slopes = stackalloc double[entries.Length];
        for (int i = 0; i < entries.Length; i++)
            (k[i], slopes[i]) = entries[i].UncheckedAt(position, u);

        var (source, sourceSlope) = region.Source.UncheckedAt(position, u);
        return new PointData(
            TensorOf(k),
            TensorOf(slopes),
            region.Reaction.UncheckedAt(position),
            source,
            FiniteOrZero(sourceSlope)
        )
        {
            IsScalar = entries.Length == 1,
        };
    }

    /// <summary>A slope only steers Newton's method, and may be infinite at a point, as that of sqrt(u) is.</summary>
    private static double FiniteOrZero(double slope) => double.IsFinite(slope) ? slope : 0;

    /// <summary>In the plane, ZZ only has to keep the tensor positive definite.</summary>
    private static Tensor TensorOf(ReadOnlySpan<double> entries) =>
        entries switch
        {
            [var k] => new Tensor(k, k, k),
            [var xx, var xy, var yy] => new Tensor(xx, yy, ZZ: xx, xy),
            _ => new Tensor(
                XX: entries[0],
                XY: entries[1],
                XZ: entries[2],
                YY: entries[3],
                YZ: entries[4],
                ZZ: entries[5]
            ),
        };

    /// <summary>
    /// No integral sees a single point, so bad values are refused only if those beside them are bad too.
    /// </summary>
    private PointData ValuesBeside(RegionData region, in Sample at, in PointData bad)
    {
        var nodes = mesh.Cell(at.Cell);
        var skew = mesh.Points[nodes[0]] - at.Position + 0.5 * (mesh.Points[nodes[^1]] - at.Position);
        var beside = ValuesAt(region, at.Position + Nudge * skew, at.U);
        if (beside.AreAllowed)
            return beside;

        string place = mesh.Place(at.Position) + (region.DependsOnU ? Invariant($", where u is {at.U:G4}") : "");
        throw bad.Refusal(place);
    }

    private readonly record struct PointData(
        Tensor Conductivity,
        Tensor ConductivitySlope,
        double Reaction,
        double Source,
        double SourceSlope
    )
    {
        public bool IsScalar { get; init; }

        public bool AreAllowed => Conducts && Reaction >= 0 && double.IsFinite(Reaction + Source);

        private bool Conducts =>
            double.IsFinite(Conductivity.XX) && (IsScalar ? Conductivity.XX > 0 : Conductivity.IsPositiveDefinite);

        public InvalidInputException Refusal(string place)
        {
            if (!double.IsFinite(Source))
                return Coefficient.Refusal("source", Source, place, "finite");
            if (Conducts)
                return Coefficient.Refusal("reaction", Reaction, place, "finite, and zero or positive");
            if (IsScalar)
                return Coefficient.Refusal("conductivity", Conductivity.XX, place, "finite and positive");
            return new InvalidInputException(
                $"The conductivity's tensor is not positive definite at {place}. Its entries run row by row from the "
                    + "diagonal on: xx, xy, yy, or in space xx, xy, xz, yy, yz, zz."
            );
        }
    }
}
