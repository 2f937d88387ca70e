using AdaptiveFem.Formats.Text;
using AdaptiveFem.Meshing.Airfoils;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Flow;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Reads the table [flow].</summary>
internal static class FlowKeys
{
    /// <summary>The ratio of the specific heats of air.</summary>
    private const double GammaOfAir = 1.4;

    private static readonly string[] s_keys =
    [
        "airfoil",
        "alpha",
        "cl",
        "mach",
        "reynolds",
        "trip",
        "ncrit",
        "flap",
        "shocks",
        "chord",
        "gamma",
        "box",
        "exact_cl",
    ];

    /// <summary>
    /// Whether the angle of attack, the Mach number, the Reynolds number or the flap's angle is a range.
    /// </summary>
    public static bool IsPolar(Entry table)
    {
        var flapAngle = table["flap"] is { } flap ? FlapKeys.AsTable(flap)["angle"] : null;
        Entry?[] conditions = [table["alpha"], table["mach"], table["reynolds"], flapAngle];
        return conditions.Any(condition => condition is { IsRange: true });
    }

    /// <summary>
    /// The one flow of the table, whose angle of attack is only a first guess where cl is given; or the points of its
    /// polar, in which the angle of attack turns fastest and the flap's angle slowest.
    /// </summary>
    public static FlowProblem[] Read(Entry table)
    {
        table.AllowOnly(s_keys);
        if (IsPolar(table))
            RefuseKeysOfOneFlow(table);

        double[] angles = table["alpha"]?.NumberOrRange ?? [0];
        double[] machNumbers = table["mach"]?.NumberOrRange ?? [0];
        var flaps = table["flap"] is { } flap ? FlapKeys.Read(flap) : [];
        var models = ViscousKeys.Read(table);
        long pointCount = (long)angles.Length * machNumbers.Length * models.Length * Math.Max(1, flaps.Length);
        if (pointCount > NumberRange.MostValues)
            throw table.Error(Invariant($"The polar has more than {NumberRange.MostValues} points."));

        var flows =
            from section in ReadSections(table, flaps)
            from model in models
            from mach in machNumbers
            from alpha in angles
            select ReadFlowAround(section, alpha, mach, model, table);
        return table.WithPlaceInErrors(flows.ToArray);
    }

    /// <summary>The flow itself or, where cl is given, the search for the angle that has this lift.</summary>
    public static Problem ProblemToSolve(Entry table, FlowProblem flow) =>
        table["cl"] is { } targetLift ? new LiftTarget(flow, targetLift.Number) : flow;

    /// <summary>The title of a flow that was given none, such as "naca0012 at 5°, Mach 0.3".</summary>
    public static string DefaultTitle(Entry table, FlowProblem flow)
    {
        string shapes = string.Join(" + ", flow.Section.Elements.Select(element => element.Name));
        string flap = flow.Section.Flap is { } given ? Invariant($", flap {given.Degrees}°") : "";
        string reynolds = flow.Viscous is { } model ? Invariant($", Re {model.Reynolds:0.####e0}") : "";
        if (table["cl"] is { } targetLift)
            return Invariant($"{shapes} at Cl {targetLift.Number}, Mach {flow.Mach}{reynolds}{flap}");
        return Invariant($"{shapes} at {flow.Alpha}°, Mach {flow.Mach}{reynolds}{flap}");
    }

    private static void RefuseKeysOfOneFlow(Entry table)
    {
        if (table["cl"] is { } targetLift && table["alpha"] is { IsRange: true })
            throw targetLift.Error("A given lift decides the angle, so alpha is only a first guess, and not a range.");
        if (table["exact_cl"] is { } exactLift)
            throw exactLift.Error("An exact lift is that of one flow, so it cannot go with a range.");
    }

    /// <summary>The section with each of the flaps, or as it is if there are none.</summary>
    private static WingSection[] ReadSections(Entry table, PlainFlap[] flaps)
    {
        var section = table.WithPlaceInErrors(() => ReadUndeflectedSection(table));
        if (table["flap"] is not { } flap)
            return [section];
        return FlapKeys.AsTable(flap).WithPlaceInErrors(() => Array.ConvertAll(flaps, section.WithFlap));
    }

    private static WingSection ReadUndeflectedSection(Entry table)
    {
        var box = ReadBox(table["box"]);
        var elements = AirfoilKeys.Read(table.Required("airfoil"));
        double? chord = table["chord"]?.Number;
        return new WingSection(elements, chord, box);
    }

    private static FlowProblem ReadFlowAround(
        WingSection section,
        double alpha,
        double mach,
        ViscousModel? model,
        Entry table
    )
    {
        double gamma = table["gamma"]?.Number ?? GammaOfAir;
        return new FlowProblem(section, alpha, mach, gamma)
        {
            Shocks = table["shocks"]?.Choice<ShockModel>() ?? FlowProblem.DefaultShocks(model),
            Viscous = model,
            PolarLift = table["cl"]?.Number,
            ExactCl = table["exact_cl"]?.Number,
        };
    }

    private static (Point2 From, Point2 To)? ReadBox(Entry? corners)
    {
        if (corners is null)
            return null;
        if (corners.Points is not [var from, var to])
            throw corners.Error("give two opposite corners, [[x, y], [x, y]].");
        return (from, to);
    }
}
