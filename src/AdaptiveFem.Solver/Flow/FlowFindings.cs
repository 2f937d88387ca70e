using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Solver.Flow;

/// <summary>What a flow has to tell: its coefficients, its fields, and the pressure and speed on the skin.</summary>
internal sealed class FlowFindings(FlowSolution flow) : Findings
{
    /// <summary>Plots of the skin mark the sonic level once the Mach number comes this near to it.</summary>
    private const double NearlySonic = 0.9;

    /// <summary>Null in an inviscid flow.</summary>
    private readonly LayerFindings? _layers = flow.Problem.Viscous is null ? null : new(flow);

    /// <summary>The error is of second order in the size, and the nodes go as size^-2.</summary>
    public override ErrorMeasure ErrorMeasure => new("Error in Cl", OptimalRate: 1, IsNorm: false);

    public override Quantity Headline => Lift;

    public override IReadOnlyList<Quantity> StepQuantities => _layers is null ? [Lift] : [Lift, Drag];

    public override QuantityGroup Group => new("flow", Coefficients) { Elements = [.. flow.Elements.Select(LoadsOf)] };

    public override IReadOnlyList<(string Name, string Word)> Models => [("shocks", WordFor(flow.Problem.Shocks))];

    public override IEnumerable<Fact> Facts
    {
        get
        {
            yield return new("Cl", Lift.RoundedWithError);
            if (_layers is not null)
                yield return new("Cd", Drag.RoundedWithError);
            foreach (var fact in _layers?.Facts ?? [])
                yield return fact;

            yield return new("Cl, uncorrected", UncorrectedLifts());
            yield return new("Angle of attack", Invariant($"{Rounding.To(flow.Problem.Alpha, decimals: 4)}°"));
            yield return new("Cm, quarter chord", Moment.RoundedWithError);
            if (flow.Problem.Section.Flap is { } flap)
            {
                yield return new("Flap", Invariant($"{flap.Degrees}° about x/c = {flap.Hinge}"));
                yield return new(Hinge.Label, Hinge.Rounded);
            }

            if (IsCompressible)
                yield return new("Peak Mach number", PeakMach.Rounded);
            if (flow.HasShock && _layers is null)
                yield return new("Wave drag Cd", Drag.RoundedWithError);
            if (flow.HasShock)
                yield return new("Shock model", WordFor(flow.Problem.Shocks));

            yield return new("Reference chord", Invariant($"{flow.Problem.Section.Chord:G6}"));
        }
    }

    public override IReadOnlyList<NamedField> Fields =>
        [
            new("u", flow.U),
            NamedField.OfVectors("velocity", Velocities),
            new("speed", Speeds()),
            new("mach", MachNumbers()),
            new("cp", PressureCoefficients()),
            .. flow.Entropies.Length > 0 ? [new NamedField("entropy", flow.Entropies)] : Array.Empty<NamedField>(),
        ];

    public override ShownField Shown
    {
        get
        {
            var speed = IsCompressible
                ? ShownField.AtNodes("Mach number", flow.Mesh, MachNumbers())
                : ShownField.AtNodes("Speed / free stream", flow.Mesh, Speeds());
            var velocity = new ShownCurrent("streamlines", (cell, point) => flow.Recovered.At(cell, point));
            NamedLine[] outlines = _layers is null ? [] : [.. flow.Elements.SelectMany(LayerLines.Outlines)];
            return speed with { Contour = SonicLine, Current = velocity, Outlines = outlines };
        }
    }

    public override Box? Body => flow.Problem.Section.Bounds;

    public override IReadOnlyList<NamedTable> Tables
    {
        get
        {
            string[] header = ["element", "x", "y", "cp", "mach"];
            if (_layers is null)
                return [new("skin", header, SkinRows())];
            return [new("skin", [.. header, .. LayerFindings.Columns], SkinRows()), _layers.WakeTable];
        }
    }

    public override IReadOnlyList<Profile> Profiles => [SpeedProfile(), PressureProfile()];

    public override IReadOnlyList<NamedPlot> Plots => _layers is null ? [] : [LayerLines.Plot(flow)];

    private bool IsCompressible => flow.Problem.Mach > 0;

    private (double, string)? SonicLine => flow.HasShock ? (1, "sonic line") : null;

    private Quantity Lift =>
        new("cl", flow.Cl)
        {
            Label = "Cl",
            Decimals = 5,
            Error = flow.Estimate,
            AllowedDrift = LoadDrifts.Lift,
        };

    private Quantity Moment =>
        new("cm", flow.Cm)
        {
            Label = "Cm",
            Decimals = 4,
            Error = flow.CmError,
            AllowedDrift = LoadDrifts.Moment,
        };

    private Quantity Drag =>
        new("cd", flow.Cd)
        {
            Label = "Cd",
            Decimals = 5,
            Error = flow.CdError,
            AllowedDrift = _layers is null ? LoadDrifts.Drag : LoadDrifts.DragWithLayer(flow.CdError),
        };

    /// <summary>Only a section with a flap has one.</summary>
    private Quantity Hinge =>
        new("hinge", flow.Hinge!.Value)
        {
            Label = "Hinge moment",
            Decimals = 5,
            AllowedDrift = LoadDrifts.Moment,
        };

    private Quantity[] OfFlap =>
        flow.Problem.Section.Flap is { } flap
            ? [new("flap_hinge", flap.Hinge), new("flap_angle", flap.Degrees), Hinge]
            : [];

    private Quantity PeakMach => new("mach_max", flow.MachMax) { Decimals = 4 };

    private Quantity[] Coefficients =>
        [
            new("alpha", flow.Problem.Alpha),
            new("mach", flow.Problem.Mach),
            new("chord", flow.Problem.Section.Chord),
            Lift,
            Moment,
            Drag,
            PeakMach,
            new("cl_circulation", flow.ClCirculation),
            new("cl_pressure", flow.ClPressure),
            new("cd_pressure", flow.CdPressure),
            .. OfFlap,
            .. _layers?.Quantities ?? [],
        ];

    /// <summary>The potential's recovered gradient at each node, which gives the pressure.</summary>
    private Point3[] Gradients => field ??= Workers.Map(flow.Mesh.NodeCount, flow.Recovered.AtNode);

    private Point3[] Velocities => field ??= Workers.Map(flow.Mesh.NodeCount, VelocityAt);

    /// <summary>As cases and result files spell a model.</summary>
    public static string WordFor(ShockModel shocks) => shocks.ToString().ToLowerInvariant();

    private static QuantityGroup LoadsOf(ElementLoads element)
    {
        Quantity[] loads =
        [
            new("cl", element.Cl) { Label = "Cl", Decimals = 4 },
            new("cm", element.Cm) { Label = "Cm", Decimals = 4 },
            new("cd", element.Cd) { Label = "Cd", Decimals = element.Layer is null ? 4 : 5 },
            .. element.Layer is { } layer ? LayerFindings.Places(layer) : [],
        ];
        return new(element.Name, loads);
    }

    /// <summary>In a box the circulation does not give the lift, so it is not shown there.</summary>
    private string UncorrectedLifts()
    {
        string fromCirculation = $"{Rounding.Fixed(flow.ClCirculation, Lift.Decimals)} from circulation";
        string fromPressure = $"{Rounding.Fixed(flow.ClPressure, Lift.Decimals)} from pressure";
        return flow.Problem.Section.IsFreeAir ? $"{fromCirculation}, {fromPressure}" : fromPressure;
    }

    private double[] Speeds() => Array.ConvertAll(Velocities, velocity => velocity.Length);

    private double[] MachNumbers() => Array.ConvertAll(Velocities, velocity => flow.Gas.Mach(velocity.SquaredLength));

    private double[] PressureCoefficients() =>
        Array.ConvertAll(Gradients, gradient => flow.Gas.Cp(gradient.SquaredLength));

    /// <summary>Air with entropy is slower than the gradient says.</summary>
    private Point3 VelocityAt(int node)
    {
        var gradient = Gradients[node];
        return flow.Entropies.Length == 0
            ? gradient
            : flow.Gas.SpeedShare(gradient.SquaredLength, flow.Entropies[node]) * gradient;
    }

    private IEnumerable<object?[]> SkinRows()
    {
        foreach (var (index, element) in flow.Elements.Index())
        {
            foreach (var (station, point) in element.Skin.Index())
            {
                object?[] ofLayer = element.Layer is { } layer ? LayerFindings.CellsOf(layer.Skin[station]) : [];
                yield return [index + 1, point.At.X, point.At.Y, point.Cp, point.Mach, .. ofLayer];
            }
        }
    }

    private Profile SpeedProfile() =>
        IsCompressible
            ? SkinProfile("skin-mach", "Mach number", point => point.Mach) with
            {
                Guide = SonicGuide(1),
            }
            : SkinProfile("skin-mach", "Speed / free stream (Mach is 0)", point => point.Speed);

    private Profile PressureProfile()
    {
        var profile = SkinProfile("skin-cp", "Cp", point => point.Cp);
        double sonicCp = flow.Gas.Cp(flow.Gas.SquaredSonicSpeed);
        return profile with { Guide = SonicGuide(sonicCp), IsInverted = true };
    }

    private (double, string)? SonicGuide(double level) => flow.MachMax > NearlySonic ? (level, "sonic") : null;

    private Profile SkinProfile(string name, string label, Func<SkinPoint, double> quantity)
    {
        return new(name, label, $"{label} on the skin", [.. flow.Elements.Select(AlongSkin)]);

        Point2[] AlongSkin(ElementLoads element) =>
            [.. element.Skin.Select(point => new Point2(point.At.X, quantity(point)))];
    }
}
