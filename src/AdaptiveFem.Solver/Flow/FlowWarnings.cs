namespace AdaptiveFem.Solver.Flow;

/// <summary>The signs that a flow's figures deserve less trust than its error bar suggests.</summary>
internal static class FlowWarnings
{
    /// <summary>Names the option, for those whose isentropic flow has a strong shock.</summary>
    public const string EntropyAdvice = "Let shocks make entropy, with --shocks entropy or flow.shocks = \"entropy\".";

    /// <summary>
    /// Above this Mach number a real shock makes much entropy, and parts the boundary layer from the skin.
    /// </summary>
    private const double StrongShockMach = 1.3;

    /// <summary>A Mach number that is held at its limit comes out within rounding error of it.</summary>
    private const double MachRounding = 1e-9;

    /// <summary>The lift from pressure has no correction, so it may be off by this share of 1 + |Cl|.</summary>
    private const double LiftMismatchShare = 0.01;

    /// <summary>The same for the drag from pressure, whose error comes from the suction at the nose.</summary>
    private const double DragMismatchShare = 0.002;

    /// <summary>
    /// Either may be off by this many error bars besides, so that a mesh that is merely coarse passes.
    /// </summary>
    private const double MismatchBars = 10;

    /// <summary>Up to this angle in degrees, which is shown as 0, the stream runs along the floor of a box.</summary>
    private const double LevelAlpha = 5e-5;

    public static IEnumerable<string> Of(FlowSolution flow)
    {
        if (flow.HasShock)
            yield return "The flow is supersonic in places, so the error bars are only indicative.";
        if (!flow.IsConfirmed)
            yield return "With a shock, the error bars need two clearly different meshes to confirm them.";

        if (!flow.Problem.Section.IsFreeAir && Math.Abs(flow.Problem.Alpha) > LevelAlpha)
        {
            yield return Invariant($"At alpha = {flow.Problem.Alpha:G4} the stream crosses the box's floor and roof, ")
                + "so they are no solid walls. "
                + "For the ground or a tunnel, keep alpha = 0 and give the airfoil an angle.";
        }

        var peak = flow.Elements.SelectMany(element => element.Skin).MaxBy(point => point.Mach);
        if (
            peak.Mach > StrongShockMach
            && (flow.Problem.Viscous is null || flow.Problem.Shocks == ShockModel.Isentropic)
        )
            yield return Invariant($"The Mach number reaches {peak.Mach:F2} at {peak.At}. ")
                + OfStrongShock(flow.Problem);
        if (flow.HasFadedLayer)
        {
            yield return "The layer of entropy behind the shock is too thin for the mesh to carry far, "
                + "so the lift may be too high by several error bars. A tighter tolerance resolves more of it.";
        }

        if (flow.IsUnstable)
            yield return "This flow is unstable: others at the same angle have more lift and less. "
                + AdviceFor(flow.Problem);

        int fastest = FlowGrid.FastestCell(flow.Gradients);
        double highestMach = flow.Gas.Mach(flow.Gradients[fastest].SquaredLength);
        if (highestMach > Gas.MachLimit - MachRounding)
        {
            string place = flow.Mesh.Place(flow.Mesh.Centre(flow.Mesh.Cell(fastest)));
            yield return Invariant($"The flow passes Mach {Gas.MachLimit} at {place}, ")
                + "where the density is held at its limit. The figures there are not physical.";
        }

        if (DragsDisagree(flow))
        {
            yield return Invariant($"The drag from pressure, {flow.CdPressure:F4}, ")
                + Invariant($"differs from the wave drag, {flow.Cd:F4}. A sharp nose or corner may not be resolved.");
        }

        if (LiftsDisagree(flow))
        {
            string source = flow.Problem.Section.IsFreeAir ? "circulation" : "the balance of momentum";
            yield return Invariant($"The lift from pressure, {flow.ClPressure:F4}, ")
                + Invariant($"differs from the lift from {source}, {flow.Cl:F4}. ")
                + "A sharp nose or corner may not be resolved.";
        }
    }

    private static string OfStrongShock(FlowProblem problem) =>
        problem.Shocks == ShockModel.Isentropic
            ? Invariant($"Above about {StrongShockMach} a shock is too strong for isentropic flow, ")
                + $"whose lift can then be far too high. {EntropyAdvice}"
            : Invariant($"Above about {StrongShockMach} real air separates behind a shock, and has less lift.");

    private static string AdviceFor(FlowProblem problem) =>
        problem.Shocks == ShockModel.Isentropic ? EntropyAdvice : "Real air would not stay steady here.";

    /// <summary>A box or a boundary layer adds drag, and without a shock there is none to compare.</summary>
    private static bool DragsDisagree(FlowSolution flow)
    {
        double allowed = DragMismatchShare * (1 + Math.Abs(flow.Cl)) + MismatchBars * flow.CdError;
        bool isComparable = flow.HasShock && flow.Problem.Section.IsFreeAir && flow.Problem.Viscous is null;
        return isComparable && Math.Abs(flow.CdPressure - flow.Cd) > allowed;
    }

    private static bool LiftsDisagree(FlowSolution flow)
    {
        double allowed = LiftMismatchShare * (1 + Math.Abs(flow.Cl)) + MismatchBars * flow.Estimate;
        return Math.Abs(flow.ClPressure - flow.Cl) > allowed;
    }
}
